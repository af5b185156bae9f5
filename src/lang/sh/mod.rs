//! POSIX sh and the shells that extend it: yash, dash, BusyBox, bash and bats.

mod aliases;
mod checks;
mod heredocs;
mod substitutions;
mod tokens;

pub(crate) use aliases::Aliases;
pub(crate) use checks::check;

use super::Language;
use super::grammars::sh as grammar;
use crate::glue::{Session, TokenSource};
use crate::syntax::{Code, Diagnostic, Kind};

/// How a script is to be read.
#[derive(Clone, Copy)]
pub(crate) struct Dialect<'a> {
    pub(crate) shell: Language,
    pub(crate) aliases: Option<&'a Aliases>,
}

impl Dialect<'_> {
    pub(crate) const POSIX: Self = Self { shell: Language::Posix, aliases: None };

    fn is_posix(self) -> bool {
        self.shell == Language::Posix
    }

    fn is_yash(self) -> bool {
        matches!(self.shell, Language::Yash | Language::Posix)
    }

    fn is_bash(self) -> bool {
        matches!(self.shell, Language::Bash | Language::Bats)
    }
}

/// Builds the nodes of `text`. If aliases changed it, the result is the changed text.
pub(crate) fn parse(text: &str, dialect: Dialect<'_>, session: &mut Session) -> Option<String> {
    let (script, payload) = text.split_at(memchr::memchr(0, text.as_bytes()).unwrap_or(text.len()));
    let substituted = parse_within(script, dialect, Vec::new(), session);
    if !payload.is_empty() {
        session.builder.leaf(Kind::Invalid, script.len()..text.len());
        let message = match dialect.is_yash() {
            true => "the rest of the file is binary: yash stops reading at this NUL byte",
            false => "the rest of the file is binary from this NUL byte on, and is not read",
        };
        session.builder.report(Diagnostic::new(Code::BinaryData, script.len()..script.len() + 1, message));
    }
    substituted.map(|script| script + payload)
}

/// `enclosing` names the aliases whose values hold `text`, and which therefore do not apply in it.
fn parse_within(text: &str, dialect: Dialect<'_>, enclosing: Vec<String>, session: &mut Session) -> Option<String> {
    let checkpoint = session.builder.checkpoint();
    let mut lexer = tokens::Lexer::new(text, dialect, enclosing, session);
    lexer.drive();
    let (substituted, map) = lexer.substitutions.finish(&lexer.scanner.text)?;
    session.builder.relocate(checkpoint, &map);
    Some(substituted)
}
