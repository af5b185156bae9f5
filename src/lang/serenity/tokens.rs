//! Turns the pairs of `serenity.pest` into the tokens of `serenity.lalrpop`.

use std::ops::Range;

use super::grammar::{SERENITY, rule, terminal};
use crate::glue::{Expectations, Heredoc, RuleId, Scanner, Session, Terminal, TerminalId, Token, TokenSource};
use crate::syntax::view::joined;
use crate::syntax::{Code, Diagnostic, Kind};

pub(super) struct Lexer<'a> {
    scanner: Scanner<'a>,
    /// Those of a nested program too, as all wait for the same line end.
    heredocs: Vec<Heredoc>,
    /// For each open block, whether it lies in a loop.
    blocks: Vec<bool>,
    is_nested: bool,
    last: Option<Terminal>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, session: &'a mut Session) -> Self {
        let scanner = Scanner::new(&SERENITY, text, session);
        Self { scanner, heredocs: Vec::new(), blocks: Vec::new(), is_nested: false, last: None }
    }

    pub(super) fn report_unread_heredocs(&mut self) {
        self.heredocs.drain(..).for_each(|heredoc| heredoc.report_unclosed(&mut self.scanner, None));
    }

    fn is_in_loop(&self) -> bool {
        self.blocks.last() == Some(&true)
    }

    /// Reads with `rule`. What it matches is a `usual`, unless it spells or names another terminal.
    fn try_rule(&mut self, rule: RuleId, usual: Option<TerminalId>) -> Option<Token> {
        let mark = self.scanner.builder().mark();
        let named = self.read(rule)?.terminal.map(|(terminal, _)| terminal);
        let node = self.scanner.builder().since(mark).next_back()?;
        let is_spelled = matches!(node.kind(), Kind::Keyword | Kind::Operator | Kind::Newline);
        let spelled = is_spelled.then(|| SERENITY.spelled(&joined(&self.scanner.text.slice(node.range())))).flatten();
        let is_brace = spelled.is_some() && spelled == SERENITY.spelled("{");
        let openers = [terminal::LOOP_OPENER, terminal::FUNCTION_OPENER].into_iter().filter(|_| is_brace);
        let readings = openers.chain(named.or(spelled).or(usual)).collect();
        Some(Token { readings, range: node.range() })
    }

    fn read_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        self.read(rule::GAP);
        for &(terminal, rule) in self.scanner.grammar.words.contexts {
            if (terminal != terminal::LOOP_CONTROL || self.is_in_loop())
                && parser.accepts(terminal)
                && let Some(token) = self.try_rule(rule, Some(terminal))
            {
                return Some(token);
            }
        }
        self.try_rule(rule::TOKEN, None)
    }

    fn queue_heredoc(&mut self, start: usize, mark: usize) {
        let builder = &self.scanner.session.builder;
        let key = builder.last();
        let text = if key.kind() == Kind::Name { Some(key) } else { builder.children(key).next() };
        let Some(text) = text else { return };
        self.heredocs.push(Heredoc {
            marker: (builder.id(mark), start..self.scanner.cursor),
            end_line: self.scanner.text.slice(text.range()).into_owned(),
            trim: str::trim,
            line_rule: (key.kind() == Kind::Name).then_some(rule::HEREDOC_LINE),
        });
    }

    fn parse_nested_program(&mut self) {
        let outer = (std::mem::replace(&mut self.is_nested, true), self.last.take(), self.blocks.len());
        self.drive_nested();
        (self.is_nested, self.last) = (outer.0, outer.1);
        self.blocks.truncate(outer.2);
    }
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn next_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        match self.last {
            None if self.is_nested => {
                // Whatever becomes of the opener, it is read only once.
                self.last = Some(Terminal::Operator("("));
                return self.try_rule(rule::PROGRAM_START, None);
            }
            Some(Terminal::Operator(")")) if self.is_nested && parser.is_complete() => return None,
            Some(Terminal::Operator("\n")) => {
                std::mem::take(&mut self.heredocs).iter().for_each(|heredoc| heredoc.read(self));
            }
            _ => {}
        }
        while !self.scanner.is_at_end() {
            match self.read_token(parser) {
                Some(_) if self.scanner.builder().last().kind() == Kind::Comment => {}
                Some(token) => {
                    self.last = token.readings.iter().last().map(|terminal| SERENITY.terminal(terminal)).or(self.last);
                    return Some(token);
                }
                None => self.scanner.skip_stray(),
            }
        }
        None
    }

    fn hook(&mut self, rule: RuleId, start: usize, mark: usize) {
        if rule == rule::HEREDOC_INITIATOR { self.queue_heredoc(start, mark) } else { self.parse_nested_program() }
    }

    fn classified(&mut self, id: TerminalId) {
        match (id, SERENITY.terminal(id)) {
            (terminal::LOOP_OPENER | terminal::FUNCTION_OPENER, _) => self.blocks.push(id == terminal::LOOP_OPENER),
            (_, Terminal::Operator("{")) => self.blocks.push(self.is_in_loop()),
            (_, Terminal::Operator("}")) => _ = self.blocks.pop(),
            _ => {}
        }
    }

    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>) {
        if error.code == Code::UnexpectedToken && &*self.scanner.text.slice(found.clone()) == "{" {
            let help = "a block follows only `if`, `else`, `for`, `loop`, `match` or `name(…)`; in place of `while`, write `loop { if not … { break } }`";
            error.help = Some(help.to_owned());
        }
        self.scanner.explain(error, rule::MISTAKE, [previous.start, found.start]);
    }
}
