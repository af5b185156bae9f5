//! Feeds tokens to LALRPOP's tables and carries out the actions of the productions.

use std::marker::PhantomData;
use std::ops::Range;

use super::actions::{Action, Place, note};
use super::automaton::{Move, Next, START, State};
use super::lookahead::Probe;
use super::recovery::{Recovery, is_separator};
use super::{Grammar, Session, Terminal, TerminalId, TokenSource};
use crate::syntax::{DEPTH_LIMIT, Kind};

/// The most symbols that one level of the tree keeps on the parser's stack, with room to spare.
const SYMBOLS_A_LEVEL: usize = 8;

pub(super) struct Driver<'d, 'a, S> {
    pub(super) source: &'d mut S,
    pub(super) grammar: &'static Grammar,
    pub(super) states: Vec<State>,
    /// One fewer than the states. Each is the mark of the builder where it starts.
    pub(super) symbols: Vec<usize>,
    /// The mark after the last symbol. Comments and the next token wait above it.
    pub(super) top: usize,
    /// The last token that the parser took, and the one that it is looking at.
    pub(super) previous: Range<usize>,
    pub(super) next: Range<usize>,
    pub(super) recovery: Recovery,
    text: PhantomData<&'a str>,
}

/// Parses the tokens of `source`, and leaves the nodes with its builder.
pub(super) fn drive<'a>(source: &mut impl TokenSource<'a>) {
    let scanner = source.scanner();
    let (grammar, top, start) = (scanner.grammar, scanner.builder().mark(), scanner.cursor);
    let mut states = Vec::with_capacity(16);
    states.push(START);
    let (symbols, recovery) = (Vec::with_capacity(16), Recovery::default());
    let (previous, next) = (start..start, start..start);
    let mut driver = Driver { source, grammar, states, symbols, top, previous, next, recovery, text: PhantomData };
    Session::deeper(&mut driver, |driver| driver.source.scanner().session, start, Driver::run);
}

impl<'a, S: TokenSource<'a>> Driver<'_, 'a, S> {
    fn run(&mut self) {
        while let Some(token) = self.source.next_token(&Probe::new(&self.grammar.commands.automaton, &self.states)) {
            self.next = token.range.clone();
            match token.reading(&self.probe()) {
                Some(terminal) if !self.recovery.is_skipping() => self.take(terminal),
                _ => self.recover(&token),
            }
            if self.states.len() > SYMBOLS_A_LEVEL * DEPTH_LIMIT {
                self.source.scanner().builder().refuse_depth(token.range.start);
            }
            if self.source.scanner().builder().has_refused() {
                return;
            }
        }
        let end = self.source.scanner().cursor;
        self.next = end..end;
        if self.finish_recovery() {
            self.reduce_before(None);
        }
    }

    #[inline]
    pub(super) fn probe(&self) -> Probe<'_> {
        Probe::new(&self.grammar.commands.automaton, &self.states)
    }

    /// Shifts the token that the builder got last.
    #[inline]
    pub(super) fn take(&mut self, terminal: TerminalId) {
        let state = self.reduce_before(Some(terminal));
        let scanner = self.source.scanner();
        if let Some(trace) = &mut scanner.session.trace {
            trace.token(self.grammar.terminal(terminal), self.next.clone(), &scanner.text.slice(self.next.clone()));
        }
        let builder = scanner.builder();
        let mark = builder.mark() - 1;
        match self.grammar.terminal(terminal) {
            Terminal::Reserved(_) => builder.retag(mark, Kind::Keyword),
            Terminal::Operator(_) | Terminal::Contextual(_) if builder.last().kind() == Kind::Word => {
                builder.retag(mark, Kind::Operator);
            }
            _ if self.next.is_empty() && builder.last().kind() == Kind::Blank => builder.discard(mark),
            _ => {}
        }
        self.source.classified(terminal);
        self.top = self.source.scanner().builder().mark();
        self.push(state, mark);
        if !self.next.is_empty() {
            self.previous = self.next.clone();
        }
        self.recovery.took(self.grammar.terminal(terminal));
    }

    /// Shifts a token that is not in the text.
    pub(super) fn insert(&mut self, terminal: TerminalId) {
        let state = self.reduce_before(Some(terminal));
        let (mark, place) = (self.top, self.end_of_symbols());
        self.source.scanner().builder().wrap_between(Kind::Missing, mark..mark, place..place);
        self.top += 1;
        self.push(state, mark);
    }

    #[inline]
    fn push(&mut self, state: Option<State>, mark: usize) {
        self.states.extend(state);
        self.symbols.push(mark);
    }

    /// Reduces until `next` can be shifted, and gives the state to shift to.
    #[inline]
    fn reduce_before(&mut self, next: Next) -> Option<State> {
        let (automaton, mut state) = (&self.grammar.commands.automaton, *self.states.last()?);
        loop {
            let production = match automaton.next_move(state, next) {
                Move::Shift(state) => return Some(state),
                Move::Refuse => return None,
                Move::Reduce(production) => production,
            };
            let trace = self.source.scanner().session.trace.as_mut();
            let is_traced = trace.map(|trace| trace.production(self.grammar, production)).is_some();
            let nonterminal = production.nonterminal?;
            // The new symbol starts where the first of the old ones did.
            let height = self.states.len() - production.length;
            let below = self.states[height - 1];
            state = match is_traced {
                true => automaton.goto(below, nonterminal),
                false => automaton.goto_and_rename(below, nonterminal, next),
            };
            self.states.truncate(height);
            self.states.push(state);
            if production.length == 0 {
                self.symbols.push(self.top)
            } else {
                self.symbols.truncate(height)
            }
            if let Some(&action) = production.action {
                self.act(action, next);
            }
        }
    }

    fn act(&mut self, action: Action, next: Next) {
        let (marks, range) = self.extent(self.symbols.last().copied().unwrap_or(self.top));
        let scanner = self.source.scanner();
        match action {
            Action::Node(kind) => {
                self.top = marks.start + 1;
                scanner.builder().wrap_between(kind, marks, range);
            }
            Action::Retag(kind) if scanner.builder().get(marks.end - 1).kind() != Kind::Missing => {
                scanner.builder().retag(marks.end - 1, kind);
            }
            Action::Report(place, code, message, help) if !self.recovery.is_quiet() => {
                let next = next.map(|next| self.grammar.terminal(next));
                match place {
                    Place::Production => scanner.report(&note(code, message, help), range),
                    Place::NextTokenIfReserved if !matches!(next, Some(Terminal::Reserved(_))) => {}
                    Place::NextTokenUnlessSeparator if next.is_none_or(is_separator) => {}
                    _ => scanner.report(&note(code, message, help), self.next.clone()),
                }
            }
            _ => {}
        }
    }

    /// The marks and the text of the symbols from `mark` on, without the comments before them.
    pub(super) fn extent(&mut self, mut mark: usize) -> (Range<usize>, Range<usize>) {
        let end = self.end_of_symbols();
        let builder = self.source.scanner().builder();
        while mark < self.top && builder.get(mark).kind().is_trivia() {
            mark += 1;
        }
        (mark..self.top, if mark < self.top { builder.get(mark).range().start } else { end }..end)
    }

    fn end_of_symbols(&mut self) -> usize {
        match self.symbols.first() {
            Some(&first) if first < self.top => self.source.scanner().builder().get(self.top - 1).range().end,
            _ => self.previous.end,
        }
    }
}
