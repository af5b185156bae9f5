//! What depends on the indentation of lines: which line is beneath which, and where a multi-line string ends.

use std::ops::Range;

use super::grammar::rule;
use super::tokens::Lexer;
use crate::syntax::{Code, Diagnostic, Kind};

impl Lexer<'_> {
    /// Opens or closes levels for a line with this indentation, and tells whether it opened one.
    pub(super) fn indent_to(&mut self, found: Range<usize>) -> bool {
        let (text, blanks) = (self.text, &self.text[found.clone()]);
        let Some(current) = self.levels.last().cloned() else {
            if !found.is_empty() {
                self.report(found.clone(), "the first line is indented", None);
            }
            self.levels.push(found);
            return false;
        };
        if found.len() > current.len() && blanks.starts_with(&text[current.clone()]) && self.excused != Some(blanks) {
            self.levels.push(found);
            return true;
        }
        let kept = self.levels.iter().take_while(|level| level.len() < found.len()).count().min(self.levels.len() - 1);
        self.dedents = self.levels.len() - 1 - kept;
        self.levels.truncate(kept + 1);
        let level = &text[self.levels[kept].clone()];
        if level == blanks {
            self.excused = None;
        } else if kept > 0 || level.is_empty() {
            let message = match text[current.clone()].starts_with(blanks) {
                true => "this line is indented less than the one before it, but not like any that is still open",
                false => "this line is indented with other blanks than the one before it",
            };
            self.report(found, message, Some((current, "the lines before it are indented like this")));
        }
        false
    }

    fn report(&mut self, found: Range<usize>, message: &str, other: Option<(Range<usize>, &str)>) {
        let blanks = &self.text[found.clone()];
        if self.excused.replace(blanks) == Some(blanks) {
            return;
        }
        let mut error = Diagnostic::new(Code::InvalidIndentation, found, message);
        if let Some((range, label)) = other {
            if self.text[range.clone()].contains('\t') != blanks.contains('\t') {
                error = error.help("one has tabs and the other spaces; indent with one or the other");
            }
            error = error.label(range, label);
        }
        self.scanner.builder().report(error);
    }

    /// The line end at `offset`, then the indentation and the rest of the line after it.
    fn raw_line(&mut self, offset: usize) -> Option<[Range<usize>; 3]> {
        let mut pairs = self.scanner.inspect(rule::RAW_LINE, offset..self.text.len()).into_iter();
        Some([pairs.next()?.1, pairs.next()?.1, pairs.next()?.1])
    }

    pub(super) fn read_multi_line_string(&mut self) {
        let text = self.text;
        let head = &text[self.levels.last().cloned().unwrap_or_default()];
        let (mut margin, mut offset) = (None::<Range<usize>>, self.scanner.cursor);
        while let Some([line_end, indentation, content]) = self.raw_line(offset) {
            let blanks = &text[indentation.clone()];
            let is_beneath = blanks.len() > head.len() && blanks.starts_with(head);
            offset = content.end;
            let width = match margin.clone() {
                Some(margin) if blanks.starts_with(&text[margin.clone()]) => margin.len(),
                None if content.is_empty() => continue,
                None if is_beneath => indentation.len(),
                None => break,
                Some(margin) if content.is_empty() && text[margin.clone()].starts_with(blanks) => continue,
                Some(_) if !content.is_empty() && !is_beneath => break,
                Some(margin) => {
                    let message = "this line lacks the margin of the multi-line string";
                    self.report(indentation.clone(), message, Some((margin, "its first line sets the margin")));
                    indentation.len()
                }
            };
            if margin.is_some() {
                self.scanner.builder().leaf(Kind::Newline, line_end);
            }
            let start = indentation.start + width;
            margin.get_or_insert(indentation);
            self.scanner.cursor = start;
            if start < content.end {
                self.scanner.take(Kind::Text, content.end - start);
            }
        }
    }
}
