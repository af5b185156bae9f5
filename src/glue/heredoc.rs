//! Reads the text of a here-document, which lies after the line that announced it.

use std::ops::Range;

use super::{RuleId, Scanner, TokenSource};
use crate::syntax::{Code, Diagnostic, Kind, SlotId, quote};

/// A here-document whose text has yet to be read.
pub(crate) struct Heredoc {
    /// The node that its body is linked to, and where that is.
    pub(crate) marker: (SlotId, Range<usize>),
    pub(crate) end_line: String,
    /// The part of a line that is compared with `end_line`.
    pub(crate) trim: fn(&str) -> &str,
    /// The rule that reads a line, unless the text is literal.
    pub(crate) line_rule: Option<RuleId>,
}

impl Heredoc {
    /// Builds the body and the end line, from the cursor on.
    pub(crate) fn read<'a>(&self, source: &mut impl TokenSource<'a>) {
        if let Err(near_miss) = self.try_read(source) {
            self.report_unclosed(source.scanner(), near_miss);
        }
    }

    /// If there is no end line, the result is the first line that differs from it only in blanks.
    pub(crate) fn try_read<'a>(&self, source: &mut impl TokenSource<'a>) -> Result<(), Option<Range<usize>>> {
        let (start, mark) = (source.scanner().cursor, source.scanner().builder().mark());
        let mut near_miss = None;
        let end_line = loop {
            let scanner = source.scanner();
            if scanner.is_at_end() {
                break None;
            }
            let (cursor, rest) = (scanner.cursor, scanner.rest());
            let line = &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())];
            let with_line_end = rest.len().min(line.len() + 1);
            if self.end_line == (self.trim)(line) {
                break Some((line.len(), with_line_end));
            }
            if near_miss.is_none() && self.is_near_miss(line) {
                near_miss = Some(cursor..cursor + line.len());
            }
            if self.line_rule.and_then(|rule| source.read(rule)).is_none_or(|line| line.range.is_empty()) {
                source.scanner().cursor += with_line_end;
            }
        };
        let scanner = source.scanner();
        self.wrap_body(scanner, mark, start);
        let ((length, with_line_end), end) = (end_line.ok_or(near_miss)?, scanner.cursor);
        scanner.take(Kind::HeredocEnd, length);
        scanner.cursor = end + with_line_end;
        Ok(())
    }

    pub(crate) fn is_near_miss(&self, line: &str) -> bool {
        !line.trim().is_empty() && line.trim() == self.end_line.trim()
    }

    /// Makes the body of the text from `start` to the cursor, whose nodes wait from `mark` on.
    pub(crate) fn wrap_body(&self, scanner: &mut Scanner<'_>, mark: usize, start: usize) {
        let (end, builder) = (scanner.cursor, scanner.builder());
        builder.wrap(Kind::HeredocBody, mark, start..end);
        builder.link_heredoc(self.marker.0, builder.id(mark));
    }

    pub(crate) fn report_unclosed(&self, scanner: &mut Scanner<'_>, near_miss: Option<Range<usize>>) {
        scanner.report_unclosed(self.unclosed(scanner.cursor..scanner.cursor, near_miss), self.marker.1.clone());
    }

    pub(crate) fn unclosed(&self, place: Range<usize>, near_miss: Option<Range<usize>>) -> Diagnostic {
        let message = format!("the input ends inside a here-document: no line holds just {}", quote(&self.end_line));
        let error = Diagnostic::new(Code::Unclosed, place, message);
        let Some(line) = near_miss else { return error };
        error
            .label(line.clone(), "the blanks on this line keep it from being the end")
            .help("the end line holds nothing else; `<<-` allows tabs before it, but no spaces")
            .fix(line, &self.end_line)
    }
}
