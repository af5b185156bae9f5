//! Turns the pairs of `termpose.pest` into the tokens of `termpose.lalrpop`.

use std::ops::Range;

use super::grammar::{TERMPOSE, rule, terminal};
use crate::glue::{Expectations, RuleId, Scanner, Session, Token, TokenSource};
use crate::syntax::Diagnostic;

pub(super) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) text: &'a str,
    /// The indentation of each open line, the innermost last.
    pub(super) levels: Vec<Range<usize>>,
    /// How many `dedent`s are due.
    pub(super) dedents: usize,
    is_in_line: bool,
    /// An indentation that was reported, and that the lines after it may share.
    pub(super) excused: Option<&'a str>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, session: &'a mut Session) -> Self {
        let scanner = Scanner::new(&TERMPOSE, text, session);
        Self { scanner, text, levels: Vec::new(), dedents: 0, is_in_line: false, excused: None }
    }
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    #[inline]
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        loop {
            if self.dedents > 0 {
                self.dedents -= 1;
                return Some(self.scanner.marker(terminal::DEDENT));
            }
            let entry = if self.levels.is_empty() { rule::FIRST_LINE } else { rule::LINES };
            match self.next_pair(entry) {
                Some(pair) if pair.rule == rule::INDENTATION => {
                    self.is_in_line = true;
                    if self.indent_to(pair.range) {
                        return Some(self.scanner.marker(terminal::INDENT));
                    }
                }
                Some(pair) => {
                    self.is_in_line = pair.rule != rule::NEWLINE;
                    if let Some((terminal, _)) = pair.terminal {
                        return Some(Token::new(terminal, pair.range));
                    }
                }
                None if std::mem::take(&mut self.is_in_line) => {
                    return Some(self.scanner.marker(TERMPOSE.spelled("\n")?));
                }
                None if self.levels.len() > 1 => self.dedents = self.levels.drain(1..).count(),
                None => return None,
            }
        }
    }

    fn hook(&mut self, _: RuleId, _: usize, _: usize) {
        self.read_multi_line_string();
    }

    fn explain(&mut self, error: &mut Diagnostic, _: Range<usize>, found: Range<usize>) {
        self.scanner.explain(error, rule::MISTAKE, [found.start; 2]);
    }
}
