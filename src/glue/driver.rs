//! Feeds tokens to LALRPOP's tables and carries out the actions of the productions.

use std::marker::PhantomData;
use std::ops::Range;

use lalrpop_util::state_machine::{ParserAction, SymbolTriple};

use super::actions::{Action, Place, note};
use super::lookahead::{Next, Probe, Tables, action};
use super::recovery::Recovery;
use super::{Actions, Commands, Session, Terminal, TerminalId, Token, TokenSource, Words};
use crate::syntax::{DEPTH_LIMIT, Kind};

/// The most symbols that one level of the tree keeps on the parser's stack, with room to spare.
const SYMBOLS_A_LEVEL: usize = 8;

pub(super) struct Driver<'d, 'a, D: Tables, S> {
    pub(super) tables: D,
    actions: &'d Actions,
    pub(super) source: &'d mut S,
    pub(super) states: Vec<D::StateIndex>,
    /// One fewer than the states. Each starts at a mark of the builder.
    pub(super) symbols: Vec<SymbolTriple<D>>,
    /// The mark after the last symbol. Comments and the next token wait above it.
    pub(super) top: usize,
    /// The last token that the parser took, and the one that it is looking at.
    pub(super) previous: Range<usize>,
    pub(super) next: Range<usize>,
    pub(super) recovery: Recovery,
    text: PhantomData<&'a str>,
}

/// Parses the tokens of `source`, and leaves the nodes with its builder.
pub(crate) fn drive<'a, D: Tables, S: TokenSource<'a>>(tables: D, actions: &Actions, source: &mut S) {
    let scanner = source.scanner();
    let (top, start) = (scanner.builder().mark(), scanner.cursor);
    let mut states = Vec::with_capacity(16);
    states.push(tables.start_state());
    let (symbols, recovery) = (Vec::with_capacity(16), Recovery::default());
    let (previous, next) = (start..start, start..start);
    let mut driver =
        Driver { tables, actions, source, states, symbols, top, previous, next, recovery, text: PhantomData };
    Session::deeper(&mut driver, |driver| driver.source.scanner().session, start, Driver::run);
}

impl<'a, D: Tables, S: TokenSource<'a>> Driver<'_, 'a, D, S> {
    fn run(&mut self) {
        while let Some(token) = self.source.next_token(&Probe::new(&self.tables, &self.states)) {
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
    pub(super) fn probe(&self) -> Probe<'_, D> {
        Probe::new(&self.tables, &self.states)
    }

    pub(super) fn terminal(id: TerminalId) -> Terminal {
        S::Rule::TERMINALS[usize::from(id.0)]
    }

    /// Shifts the token that the builder got last.
    #[inline]
    pub(super) fn take(&mut self, terminal: TerminalId) {
        let state = self.reduce_before(Some(terminal));
        let scanner = self.source.scanner();
        if let Some(trace) = &mut scanner.session.trace {
            trace.token(Self::terminal(terminal), self.next.clone(), &scanner.text.slice(self.next.clone()));
        }
        let builder = scanner.builder();
        let mark = builder.mark() - 1;
        match Self::terminal(terminal) {
            Terminal::Reserved(_) => builder.retag(mark, Kind::Keyword),
            Terminal::Operator(_) | Terminal::Contextual(_) if builder.last().kind() == Kind::Word => {
                builder.retag(mark, Kind::Operator);
            }
            _ if self.next.is_empty() && builder.last().kind() == Kind::Blank => builder.discard(mark),
            _ => {}
        }
        self.source.classified(terminal);
        self.top = self.source.scanner().builder().mark();
        self.push(state, terminal, mark);
        if !self.next.is_empty() {
            self.previous = self.next.clone();
        }
        self.recovery.took(Self::terminal(terminal));
    }

    /// Shifts a token that is not in the text.
    pub(super) fn insert(&mut self, terminal: TerminalId) {
        let state = self.reduce_before(Some(terminal));
        let (mark, place) = (self.top, self.end_of_symbols());
        self.source.scanner().builder().wrap_between(Kind::Missing, mark..mark, place..place);
        self.top += 1;
        self.push(state, terminal, mark);
    }

    #[inline]
    fn push(&mut self, state: Option<D::StateIndex>, terminal: TerminalId, mark: usize) {
        let (index, token) = (usize::from(terminal.0), Self::terminal(terminal));
        debug_assert_eq!(self.tables.token_to_index(&token), Some(index), "LALRPOP numbers terminals in another order");
        self.states.extend(state);
        self.symbols.push((mark, self.tables.token_to_symbol(index, token), mark));
    }

    /// Reduces until `next` can be shifted, and gives the state to shift to.
    #[inline]
    fn reduce_before(&mut self, next: Next) -> Option<D::StateIndex> {
        loop {
            let action = action(&self.tables, *self.states.last()?, next);
            let Some(production) = action.as_reduce() else { return action.as_shift() };
            if let Some(trace) = &mut self.source.scanner().session.trace {
                trace.production(S::Rule::GRAMMAR, S::Rule::PRODUCTIONS, production);
            }
            if self.tables.reduce(production, Some(&self.top), &mut self.states, &mut self.symbols).is_some() {
                return None;
            }
            if let Some(action) = self.actions.take() {
                self.act(action, next);
            }
        }
    }

    fn act(&mut self, action: Action, next: Next) {
        let (marks, range) = self.extent(self.symbols.last().map_or(self.top, |symbol| symbol.0));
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
                let is_reserved = matches!(next.map(Self::terminal), Some(Terminal::Reserved(_)));
                match place {
                    Place::Production => scanner.report(&note(code, message, help), range),
                    Place::NextTokenIfReserved if !is_reserved => {}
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
            Some(first) if first.0 < self.top => self.source.scanner().builder().get(self.top - 1).range().end,
            _ => self.previous.end,
        }
    }

    /// What messages call a token.
    pub(super) fn describe(&mut self, token: Option<&Token>) -> String {
        let Some(token) = token else { return "the end of the input".to_owned() };
        let text = self.source.scanner().text.slice(token.range.clone());
        match token.readings.first() {
            Some(&terminal) if text.trim().is_empty() => Self::terminal(terminal).describe(),
            _ => crate::syntax::quote(&text),
        }
    }
}
