//! Turns the pairs of a shell's `.pest` grammar into the tokens of its `.lalrpop` grammar.

use std::ops::Range;

use super::Dialect;
use super::aliases::Substitutions;
use super::grammar::{rule, terminal};
use super::heredocs::Queue;
use super::substitutions::Attempts;
use crate::glue::{Expectations, Flavour, Lowered, Readings, RuleId, Scanner, Session, TerminalId, Token, TokenSource};
use crate::lang::grammars::arithmetic::ARITHMETIC;
use crate::syntax::{Diagnostic, Kind};

const LONGEST_SPELLING: usize = 16;

pub(super) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) dialect: Dialect<'a>,
    pub(super) substitutions: Substitutions,
    pub(super) program: Program,
    pub(super) attempts: Attempts,
    /// The length of the text before any alias was replaced.
    pub(super) original_length: usize,
    /// Where the `=` of the latest word ends, if that could be an assignment.
    sign_end: usize,
    line_end: Option<TerminalId>,
}

/// What each nested program has of its own.
#[derive(Default)]
pub(super) struct Program {
    pub(super) heredocs: Queue,
    pub(super) is_nested: bool,
    last: Option<TerminalId>,
    /// Set for the rest of a line whose pairs were forgotten once, so that the line is not read again and again.
    reads_singly: bool,
}

impl Program {
    pub(super) fn nested() -> Self {
        Self { is_nested: true, ..Self::default() }
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect<'a>, enclosing: Vec<String>, session: &'a mut Session) -> Self {
        let mut scanner = Scanner::new(dialect.shell.grammar(), text, session);
        scanner.is_strict = dialect.is_posix();
        let (substitutions, program) = (Substitutions::within(enclosing), Program::default());
        Self {
            line_end: scanner.grammar.spelled("\n"),
            scanner,
            dialect,
            substitutions,
            program,
            attempts: Attempts::default(),
            original_length: text.len(),
            sign_end: 0,
        }
    }

    /// The token of the first `@context` rule whose terminal the parser can take, and which finds one in the text.
    #[inline(never)]
    fn read_in_context(&mut self, parser: &impl Expectations) -> Option<Token> {
        let contexts = self.scanner.grammar.words.contexts.iter();
        contexts.filter(|&&(terminal, _)| parser.accepts(terminal)).find_map(|&(terminal, rule)| {
            self.program.reads_singly |= self.scanner.has_read_ahead();
            self.scanner.restart_at(self.scanner.cursor);
            let mark = self.scanner.builder().mark();
            let inner = self.read(rule)?.terminal.map(|(inner, _)| inner);
            let range = self.scanner.builder().since(mark).next_back()?.range();
            Some(Token { readings: inner.into_iter().chain([terminal]).collect(), range })
        })
    }

    /// The next token that is no alias.
    #[inline(never)]
    fn token_after_aliases(&mut self, parser: &impl Expectations) -> Option<Token> {
        loop {
            let token = self.written_token(parser)?;
            if !self.substitute_alias(&token, parser) {
                return Some(token);
            }
        }
    }

    #[inline(always)]
    fn written_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        self.read_due_heredocs();
        if self.wants_context(parser)
            && let Some(token) = self.read_in_context(parser)
        {
            return Some(token.into_registers());
        }
        let Some(Token { readings, range }) = self.read_token(parser) else {
            self.report_unread_heredocs();
            return None;
        };
        Some(Token { readings, range })
    }

    #[inline(always)]
    fn read_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        loop {
            let mut pair = self.next_pair_with(Self::entry)?;
            if pair.rule == rule::PAUSE {
                self.scanner.restart_at(self.scanner.cursor);
                if let Some(token) = self.read_in_context(parser) {
                    return Some(token.into_registers());
                }
                pair = self.next_pair(rule::TOKEN_AFTER_PAUSE)?;
            }
            if pair.rule != rule::COMMENT {
                return Some(Token { readings: self.readings(&pair, parser), range: pair.range });
            }
        }
    }

    /// The rule that reads on once the pairs that were read ahead are used up.
    #[inline]
    fn entry(&self) -> RuleId {
        match self.program.last {
            None if self.program.is_nested => rule::PROGRAM_START,
            _ if self.program.reads_singly || self.dialect.aliases.is_some() => rule::TOKEN,
            _ if self.program.heredocs.is_empty() => rule::LINES,
            _ => rule::LINE,
        }
    }

    #[inline(always)]
    fn readings(&mut self, pair: &Lowered, parser: &impl Expectations) -> Readings {
        let mut readings = Readings::default();
        readings.add(pair.terminal.map(|(terminal, _)| terminal));
        match pair.latest {
            Some(Kind::Word) => {
                self.sign_end = pair.terminal.map_or(0, |(_, end)| end);
                self.add_word_readings(&mut readings, pair.range.clone(), parser);
            }
            Some(Kind::Newline) => {
                self.program.reads_singly = false;
                self.program.heredocs.line_ended();
                readings.add(self.line_end);
            }
            _ => readings.add(self.spelling(pair.range.clone())),
        }
        readings
    }

    /// The order is the one that `sh.lalrpop` describes at its top.
    #[inline(always)]
    fn add_word_readings(&self, readings: &mut Readings, range: Range<usize>, parser: &impl Expectations) {
        // Most words are arguments. What they spell matters only to the recovery from an error.
        if parser.accepts(terminal::ARGUMENT) && !self.scanner.session.builder.has_findings() {
            return readings.add(terminal::ARGUMENT);
        }
        let spelled = self.spelling(range);
        let flavour = spelled.map(|spelled| self.scanner.grammar.flavour(spelled));
        if flavour == Some(Flavour::Reserved) && readings.iter().eq([terminal::FUNCTION_NAME]) {
            *readings = Readings::default();
        }
        readings.add(terminal::ARGUMENT);
        readings.add(spelled);
        match flavour {
            Some(Flavour::Operator) => {}
            Some(Flavour::Reserved) => readings.add(terminal::WORD),
            _ => {
                readings.add(terminal::COMMAND_NAME);
                readings.add(terminal::WORD);
            }
        }
    }

    #[inline(always)]
    fn spelling(&self, range: Range<usize>) -> Option<TerminalId> {
        let Some(text) = self.scanner.text.unbroken(range.clone()) else { return self.joined_spelling(range) };
        match (self.scanner.grammar.commands.spelled)(text) {
            None if self.may_be_continued(range.start) && text.contains(&b'\n') => self.joined_spelling(range),
            spelled => spelled,
        }
    }

    /// What spells a terminal is short, but for its continuations, so one of those comes early.
    #[inline(always)]
    fn may_be_continued(&self, start: usize) -> bool {
        let early = self.scanner.text.unbroken(start..start + LONGEST_SPELLING);
        // Without an early exit, this takes a few vector instructions.
        early.is_none_or(|early| early.iter().fold(false, |is_found, &byte| is_found | (byte == b'\\')))
    }

    #[cold]
    fn joined_spelling(&self, range: Range<usize>) -> Option<TerminalId> {
        self.scanner.grammar.spelled(&self.scanner.text.slice(range).replace("\\\n", ""))
    }

    /// Splits the latest word at its `=` or `+=`.
    fn split_assignment(&mut self, has_value: bool) {
        let builder = self.scanner.builder();
        let (mark, whole) = (builder.mark() - 1, builder.last().range());
        if has_value {
            builder.recast(mark, Kind::Word, self.sign_end..whole.end);
        } else {
            builder.discard(mark);
        }
        let prefix = self.scanner.text.slice(whole.start..self.sign_end);
        let place =
            |wanted| prefix.as_bytes().iter().rposition(|&byte| byte == wanted).map(|index| whole.start + index);
        let equals = place(b'=').unwrap_or(whole.start);
        let sign = place(b'+').unwrap_or(equals)..equals + 1;
        let builder = self.scanner.builder();
        builder.wrap_between(Kind::Name, mark..mark, whole.start..sign.start);
        builder.wrap_between(Kind::Operator, mark + 1..mark + 1, sign);
        if has_value {
            builder.wrap(Kind::Assignment, mark, whole);
        }
    }

    pub(super) fn is_reserved(&self, terminal: TerminalId) -> bool {
        self.scanner.grammar.flavour(terminal) == Flavour::Reserved
    }

    /// A nested program is over as soon as its closer has made it whole.
    #[inline(always)]
    fn has_ended(&self, parser: &impl Expectations) -> bool {
        self.program.is_nested && self.program.last.is_some() && parser.is_complete()
    }

    /// A keyword that no command can follow may want a token of its own kind, as `for` wants a name.
    #[inline(always)]
    fn wants_context(&self, parser: &impl Expectations) -> bool {
        let last = self.program.last.map(|last| self.scanner.grammar.flavour(last));
        matches!(last, Some(Flavour::Reserved | Flavour::Contextual)) && !parser.accepts(terminal::COMMAND_NAME)
    }
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    #[inline]
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    #[inline(always)]
    fn next_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        if self.has_ended(parser) {
            return None;
        }
        if self.dialect.aliases.is_some() {
            return self.token_after_aliases(parser).map(Token::into_registers);
        }
        self.written_token(parser)
    }

    fn hook(&mut self, rule: RuleId, start: usize, mark: usize) {
        match rule {
            rule::HEREDOC => self.program.heredocs.announce(false),
            rule::INDENTED_HEREDOC => self.program.heredocs.announce(true),
            rule::COMMAND_SUBSTITUTION | rule::PROCESS_REDIRECTION => self.parse_nested_program(),
            rule::BACKQUOTE | rule::BACKQUOTE_IN_QUOTES => self.parse_backquoted(rule, start, mark),
            rule::LATE_SUBSTITUTION => self.parse_late_substitution(start, mark),
            rule::ARITHMETIC_OR_COMMANDS => self.read_arithmetic_or_commands(),
            rule::ARITHMETIC_OR_SUBSHELL => _ = self.try_arithmetic(rule::ARITHMETIC_COMMAND),
            rule::NOT_ARITHMETIC => self.attempts.give_up(),
            _ => self.scanner.arrange(&ARITHMETIC, mark),
        }
    }

    #[inline(always)]
    fn classified(&mut self, id: TerminalId) {
        self.program.last = Some(id);
        match id {
            terminal::ASSIGNMENT => self.split_assignment(true),
            terminal::ARRAY_NAME => self.split_assignment(false),
            terminal::FUNCTION_NAME => {
                let name = self.scanner.builder().last().range();
                self.scanner.verify(rule::DEFINED_NAME, name);
            }
            _ => self.queue_heredoc(),
        }
    }

    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>) {
        let is = |range: &Range<usize>, text: &str| self.spelling(range.clone()) == self.scanner.grammar.spelled(text);
        if is(&found, ")") && error.labels.first().is_some_and(|opener| is(&opener.range, "case")) {
            error.message = "unexpected `)`".to_owned();
            error.help = Some("if this is a pattern, the commands before it need `;;` at their end".to_owned());
        } else if !self.spelling(found.clone()).is_some_and(|spelled| self.is_reserved(spelled)) {
            self.scanner.explain(error, rule::MISTAKE, [previous.start, found.start]);
        }
    }
}
