//! The LR automaton that LALRPOP makes of a command grammar, in one form for all grammars.

use super::table_format::{FIT_BITS, REFUSED, STATE_BITS, TAKEN};
use super::{Action, Shortcuts, TerminalId};

pub(crate) type State = u16;

/// An entry of the parser's stack.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) state: State,
    /// The mark of the builder at which the symbol starts that led to the state.
    pub(super) mark: u32,
}

pub(super) const START: Frame = Frame { state: 0, mark: 0 };

/// A terminal, or the end of the input.
pub(super) type Next = Option<TerminalId>;

/// The tables are bytes, because the compiler reads those fastest. Each number is little-endian.
#[derive(Clone, Copy)]
pub(crate) struct Automaton {
    pub(crate) terminals: usize,
    pub(crate) nonterminals: usize,
    /// By state and terminal, with a last column for the end of the input. Above its [`FIT_BITS`], an entry is as in
    /// LALRPOP: one more than a state to shift to, or one less than minus a production.
    pub(crate) moves: &'static [[u8; 2]],
    /// By state and nonterminal.
    pub(crate) gotos: &'static [[u8; 2]],
    pub(crate) productions: &'static [Production],
    pub(crate) shortcuts: &'static Shortcuts,
}

pub(crate) struct Production {
    /// As LALRPOP has expanded it.
    pub(crate) text: &'static str,
    pub(crate) length: usize,
    /// There is none for the production that accepts the input.
    pub(crate) nonterminal: Option<u16>,
    pub(crate) action: Option<&'static Action>,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    Shift(State),
    Reduce(&'static Production),
    Refuse,
}

/// A state, and its entry in the table of moves for the next terminal.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) state: State,
    pub(super) entry: i16,
}

impl Step {
    /// Whether the parser takes the terminal, unless that depends on the states beneath.
    #[inline(always)]
    pub(super) fn surely_takes(self) -> Option<bool> {
        match self.entry & (REFUSED | TAKEN) {
            TAKEN => Some(true),
            REFUSED => Some(false),
            _ => None,
        }
    }
}

/// A state, and its entries in the table of moves.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) state: State,
    entries: &'static [[u8; 2]],
}

impl Row {
    #[inline(always)]
    pub(super) fn step(self, terminal: TerminalId) -> Step {
        Step { state: self.state, entry: i16::from_le_bytes(self.entries[usize::from(terminal.0)]) }
    }
}

static NO_SHORTCUTS: Shortcuts = Shortcuts::new();

impl Automaton {
    pub(crate) const NONE: Self =
        Self { terminals: 0, nonterminals: 0, moves: &[], gotos: &[], productions: &[], shortcuts: &NO_SHORTCUTS };

    #[inline]
    fn place(&self, state: State, next: Next) -> usize {
        usize::from(state) * (self.terminals + 1) + next.map_or(self.terminals, |terminal| terminal.0.into())
    }

    #[inline(always)]
    pub(super) fn step(&self, state: State, next: Next) -> Step {
        Step { state, entry: i16::from_le_bytes(self.moves[self.place(state, next)]) }
    }

    /// The entries of one state, for when several terminals are tried in it.
    #[inline(always)]
    pub(super) fn row(&self, state: State) -> Row {
        Row { state, entries: &self.moves[usize::from(state) * (self.terminals + 1)..] }
    }

    #[inline(always)]
    pub(super) fn move_of(&self, step: Step) -> Move {
        match step.entry >> FIT_BITS {
            0 => Move::Refuse,
            entry @ 1.. => Move::Shift(entry as State - 1),
            entry => Move::Reduce(&self.productions[!entry as usize]),
        }
    }

    #[inline(always)]
    pub(super) fn next_move(&self, state: State, next: Next) -> Move {
        self.move_of(self.step(state, next))
    }

    #[inline]
    pub(super) fn goto(&self, state: State, nonterminal: u16) -> State {
        State::from_le_bytes(self.gotos[usize::from(state) * self.nonterminals + usize::from(nonterminal)])
    }

    /// Where the parser is after [`goto`](Self::goto), and after all the reductions before `next` that only rename the
    /// symbol.
    #[inline(always)]
    pub(super) fn goto_and_rename(&self, below: State, nonterminal: u16, next: Next) -> Step {
        let key = (u64::from(below) << STATE_BITS | u64::from(nonterminal)) << u8::BITS | self.place(0, next) as u64;
        self.shortcuts.remember(key, move || {
            let mut step = self.step(self.goto(below, nonterminal), next);
            while let Move::Reduce(&Production { length: 1, nonterminal: Some(renamed), action: None, .. }) =
                self.move_of(step)
            {
                step = self.step(self.goto(below, renamed), next);
            }
            step
        })
    }
}
