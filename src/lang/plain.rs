//! The languages that are nothing but their two grammars. `@language` in a grammar file makes one.

use std::ops::Range;

use super::Language;
use crate::glue::{Expectations, Grammar, Readings, RuleId, Scanner, Session, Token, TokenSource};
use crate::syntax::{Diagnostic, Kind};

pub(crate) struct Plain {
    pub(crate) language: Language,
    pub(crate) grammar: &'static Grammar,
    entry: RuleId,
    /// Each has at most one `*`.
    file_patterns: &'static [&'static str],
}

static ALL: &[Plain] = include!(concat!(env!("OUT_DIR"), "/plain_languages.rs"));

impl Plain {
    pub(crate) fn of(language: Language) -> Option<&'static Self> {
        ALL.iter().find(|plain| plain.language == language)
    }

    pub(super) fn of_file(name: &str) -> Option<&'static Self> {
        let is_match = |pattern: &&str| match pattern.split_once('*') {
            Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
            None => name == *pattern,
        };
        ALL.iter().find(|plain| plain.file_patterns.iter().any(is_match))
    }

    pub(super) fn parse(&self, text: &str, session: &mut Session) {
        Lexer { scanner: Scanner::new(self.grammar, text, session), entry: self.entry }.drive();
    }
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    entry: RuleId,
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    /// A token is the terminal that it spells if that fits, and else the one that its rule names.
    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        loop {
            let mark = self.scanner.builder().mark();
            let pair = self.next_pair(self.entry)?;
            if self.scanner.builder().since(mark).next_back().is_none_or(|node| node.kind() == Kind::Comment) {
                continue;
            }
            let spelled = self.scanner.spelled(pair.range.clone());
            let readings = Readings::from_iter(spelled.into_iter().chain(pair.terminal.map(|(terminal, _)| terminal)));
            return Some(Token { readings, range: pair.range });
        }
    }

    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>) {
        if let Some(mistakes) = self.scanner.grammar.words.rule_named("mistake") {
            self.scanner.explain(error, mistakes, [previous.start, found.start]);
        }
    }
}
