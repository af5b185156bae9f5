//! A diagnostic with its lines and columns, as the JSON format has it.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use serde::Serialize;

use crate::{Code, Diagnostic, Lines, Position};

#[derive(Serialize)]
pub(super) struct Finding {
    pub(super) path: String,
    pub(super) severity: &'static str,
    pub(super) code: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) shellcheck: Option<String>,
    pub(super) message: String,
    #[serde(flatten)]
    pub(super) place: Place,
    pub(super) labels: Vec<Label>,
    pub(super) help: Option<String>,
    pub(super) fix: Option<Fix>,
    /// What tells it from the file's other findings, and stays the same when lines are added elsewhere.
    #[serde(skip)]
    identity: u64,
}

#[derive(Serialize)]
pub(super) struct Fix {
    pub(super) replacement: String,
    pub(super) safe: bool,
    #[serde(flatten)]
    pub(super) place: Place,
}

#[derive(Serialize)]
pub(super) struct Label {
    pub(super) message: String,
    #[serde(flatten)]
    pub(super) place: Place,
}

#[derive(Serialize)]
pub(super) struct Place {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    start: usize,
    end: usize,
    /// The same, but on lines that the file has: the end of the input counts as the end of its last line.
    #[serde(skip)]
    pub(super) shown: Range<Position>,
}

impl Place {
    pub(super) fn exact(&self) -> Range<Position> {
        Position { line: self.line, column: self.column }..Position { line: self.end_line, column: self.end_column }
    }
}

/// Makes the findings of one file.
pub(super) struct Locator<'t> {
    path: String,
    text: &'t str,
    lines: Lines<'t>,
    /// Where the last line that has any text ends.
    text_end: usize,
    /// How often each code has been found on lines with the same text.
    repeats: HashMap<u64, u64>,
}

impl<'t> Locator<'t> {
    pub(super) fn new(path: &Path, text: &'t str, lines: Lines<'t>) -> Self {
        let text_end = text.trim_end_matches(['\n', '\r']).len();
        Self { path: path.to_string_lossy().into_owned(), text, lines, text_end, repeats: HashMap::new() }
    }

    pub(super) fn finding(&mut self, found: &Diagnostic) -> Finding {
        let label = |label: &crate::Label| Label { message: label.message.clone(), place: self.place(&label.range) };
        let fix = |fix: &crate::Fix| Fix {
            replacement: fix.replacement.clone(),
            safe: fix.is_safe,
            place: self.place(&fix.range),
        };
        Finding {
            path: self.path.clone(),
            severity: found.severity.name(),
            code: found.code.name(),
            shellcheck: found.shellcheck.map(|number| format!("SC{number}")),
            message: found.message.clone(),
            place: self.place(&found.range),
            labels: found.labels.iter().map(label).collect(),
            help: found.help.clone(),
            fix: found.fix.as_ref().map(fix),
            identity: self.identity(found.code, found.range.start),
        }
    }

    fn place(&self, &Range { start, end }: &Range<usize>) -> Place {
        let (first, last) = (self.lines.position(start), self.lines.position(end));
        let shown = if end < self.text.len() {
            first..last
        } else {
            let start = if start < self.text.len() { start } else { self.text_end };
            self.lines.position(start)..self.lines.position(self.text_end.max(start))
        };
        Place {
            line: first.line,
            column: first.column,
            end_line: last.line,
            end_column: last.column,
            start,
            end,
            shown,
        }
    }

    fn identity(&mut self, code: Code, offset: usize) -> u64 {
        /// Many findings on one long line should not each cost its length.
        const LONGEST: usize = 400;
        let line = &self.text[self.lines.range(self.lines.index_of(offset.min(self.text_end)))];
        let hashed =
            stable_hash(&[code.name().as_bytes(), line[..line.floor_char_boundary(LONGEST)].trim().as_bytes()]);
        let repeats = self.repeats.entry(hashed).or_default();
        *repeats += 1;
        stable_hash(&[&hashed.to_le_bytes(), &repeats.to_le_bytes()])
    }
}

impl Finding {
    /// By this, a CI system knows the finding again in a later commit. `path` is the file's in its repository.
    pub(super) fn fingerprint(&self, path: &str) -> String {
        format!("{:016x}", stable_hash(&[path.as_bytes(), &self.identity.to_le_bytes()]))
    }

    /// The message, for the formats that have no place for help.
    pub(super) fn message_with_help(&self) -> String {
        self.help.as_ref().map_or(self.message.clone(), |help| format!("{} (help: {help})", self.message))
    }
}

/// FNV-1a. The hashes of the standard library may change from one release to the next.
fn stable_hash(parts: &[&[u8]]) -> u64 {
    let bytes = parts.iter().flat_map(|part| part.iter().chain(&[0xff]));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
