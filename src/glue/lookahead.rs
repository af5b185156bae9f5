//! Asks LALRPOP's tables what would happen, without changing the parser.

use std::collections::{HashSet, VecDeque};

use smallvec::SmallVec;

use super::automaton::{Automaton, Frame, Move, Next, Row, State, Step};
use super::{Expectations, Readings, TerminalId};

pub(super) type Insertion = SmallVec<[TerminalId; 8]>;

/// An imagined parser: the bottom of the real stack, and states of its own above that.
pub(super) struct Probe<'p> {
    tables: &'static Automaton,
    real: &'p [Frame],
    own: SmallVec<[State; 8]>,
}

impl Clone for Probe<'_> {
    fn clone(&self) -> Self {
        Self { own: SmallVec::from_slice(&self.own), ..*self }
    }
}

enum Outcome {
    Refused,
    Taken,
    /// A production ended that had begun beneath the watched height.
    Closed,
}

/// The shortest way to finish the innermost open production.
pub(super) struct Completion<'p> {
    pub(super) insertion: Insertion,
    /// The parser afterwards, with the production on top.
    pub(super) after: Probe<'p>,
}

impl<'p> Probe<'p> {
    #[inline]
    pub(super) fn new(tables: &'static Automaton, real: &'p [Frame]) -> Self {
        Self { tables, real, own: SmallVec::new() }
    }

    pub(super) fn height(&self) -> usize {
        self.real.len() + self.own.len()
    }

    #[inline]
    fn top(&self) -> State {
        *self.own.last().unwrap_or_else(|| &self.real[self.real.len() - 1].state)
    }

    /// Two probes with the same signature most likely have the same future.
    fn signature(&self) -> (usize, State, Option<State>) {
        (self.height(), self.top(), self.real.iter().map(|frame| &frame.state).chain(&self.own).nth_back(1).copied())
    }

    pub(super) fn feed(&mut self, next: Next) -> bool {
        matches!(self.step(next, 0), Outcome::Taken)
    }

    pub(super) fn takes(&self, next: Next) -> bool {
        self.tables.step(self.top(), next).surely_takes().unwrap_or_else(|| self.clone().feed(next))
    }

    fn step(&mut self, next: Next, watched: usize) -> Outcome {
        loop {
            let production = match self.tables.next_move(self.top(), next) {
                Move::Shift(state) => {
                    self.own.push(state);
                    return Outcome::Taken;
                }
                Move::Refuse => return Outcome::Refused,
                Move::Reduce(production) => production,
            };
            let Some(nonterminal) = production.nonterminal else { return Outcome::Taken };
            let own = production.length.min(self.own.len());
            self.own.truncate(self.own.len() - own);
            self.real = &self.real[..self.real.len() - (production.length - own)];
            self.own.push(self.tables.goto(self.top(), nonterminal));
            if self.height() < watched {
                return Outcome::Closed;
            }
        }
    }

    /// The terminals that the tables do not refuse at once.
    fn candidates(&self) -> impl Iterator<Item = TerminalId> {
        let (tables, state) = (self.tables, self.top());
        let terminals = (0..tables.terminals as u8).map(TerminalId);
        terminals.filter(move |&terminal| !matches!(tables.next_move(state, Some(terminal)), Move::Refuse))
    }

    /// Takes the price of trying every terminal out of `budget`, and gives nothing once that is used up.
    fn spend(&self, budget: &mut usize) -> Option<()> {
        *budget = budget.saturating_sub(self.tables.terminals);
        (*budget > 0).then_some(())
    }

    /// Tries ever longer insertions, terminals in their declared order, until `goal` gives a result for one.
    fn search<T>(
        &self,
        budget: &mut usize,
        may_follow: impl Fn(&[TerminalId], TerminalId) -> bool,
        goal: impl Fn(&Self) -> Option<T>,
    ) -> Option<(Insertion, T)> {
        const LONGEST: usize = 6;
        if let Some(result) = goal(self) {
            return Some((Insertion::new(), result));
        }
        let mut queue = VecDeque::from([(self.clone(), Insertion::new())]);
        let mut seen = HashSet::from([self.signature()]);
        while let Some((probe, insertion)) = queue.pop_front().filter(|(_, insertion)| insertion.len() < LONGEST) {
            self.spend(budget)?;
            for terminal in probe.candidates().filter(|&terminal| may_follow(&insertion, terminal)) {
                let mut probe = probe.clone();
                if probe.feed(Some(terminal)) && seen.insert(probe.signature()) {
                    self.spend(budget)?;
                    let insertion = insertion.iter().copied().chain([terminal]).collect();
                    if let Some(result) = goal(&probe) {
                        return Some((insertion, result));
                    }
                    queue.push_back((probe, insertion));
                }
            }
        }
        None
    }

    /// The shortest insertion after which the parser takes one of `readings`.
    pub(super) fn way_to(
        &self,
        readings: &[Next],
        budget: &mut usize,
        may_follow: impl Fn(&[TerminalId], TerminalId) -> bool,
    ) -> Option<Insertion> {
        let takes_one = |probe: &Self| readings.iter().any(|&next| probe.takes(next)).then_some(());
        self.search(budget, may_follow, takes_one).map(|(insertion, ())| insertion)
    }

    /// There is none if nothing is open.
    pub(super) fn completion(&self, budget: &mut usize) -> Option<Completion<'p>> {
        if self.height() <= 2 && self.takes(None) {
            return None;
        }
        let closes = |probe: &Self| {
            let reduces = |next: &Next| matches!(self.tables.next_move(probe.top(), *next), Move::Reduce(_));
            probe.candidates().map(Some).chain([None]).filter(reduces).find_map(|next| {
                let mut after = probe.clone();
                matches!(after.step(next, self.height()), Outcome::Closed).then_some(after)
            })
        };
        self.spend(budget)?;
        self.search(budget, |_, _| true, closes).map(|(insertion, after)| Completion { insertion, after })
    }
}

/// The real parser, as a language may question it.
pub(super) struct Stack<'p> {
    tables: &'static Automaton,
    frames: &'p [Frame],
    top: Row,
}

impl<'p> Stack<'p> {
    #[inline(always)]
    pub(super) fn new(tables: &'static Automaton, frames: &'p [Frame]) -> Self {
        Self { tables, frames, top: tables.row(frames[frames.len() - 1].state) }
    }

    #[inline]
    pub(super) fn takes(&self, next: Next) -> bool {
        self.goes_on_after(self.tables.step(self.top.state, next), next)
    }

    /// The first of `readings` that the parser takes, and its first step then.
    #[inline(always)]
    pub(super) fn first_taken(&self, readings: Readings) -> Option<(TerminalId, Step)> {
        let mut readings = readings.iter();
        loop {
            let terminal = readings.next()?;
            let step = self.top.step(terminal);
            if self.goes_on_after(step, Some(terminal)) {
                return Some((terminal, step));
            }
        }
    }

    #[inline(always)]
    fn goes_on_after(&self, step: Step, next: Next) -> bool {
        match step.surely_takes() {
            Some(takes) => takes,
            None => takes_after_reductions(self.tables, self.frames, step, next),
        }
    }
}

impl Expectations for Stack<'_> {
    #[inline(always)]
    fn accepts(&self, terminal: TerminalId) -> bool {
        self.goes_on_after(self.top.step(terminal), Some(terminal))
    }

    fn is_complete(&self) -> bool {
        self.takes(None)
    }
}

/// Unless a production is empty, only the top state is ever not the real one, so no [`Probe`] is needed.
#[inline(never)]
fn takes_after_reductions(tables: &'static Automaton, frames: &[Frame], mut step: Step, next: Next) -> bool {
    let mut height = frames.len();
    loop {
        let production = match tables.move_of(step) {
            Move::Shift(_) => return true,
            Move::Refuse => return false,
            Move::Reduce(production) if production.length == 0 => return Probe::new(tables, frames).feed(next),
            Move::Reduce(production) => production,
        };
        let Some(nonterminal) = production.nonterminal else { return true };
        height -= production.length - 1;
        step = tables.goto_and_rename(frames[height - 2].state, nonterminal, next);
        if let Some(takes) = step.surely_takes() {
            return takes;
        }
    }
}
