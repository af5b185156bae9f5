//! Feeds tokens to LALRPOP's tables and carries out the actions of the productions.

use std::marker::PhantomData;
use std::ops::Range;

use super::actions::{Action, Place};
use super::automaton::{Automaton, Frame, Move, Next, START, State, Step};
use super::lookahead::Stack;
use super::recovery::{Recovery, is_separator};
use super::{Flavour, Grammar, Readings, Scanner, Session, Terminal, TerminalId, Token, TokenSource};
use crate::syntax::{DEPTH_LIMIT, Diagnostic, Kind};

/// The most symbols that one level of the tree keeps on the parser's stack, with room to spare.
const SYMBOLS_A_LEVEL: usize = 8;

/// What the driver needs of a [`TokenSource`] once it has a token. Recovery sees only this, and so is compiled once
/// for all the languages.
pub(super) trait Host<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a>;
    fn classified(&mut self, terminal: TerminalId);
    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>);
}

impl<'a, S: TokenSource<'a>> Host<'a> for &mut S {
    #[inline(always)]
    fn scanner(&mut self) -> &mut Scanner<'a> {
        S::scanner(self)
    }

    #[inline(always)]
    fn classified(&mut self, terminal: TerminalId) {
        S::classified(self, terminal);
    }

    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>) {
        S::explain(self, error, previous, found);
    }
}

/// The driver of any language.
pub(super) type AnyDriver<'d, 'a> = Driver<'a, dyn Host<'a> + 'd>;

pub(super) struct Driver<'a, H: ?Sized> {
    pub(super) grammar: &'static Grammar,
    /// The first frame has no symbol.
    pub(super) frames: Vec<Frame>,
    /// The mark after the last symbol. Comments and the next token wait above it.
    pub(super) top: usize,
    /// The last token that the parser took, and the one that it is looking at.
    pub(super) previous: Range<usize>,
    pub(super) next: Range<usize>,
    pub(super) recovery: Recovery,
    text: PhantomData<&'a str>,
    pub(super) source: H,
}

/// Parses the tokens of `source`, and leaves the nodes with its builder.
pub(super) fn drive<'a>(source: &mut impl TokenSource<'a>) {
    let scanner = source.scanner();
    let (grammar, top, start) = (scanner.grammar, scanner.builder().mark(), scanner.cursor);
    let (mut frames, recovery) = (Vec::with_capacity(32), Recovery::default());
    frames.push(START);
    let (previous, next) = (start..start, start..start);
    let mut driver = Driver { source, grammar, frames, top, previous, next, recovery, text: PhantomData };
    Session::deeper(&mut driver, |driver| driver.source.scanner().session, start, Driver::run);
}

impl<'a, S: TokenSource<'a>> Driver<'a, &mut S> {
    fn run(&mut self) {
        let (grammar, mut needs_care) = (self.grammar, self.source.scanner().session.trace.is_some());
        let automaton = &grammar.commands.automaton;
        loop {
            let stack = Stack::new(automaton, &self.frames);
            let Some(Token { readings, range }) = self.source.next_token(&stack) else { break };
            self.next = range.clone();
            match stack.first_taken(readings) {
                Some((terminal, step)) if !needs_care => {
                    let state = self.reduce_from::<false>(step, automaton, Some(terminal));
                    self.shift(terminal, grammar.flavour(terminal), range, state);
                }
                _ => needs_care = (self as &mut AnyDriver).take_with_care(readings),
            }
            if self.frames.len() > SYMBOLS_A_LEVEL * DEPTH_LIMIT {
                self.source.scanner().builder().refuse_depth(self.next.start);
            }
            if self.source.scanner().builder().has_refused() {
                return;
            }
        }
        let end = self.source.scanner().cursor;
        self.next = end..end;
        if (self as &mut AnyDriver).finish_recovery() {
            (self as &mut AnyDriver).reduce_with_care(None);
        }
    }
}

impl AnyDriver<'_, '_> {
    /// Takes the token at `next` where there is a trace to keep or an error to get over, and tells whether that lasts.
    #[cold]
    fn take_with_care(&mut self, readings: Readings) -> bool {
        match self.stack().first_taken(readings) {
            Some((terminal, _)) if !self.recovery.is_skipping() => self.take(terminal),
            _ => self.recover(&Token { readings, range: self.next.clone() }),
        }
        self.recovery.is_skipping() || self.recovery.is_quiet() || self.source.scanner().session.trace.is_some()
    }
}

impl<'a, H: Host<'a> + ?Sized> Driver<'a, H> {
    pub(super) fn stack(&self) -> Stack<'_> {
        Stack::new(&self.grammar.commands.automaton, &self.frames)
    }

    /// The mark at which the symbol with this index on the stack starts.
    #[inline]
    pub(super) fn symbol(&self, index: usize) -> Option<usize> {
        self.frames.get(index + 1).map(|frame| frame.mark as usize)
    }

    /// Shifts the token that the builder got last.
    pub(super) fn take(&mut self, terminal: TerminalId) {
        let state = self.reduce_with_care(Some(terminal));
        let scanner = self.source.scanner();
        if let Some(trace) = &mut scanner.session.trace {
            trace.token(self.grammar.terminal(terminal), self.next.clone(), &scanner.text.slice(self.next.clone()));
        }
        self.shift(terminal, self.grammar.flavour(terminal), self.next.clone(), state);
        self.recovery.took(self.grammar.terminal(terminal));
    }

    #[inline(always)]
    fn shift(&mut self, terminal: TerminalId, flavour: Flavour, range: Range<usize>, state: Option<State>) {
        let builder = self.source.scanner().builder();
        let mark = builder.mark() - 1;
        if flavour == Flavour::Reserved {
            builder.retag(mark, Kind::Keyword);
        } else if flavour != Flavour::Class && builder.last().kind() == Kind::Word {
            builder.retag(mark, Kind::Operator);
        } else if range.is_empty() && builder.last().kind() == Kind::Blank {
            builder.discard(mark);
        }
        self.source.classified(terminal);
        self.top = self.source.scanner().builder().mark();
        self.push(state, mark);
        if !range.is_empty() {
            self.previous = range;
        }
    }

    /// Shifts a token that is not in the text.
    pub(super) fn insert(&mut self, terminal: TerminalId) {
        let state = self.reduce_with_care(Some(terminal));
        let (mark, place) = (self.top, self.end_of_symbols());
        self.source.scanner().builder().wrap_between(Kind::Missing, mark..mark, place..place);
        self.top += 1;
        self.push(state, mark);
    }

    #[inline(always)]
    fn push(&mut self, state: Option<State>, mark: usize) {
        if let Some(state) = state {
            self.frames.push(Frame { state, mark: mark as u32 });
        }
    }

    fn reduce_with_care(&mut self, next: Next) -> Option<State> {
        let automaton = &self.grammar.commands.automaton;
        let step = automaton.step(self.frames.last()?.state, next);
        match self.source.scanner().session.trace {
            Some(_) => self.reduce_from::<true>(step, automaton, next),
            None => self.reduce_from::<false>(step, automaton, next),
        }
    }

    /// Reduces until `next` can be shifted, and gives the state to shift to.
    #[inline(always)]
    fn reduce_from<const IS_TRACED: bool>(
        &mut self,
        mut step: Step,
        automaton: &Automaton,
        next: Next,
    ) -> Option<State> {
        loop {
            let production = match automaton.move_of(step) {
                Move::Shift(state) => return Some(state),
                Move::Refuse => return None,
                Move::Reduce(production) => production,
            };
            if IS_TRACED && let Some(trace) = &mut self.source.scanner().session.trace {
                trace.production(self.grammar, production);
            }
            let (nonterminal, height) = (production.nonterminal?, self.frames.len() - production.length);
            if production.length == 0 {
                self.push(Some(step.state), self.top);
            }
            // The new symbol starts where the first of the old ones did.
            self.frames.truncate(height + 1);
            let [.., below, reduced] = &mut self.frames[..] else { return None };
            step = match IS_TRACED {
                true => automaton.step(automaton.goto(below.state, nonterminal), next),
                false => automaton.goto_and_rename(below.state, nonterminal, next),
            };
            reduced.state = step.state;
            let mark = reduced.mark as usize;
            match production.action {
                None => {}
                Some(&Action::Node(kind)) => self.make_node(kind, mark),
                Some(action) => self.act(action, mark, next),
            }
        }
    }

    #[inline(always)]
    fn make_node(&mut self, kind: Kind, mark: usize) {
        let (marks, range) = self.extent(mark);
        self.top = marks.start + 1;
        self.source.scanner().builder().wrap_between(kind, marks, range);
    }

    #[inline(never)]
    fn act(&mut self, action: &Action, mark: usize, next: Next) {
        let (marks, range) = self.extent(mark);
        let scanner = self.source.scanner();
        match action {
            &Action::Retag(kind) if scanner.builder().get(marks.end - 1).kind() != Kind::Missing => {
                scanner.builder().retag(marks.end - 1, kind);
            }
            Action::Report(place, note) if !self.recovery.is_quiet() => {
                let next = next.map(|next| self.grammar.terminal(next));
                match place {
                    Place::Production => scanner.report(note, range),
                    Place::NextTokenIfReserved if !matches!(next, Some(Terminal::Reserved(_))) => {}
                    Place::NextTokenUnlessSeparator if next.is_none_or(is_separator) => {}
                    _ => scanner.report(note, self.next.clone()),
                }
            }
            _ => {}
        }
    }

    /// The marks and the text of the symbols from `mark` on, without the comments before them.
    #[inline(always)]
    pub(super) fn extent(&mut self, mut mark: usize) -> (Range<usize>, Range<usize>) {
        let builder = self.source.scanner().builder();
        while mark < self.top {
            let first = builder.get(mark);
            if !first.kind().is_trivia() {
                return (mark..self.top, first.range().start..builder.get(self.top - 1).range().end);
            }
            mark += 1;
        }
        let end = self.end_of_symbols();
        (mark..self.top, end..end)
    }

    fn end_of_symbols(&mut self) -> usize {
        match self.symbol(0) {
            Some(first) if first < self.top => self.source.scanner().builder().get(self.top - 1).range().end,
            _ => self.previous.end,
        }
    }
}
