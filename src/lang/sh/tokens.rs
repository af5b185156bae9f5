//! Turns the pairs of `yash.pest` into the tokens of `yash.lalrpop`.

use std::collections::HashSet;
use std::ops::Range;

use super::Dialect;
use super::aliases::Substitutions;
use super::grammar::{YASH, rule, terminal};
use super::heredocs::Queue;
use crate::glue::{Expectations, Readings, RuleId, Scanner, Session, Terminal, TerminalId, Token, TokenSource};
use crate::syntax::{Diagnostic, Kind};

const LONGEST_SPELLING: usize = 16;

pub(super) struct Lexer<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) dialect: Dialect<'a>,
    pub(super) substitutions: Substitutions,
    pub(super) program: Program,
    /// Each `$((` known to start commands, by its distance from the end, which aliases before it do not change.
    pub(super) not_arithmetic: HashSet<usize>,
    /// Set when the `arithmetic` being read turns out to be none.
    pub(super) arithmetic_failed: bool,
    /// Where the `=` of the latest word ends, if that could be an assignment.
    sign_end: usize,
}

/// What each nested program has of its own.
#[derive(Default)]
pub(super) struct Program {
    pub(super) heredocs: Queue,
    pub(super) is_nested: bool,
    last: Option<Terminal>,
    /// Set for the rest of a line whose pairs were forgotten once, so that the line is not read again and again.
    reads_singly: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect<'a>, enclosing: Vec<String>, session: &'a mut Session) -> Self {
        let mut scanner = Scanner::new(&YASH, text, session);
        scanner.is_strict = dialect.is_posix;
        let (substitutions, program) = (Substitutions::within(enclosing), Program::default());
        Self {
            scanner,
            dialect,
            substitutions,
            program,
            not_arithmetic: HashSet::new(),
            arithmetic_failed: false,
            sign_end: 0,
        }
    }

    /// The token of a `@context` rule, if the parser wants one and the text has one.
    fn read_in_context(&mut self, parser: &impl Expectations) -> Option<Token> {
        let (terminal, rule) = self.scanner.context(parser)?;
        self.scanner.restart_at(self.scanner.cursor);
        self.program.reads_singly = true;
        let mark = self.scanner.builder().mark();
        self.read(rule);
        let node = self.scanner.builder().since(mark).next_back()?;
        Some(Token::new(terminal, node.range()))
    }

    fn read_token(&mut self) -> Option<Token> {
        loop {
            let entry = match self.program.last {
                None if self.program.is_nested => rule::PROGRAM_START,
                _ if self.program.reads_singly || self.dialect.aliases.is_some() => rule::TOKEN,
                _ if self.program.heredocs.is_empty() => rule::LINES,
                _ => rule::LINE,
            };
            let pair = self.next_pair(entry)?;
            let mut readings = Readings::default();
            readings.add(pair.terminal.map(|(terminal, _)| terminal));
            match self.scanner.builder().last().kind() {
                Kind::Comment => continue,
                Kind::Word => {
                    self.sign_end = pair.terminal.map_or(0, |(_, end)| end);
                    self.add_word_readings(&mut readings, pair.range.clone());
                }
                Kind::Newline => {
                    self.program.reads_singly = false;
                    self.program.heredocs.line_ended();
                    readings.add(YASH.spelled("\n"));
                }
                _ => readings.add(self.spelling(pair.range.clone())),
            }
            return Some(Token { readings, range: pair.range });
        }
    }

    /// The order is the one that `yash.lalrpop` describes at its top.
    fn add_word_readings(&self, readings: &mut Readings, range: Range<usize>) {
        let spelled = self.spelling(range);
        let flavour = spelled.map(|terminal| YASH.terminal(terminal));
        if matches!(flavour, Some(Terminal::Reserved(_))) && readings.iter().eq([terminal::FUNCTION_NAME]) {
            *readings = Readings::default();
        }
        readings.add(terminal::ARGUMENT);
        readings.add(spelled);
        match flavour {
            Some(Terminal::Operator(_)) => {}
            Some(Terminal::Reserved(_)) => readings.add(terminal::WORD),
            _ => [terminal::COMMAND_NAME, terminal::WORD].into_iter().for_each(|reading| readings.add(reading)),
        }
    }

    fn spelling(&self, range: Range<usize>) -> Option<TerminalId> {
        let text = self.scanner.text.slice(range);
        // What spells a terminal is short, but for its continuations, so one of those comes early.
        let is_continued = || text.bytes().take(LONGEST_SPELLING).any(|byte| byte == b'\n');
        YASH.spelled(&text).or_else(|| is_continued().then(|| YASH.spelled(&text.replace("\\\n", "")))?)
    }

    /// Splits the latest word at its `=`.
    fn split_assignment(&mut self, has_value: bool) {
        let builder = self.scanner.builder();
        let (mark, whole) = (builder.mark() - 1, builder.last().range());
        if has_value {
            builder.recast(mark, Kind::Word, self.sign_end..whole.end);
        } else {
            builder.discard(mark);
        }
        let sign = whole.start + self.scanner.text.slice(whole.start..self.sign_end).rfind('=').unwrap_or(0);
        let builder = self.scanner.builder();
        builder.wrap_between(Kind::Name, mark..mark, whole.start..sign);
        builder.wrap_between(Kind::Operator, mark + 1..mark + 1, sign..sign + 1);
        if has_value {
            builder.wrap(Kind::Assignment, mark, whole);
        }
    }
}

pub(super) fn is_reserved(terminal: TerminalId) -> bool {
    matches!(YASH.terminal(terminal), Terminal::Reserved(_))
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    #[inline]
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn next_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        if self.program.is_nested && self.program.last == Some(Terminal::Operator(")")) && parser.is_complete() {
            return None;
        }
        loop {
            self.read_due_heredocs();
            let follows_keyword = matches!(self.program.last, Some(Terminal::Reserved(_) | Terminal::Contextual(_)));
            let token = follows_keyword.then(|| self.read_in_context(parser)).flatten().or_else(|| self.read_token());
            let Some(token) = token else {
                self.report_unread_heredocs();
                return None;
            };
            if self.dialect.aliases.is_none() || !self.substitute_alias(&token, parser) {
                return Some(token);
            }
        }
    }

    fn hook(&mut self, rule: RuleId, start: usize, mark: usize) {
        match rule {
            rule::HEREDOC => self.program.heredocs.announce(false),
            rule::INDENTED_HEREDOC => self.program.heredocs.announce(true),
            rule::ARITHMETIC_OR_COMMANDS => self.read_arithmetic_or_commands(),
            rule::NOT_ARITHMETIC => self.arithmetic_failed = true,
            rule::BACKQUOTE | rule::BACKQUOTE_IN_QUOTES => self.parse_backquoted(rule, start, mark),
            _ => self.parse_nested_program(),
        }
    }

    #[inline]
    fn classified(&mut self, id: TerminalId) {
        self.program.last = Some(YASH.terminal(id));
        match id {
            terminal::ASSIGNMENT => self.split_assignment(true),
            terminal::ARRAY_NAME => self.split_assignment(false),
            terminal::FUNCTION_NAME if self.dialect.is_posix => {
                let name = self.scanner.builder().last().range();
                self.scanner.verify(rule::DEFINED_NAME, name);
            }
            _ => self.queue_heredoc(),
        }
    }

    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>) {
        let is = |range: &Range<usize>, text: &str| self.spelling(range.clone()) == YASH.spelled(text);
        if is(&found, ")") && error.labels.first().is_some_and(|opener| is(&opener.range, "case")) {
            error.message = "unexpected `)`".to_owned();
            error.help = Some("if this is a pattern, the commands before it need `;;` at their end".to_owned());
        } else if !self.spelling(found.clone()).is_some_and(is_reserved) {
            self.scanner.explain(error, rule::MISTAKE, [previous.start, found.start]);
        }
    }
}
