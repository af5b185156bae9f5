//! What the productions of a command grammar can ask for.

use std::cell::Cell;

use super::Note;
use crate::syntax::{Code, Kind};

/// Where a production's finding lies, and when it holds.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Production,
    NextToken,
    NextTokenIfReserved,
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Node(Kind),
    Retag(Kind),
    Report(Place, Code, &'static str, &'static str),
}

/// The `tree` that a command grammar's actions call. The driver carries each request out, as it knows the range.
#[derive(Default)]
pub(crate) struct Actions(Cell<Option<Action>>);

impl Actions {
    /// Makes everything in the production the children of a new node.
    pub(crate) fn node(&self, kind: Kind) {
        self.0.set(Some(Action::Node(kind)));
    }

    /// Gives the production's last token another kind.
    pub(crate) fn retag(&self, kind: Kind) {
        self.0.set(Some(Action::Retag(kind)));
    }

    /// Reports a finding at the production. `{}` stands for its text, and `help` may be empty.
    pub(crate) fn report(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.set(Some(Action::Report(Place::Production, code, message, help)));
    }

    /// Reports a finding at the token after the production.
    pub(crate) fn report_next(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.set(Some(Action::Report(Place::NextToken, code, message, help)));
    }

    /// Reports a finding at the token after the production, if that is a reserved word.
    pub(crate) fn report_next_keyword(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.set(Some(Action::Report(Place::NextTokenIfReserved, code, message, help)));
    }

    #[inline]
    pub(super) fn of(call: fn(&Self)) -> Option<Action> {
        let tree = Self::default();
        call(&tree);
        tree.0.take()
    }
}

pub(super) fn note(code: Code, message: &'static str, help: &'static str) -> Note {
    Note { code, message, help: Some(help).filter(|help| !help.is_empty()), fix: None }
}
