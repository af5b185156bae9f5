//! Turns the pairs of `termpose.pest` into the tokens of `termpose.lalrpop`, and keeps track of indentation.

use std::ops::Range;

use super::grammar::{Rule, terminal};
use crate::glue::{Commands, Expectations, Scanner, Session, Token, TokenSource};
use crate::syntax::{Code, Diagnostic, Kind};

pub(super) struct Lexer<'a> {
    scanner: Scanner<'a, Rule>,
    text: &'a str,
    /// The indentation of each open line, the innermost last.
    levels: Vec<Range<usize>>,
    /// How many `dedent`s are due.
    dedents: usize,
    is_in_line: bool,
    /// An indentation that was reported, and that the lines after it may share.
    excused: Option<&'a str>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, session: &'a mut Session) -> Self {
        let scanner = Scanner::new(text, session);
        Self { scanner, text, levels: Vec::new(), dedents: 0, is_in_line: false, excused: None }
    }

    /// Opens or closes levels for a line with this indentation, and tells whether it opened one.
    fn indent_to(&mut self, found: Range<usize>) -> bool {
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
        let mut pairs = self.scanner.inspect(Rule::raw_line, offset..self.text.len()).into_iter();
        Some([pairs.next()?.1, pairs.next()?.1, pairs.next()?.1])
    }

    fn read_multi_line_string(&mut self) {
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

impl<'a> TokenSource<'a> for Lexer<'a> {
    type Rule = Rule;

    #[inline]
    fn scanner(&mut self) -> &mut Scanner<'a, Rule> {
        &mut self.scanner
    }

    fn next_token(&mut self, _: &dyn Expectations) -> Option<Token> {
        loop {
            if self.dedents > 0 {
                self.dedents -= 1;
                return Some(self.scanner.marker(terminal::DEDENT));
            }
            let entry = if self.levels.is_empty() { Rule::first_line } else { Rule::lines };
            match self.next_pair(entry) {
                Some(pair) if pair.rule == Rule::indentation => {
                    self.is_in_line = true;
                    if self.indent_to(pair.range) {
                        return Some(self.scanner.marker(terminal::INDENT));
                    }
                }
                Some(pair) => {
                    self.is_in_line = pair.rule != Rule::newline;
                    if let Some((terminal, _)) = pair.terminal {
                        return Some(Token::new(terminal, pair.range));
                    }
                }
                None if std::mem::take(&mut self.is_in_line) => return Some(self.scanner.marker(Rule::spelled("\n")?)),
                None if self.levels.len() > 1 => self.dedents = self.levels.drain(1..).count(),
                None => return None,
            }
        }
    }

    fn hook(&mut self, _: Rule, _: usize, _: usize) {
        self.read_multi_line_string();
    }

    fn explain(&mut self, error: &mut Diagnostic, _: Range<usize>, found: Range<usize>) {
        self.scanner.explain(error, Rule::mistake, [found.start; 2]);
    }
}
