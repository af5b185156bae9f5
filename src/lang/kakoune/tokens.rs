//! Turns the pairs of `kakoune.pest` into the tokens of `kakoune.lalrpop`, and gathers each command's words.

use std::collections::HashSet;
use std::ops::Range;

use super::arguments::Argument;
use super::blocks::Trap;
use super::grammar::{KAKOUNE, rule};
use super::value::Value;
use crate::glue::{Costly, Expectations, RuleId, Scanner, Session, Token, TokenSource};
use crate::source::Excerpt;
use crate::syntax::{Checkpoint, Kind};

/// Each word is kept with its value, for the rules. All the scripts of Kakoune together have a tenth as many.
const MOST_TOKENS: usize = 1_200_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// Look commands up, and parse the code in their strings.
    Check,
    /// The same for a text that an expansion cuts short, so that nothing is known of its last command.
    CheckStart,
    /// Keep the words of each command, and look into none.
    Expand,
}

pub(super) struct Word {
    pub(super) value: Value,
    pub(super) range: Range<usize>,
    /// Where its node waits.
    pub(super) mark: usize,
}

impl Argument for Word {
    fn literal(&self) -> Option<&str> {
        self.value.literal()
    }

    fn start(&self) -> &str {
        self.value.start()
    }

    fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    fn value_range(&self) -> Range<usize> {
        let known = &self.value.known;
        if known.text.is_empty() { self.range.clone() } else { known.map.range(0..known.text.len()) }
    }
}

pub(super) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) purpose: Purpose,
    /// The names of built-in commands and of brackets that the script has given to its own commands.
    pub(super) defined: &'a mut HashSet<String>,
    /// The value of the word being read.
    pub(super) value: Value,
    /// The words of the command being read, and the state before the first.
    words: Vec<Word>,
    command_start: Checkpoint,
    pub(super) trap: Trap,
    /// How many commands around this text have joined it from several of their words.
    pub(super) prefixes: usize,
    /// With [`Purpose::Expand`], the finished commands.
    pub(super) commands: Vec<Vec<Word>>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(
        text: &'a str,
        purpose: Purpose,
        defined: &'a mut HashSet<String>,
        session: &'a mut Session,
    ) -> Self {
        let (command_start, value) = (session.builder.checkpoint(), Value::starting_at(0));
        let (scanner, words, commands) = (Scanner::new(&KAKOUNE, text, session), Vec::new(), Vec::new());
        Self { scanner, purpose, defined, value, words, command_start, trap: Trap::default(), prefixes: 0, commands }
    }

    fn finish_command(&mut self) {
        let words = std::mem::take(&mut self.words);
        if self.purpose == Purpose::Expand {
            self.commands.push(words);
        } else if !words.is_empty() {
            self.parse_arguments(&words, self.prefixes);
            self.explain_brackets(&words, self.command_start);
        }
        self.command_start = self.scanner.builder().checkpoint();
    }
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        while let Some(pair) = self.next_pair(rule::LINES) {
            self.scanner.session.count(Costly::Token, pair.range.start, MOST_TOKENS, "words and line ends");
            let terminal = match pair.terminal {
                Some((terminal, _)) => {
                    let mut value = std::mem::replace(&mut self.value, Value::starting_at(0));
                    if value.known.text.is_empty() {
                        value.known = Excerpt::starting_at(pair.range.end);
                    }
                    self.words.push(Word { value, range: pair.range.clone(), mark: self.scanner.builder().mark() - 1 });
                    Some(terminal)
                }
                None if self.scanner.builder().last().kind() == Kind::Comment => continue,
                None => KAKOUNE.spelled(&self.scanner.text.slice(pair.range.clone())),
            };
            return Some(Token { readings: terminal.into_iter().collect(), range: pair.range });
        }
        if self.purpose == Purpose::CheckStart {
            self.scanner.session.builder.retain_diagnostics(self.command_start, |_| false);
        } else {
            self.finish_command();
        }
        None
    }

    fn hook(&mut self, rule: RuleId, start: usize, mark: usize) {
        match rule {
            rule::NEWLINE | rule::SEMICOLON => self.finish_command(),
            rule::DOUBLE_QUOTED => self.add_double_quoted(start, mark),
            rule::EXPANSION => self.add_expansion(start, mark),
            rule::NON_QUOTED => self.add_non_quoted(start, mark),
            _ => self.add_contents(mark),
        }
    }
}
