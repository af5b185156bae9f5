//! The LR automaton that LALRPOP makes of a command grammar, in one form for all grammars.

use super::{Actions, TerminalId};

pub(crate) type State = u16;

pub(super) const START: State = 0;

/// A terminal, or the end of the input.
pub(super) type Next = Option<TerminalId>;

pub(crate) struct Automaton {
    pub(crate) terminals: usize,
    pub(crate) nonterminals: usize,
    /// By state and terminal, as LALRPOP has them: one more than a state to shift to, or one less than minus a production.
    pub(crate) actions: &'static [i16],
    pub(crate) actions_at_end: &'static [i16],
    /// By state and nonterminal.
    pub(crate) gotos: &'static [State],
    pub(crate) productions: &'static [Production],
}

pub(crate) struct Production {
    /// As LALRPOP has expanded it.
    pub(crate) text: &'static str,
    pub(crate) length: usize,
    /// There is none for the production that accepts the input.
    pub(crate) nonterminal: Option<u16>,
    pub(crate) action: Option<fn(&Actions)>,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    Shift(State),
    Reduce(&'static Production),
    Refuse,
}

impl Automaton {
    #[inline]
    pub(super) fn next_move(&self, state: State, next: Next) -> Move {
        let action = match next {
            Some(terminal) => self.actions[usize::from(state) * self.terminals + usize::from(terminal.0)],
            None => self.actions_at_end[usize::from(state)],
        };
        match action {
            0 => Move::Refuse,
            1.. => Move::Shift(action as State - 1),
            _ => Move::Reduce(&self.productions[!action as usize]),
        }
    }

    #[inline]
    pub(super) fn goto(&self, state: State, nonterminal: u16) -> State {
        self.gotos[usize::from(state) * self.nonterminals + usize::from(nonterminal)]
    }
}
