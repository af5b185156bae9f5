//! yash and POSIX sh.

mod aliases;
mod checks;
mod heredocs;
mod substitutions;
mod tokens;

pub(crate) use aliases::Aliases;
pub(crate) use checks::check;

use super::grammars::yash as grammar;
use crate::glue::{Session, TokenSource};
use crate::syntax::{Code, Diagnostic, Kind};

/// How a script is to be read.
#[derive(Clone, Copy)]
pub(crate) struct Dialect<'a> {
    pub(crate) is_posix: bool,
    pub(crate) aliases: Option<&'a Aliases>,
}

/// Builds the nodes of `text`. If aliases changed it, the result is the changed text.
pub(crate) fn parse(text: &str, dialect: Dialect<'_>, session: &mut Session) -> Option<String> {
    let (script, payload) = text.split_at(memchr::memchr(0, text.as_bytes()).unwrap_or(text.len()));
    let substituted = parse_within(script, dialect, Vec::new(), session);
    if !payload.is_empty() {
        session.builder.leaf(Kind::Invalid, script.len()..text.len());
        let message = "the rest of the file is binary: yash stops reading at this NUL byte";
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
