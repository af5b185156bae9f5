//! Asks LALRPOP's tables what would happen, without changing the parser.

use std::collections::{HashSet, VecDeque};
use std::hash::Hash;

use lalrpop_util::state_machine::{ParserAction, ParserDefinition, SimulatedReduce};
use smallvec::SmallVec;

use super::{Expectations, Terminal, TerminalId};

/// The generated tables of a command grammar. A location is a mark of the builder.
pub(crate) trait Tables:
    ParserDefinition<Location = usize, Token = Terminal, TokenIndex = usize, StateIndex: Eq + Hash>
{
}

impl<D: ParserDefinition<Location = usize, Token = Terminal, TokenIndex = usize, StateIndex: Eq + Hash>> Tables for D {}

/// A terminal, or the end of the input.
pub(super) type Next = Option<TerminalId>;

pub(super) type Insertion = SmallVec<[TerminalId; 8]>;

#[inline]
pub(super) fn action<D: Tables>(tables: &D, state: D::StateIndex, next: Next) -> D::Action {
    match next {
        Some(terminal) => tables.action(state, terminal.0.into()),
        None => tables.eof_action(state),
    }
}

/// An imagined parser: the bottom of the real stack, and states of its own above that.
pub(super) struct Probe<'p, D: Tables> {
    tables: &'p D,
    real: &'p [D::StateIndex],
    own: SmallVec<[D::StateIndex; 8]>,
}

impl<D: Tables> Clone for Probe<'_, D> {
    fn clone(&self) -> Self {
        Self { own: SmallVec::from_slice(&self.own), ..*self }
    }
}

enum Step {
    Refused,
    Taken,
    /// A production ended that had begun beneath the watched height.
    Closed,
}

/// The shortest way to finish the innermost open production.
pub(super) struct Completion<'p, D: Tables> {
    pub(super) insertion: Insertion,
    /// The parser afterwards, with the production on top.
    pub(super) after: Probe<'p, D>,
}

impl<'p, D: Tables> Probe<'p, D> {
    #[inline]
    pub(super) fn new(tables: &'p D, real: &'p [D::StateIndex]) -> Self {
        Self { tables, real, own: SmallVec::new() }
    }

    pub(super) fn height(&self) -> usize {
        self.real.len() + self.own.len()
    }

    #[inline]
    fn top(&self) -> D::StateIndex {
        *self.own.last().unwrap_or_else(|| &self.real[self.real.len() - 1])
    }

    /// Two probes with the same signature most likely have the same future.
    fn signature(&self) -> (usize, D::StateIndex, Option<D::StateIndex>) {
        (self.height(), self.top(), self.real.iter().chain(&self.own).nth_back(1).copied())
    }

    pub(super) fn feed(&mut self, next: Next) -> bool {
        matches!(self.step(next, 0), Step::Taken)
    }

    #[inline]
    pub(super) fn takes(&self, next: Next) -> bool {
        let mut action = action(self.tables, self.top(), next);
        if !action.is_reduce() || !self.own.is_empty() {
            return action.is_shift() || action.is_reduce() && self.clone().feed(next);
        }
        // Unless a production is empty, only the top state is ever not the real one.
        let mut height = self.real.len();
        while let Some(production) = action.as_reduce() {
            match self.tables.simulate_reduce(production) {
                SimulatedReduce::Reduce { states_to_pop: 0, .. } => return self.clone().feed(next),
                SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } => {
                    height -= states_to_pop - 1;
                    action = self::action(self.tables, self.tables.goto(self.real[height - 2], nonterminal_produced), next);
                }
                SimulatedReduce::Accept => return true,
            }
        }
        action.is_shift()
    }

    #[inline]
    fn step(&mut self, next: Next, watched: usize) -> Step {
        loop {
            let action = action(self.tables, self.top(), next);
            if let Some(state) = action.as_shift() {
                self.own.push(state);
                return Step::Taken;
            }
            let Some(production) = action.as_reduce() else { return Step::Refused };
            let SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } =
                self.tables.simulate_reduce(production)
            else {
                return Step::Taken;
            };
            let own = states_to_pop.min(self.own.len());
            self.own.truncate(self.own.len() - own);
            self.real = &self.real[..self.real.len() - (states_to_pop - own)];
            self.own.push(self.tables.goto(self.top(), nonterminal_produced));
            if self.height() < watched {
                return Step::Closed;
            }
        }
    }

    /// Tries ever longer insertions, terminals in their declared order, until `goal` gives a result for one.
    fn search<T>(
        &self,
        terminals: usize,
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
            *budget = budget.checked_sub(terminals)?;
            for terminal in (0..terminals as u8).map(TerminalId).filter(|&terminal| may_follow(&insertion, terminal)) {
                let mut probe = probe.clone();
                if probe.feed(Some(terminal)) && seen.insert(probe.signature()) {
                    *budget = budget.checked_sub(terminals)?;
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
        terminals: usize,
        budget: &mut usize,
        may_follow: impl Fn(&[TerminalId], TerminalId) -> bool,
    ) -> Option<Insertion> {
        let takes_one = |probe: &Self| readings.iter().any(|&next| probe.takes(next)).then_some(());
        self.search(terminals, budget, may_follow, takes_one).map(|(insertion, ())| insertion)
    }

    /// There is none if nothing is open.
    pub(super) fn completion(&self, terminals: usize, budget: &mut usize) -> Option<Completion<'p, D>> {
        if self.height() <= 2 && self.takes(None) {
            return None;
        }
        let closes = |probe: &Self| {
            (0..terminals as u8).map(|terminal| Some(TerminalId(terminal))).chain([None]).find_map(|next| {
                let mut after = probe.clone();
                matches!(after.step(next, self.height()), Step::Closed).then_some(after)
            })
        };
        *budget = budget.checked_sub(terminals)?;
        self.search(terminals, budget, |_, _| true, closes).map(|(insertion, after)| Completion { insertion, after })
    }
}

impl<D: Tables> Expectations for Probe<'_, D> {
    #[inline]
    fn accepts(&self, terminal: TerminalId) -> bool {
        self.takes(Some(terminal))
    }

    fn is_complete(&self) -> bool {
        self.takes(None)
    }
}
