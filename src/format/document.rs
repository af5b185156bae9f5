//! A text that is fit to be formatted: its code, and the payload that a shell script may carry after that.

use super::{Task, kakoune};
use crate::analysis::payload;
use crate::syntax::{Code, Diagnostic, Kind, Parse, Tree};
use crate::{Language, Options};

pub(super) struct Document<'t> {
    pub(super) code: Tree,
    /// What follows the last command that can run. It keeps its bytes.
    payload: &'t str,
    /// Whether something reads the payload, so that it is more than dead code.
    is_payload_read: bool,
}

impl<'t> Document<'t> {
    pub(super) fn read(language: Language, text: &'t str) -> Result<Self, Box<Diagnostic>> {
        let parse = parse(language, text);
        match language.is_sh().then(|| find_payload(&parse)).flatten() {
            None => Ok(Self { code: accept(parse)?, payload: "", is_payload_read: false }),
            Some((start, is_payload_read)) => {
                let (code, payload) = text.split_at(start);
                Ok(Self { code: read_code(language, code)?, payload, is_payload_read })
            }
        }
    }

    /// Whether the code must keep its size, because the payload may be found by counting lines or bytes.
    ///
    /// A script that spells out the first line of its payload searches for that instead.
    pub(super) fn is_pinned(&self) -> bool {
        let marker = self.payload.lines().map(|line| line.trim_matches(['#', ' ', '\t'])).find(|line| !line.is_empty());
        let is_telling = |marker: &str| marker.len() > 3 && marker.contains(char::is_alphabetic);
        self.is_payload_read && marker.is_some_and(|marker| !is_telling(marker) || !self.code.text().contains(marker))
    }

    pub(super) fn format(&self, task: Task<'_>) -> Result<String, Box<Diagnostic>> {
        let (formatted, start) = (task.format(&self.code)?, self.code.text().len());
        if self.is_pinned() && formatted != self.code.text() {
            let message = "formatting would move this payload, which the script may find by counting lines or bytes";
            let refusal = Diagnostic::new(Code::NotFormatted, start..start, message);
            return Err(Box::new(refusal.help("`# fmt: off` below the first line keeps the script as it is")));
        }
        Ok(formatted + self.payload)
    }
}

/// The tree of a text that has no payload, if it can be formatted.
pub(super) fn read_code(language: Language, text: impl Into<String>) -> Result<Tree, Box<Diagnostic>> {
    accept(parse(language, text))
}

fn parse(language: Language, text: impl Into<String>) -> Parse {
    let mut parse = crate::check::without_exceptions(language, text, &Options::default());
    if language == Language::Kakoune {
        kakoune::excuse_shell_errors(&mut parse);
    }
    parse
}

/// Some warnings mean that the text is not read as its writer meant it.
fn accept(parse: Parse) -> Result<Tree, Box<Diagnostic>> {
    let find = |codes: &[Code]| parse.diagnostics.iter().find(|found| codes.contains(&found.code)).cloned();
    let badly_saved = find(&[Code::Crlf, Code::ByteOrderMark, Code::BinaryData]);
    match badly_saved.or_else(|| find(&[Code::Unclosed]).filter(|_| !parse.has_errors())) {
        Some(warning) => Err(Box::new(warning)),
        None => parse.into_result(),
    }
}

/// Where the payload starts, and whether something reads it. Comments that nothing reads are no payload.
fn find_payload(parse: &Parse) -> Option<(usize, bool)> {
    let root = parse.tree.root();
    let start = payload::after_last_command(root).filter(|&start| start < root.range().end)?;
    if parse.has_errors() {
        return payload::start(parse).map(|start| (start, true));
    }
    let mut rest = root.stored_children().filter(|child| child.range().start >= start);
    let has_code = rest.any(|child| !matches!(child.kind(), Kind::Comment | Kind::Newline));
    let is_read = payload::likely_start(parse).is_some() || root.text()[start..].contains('\0');
    let is_blank = root.text()[start..].trim().is_empty();
    (!is_blank && (has_code || is_read)).then_some((start, is_read))
}
