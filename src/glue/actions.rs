//! What the productions of a command grammar can ask for.

use std::cell::Cell;

use super::Note;
use crate::syntax::{Code, Kind};

/// Where a production's finding lies, and when it holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    Production,
    NextToken,
    NextTokenIfReserved,
    NextTokenUnlessSeparator,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Node(Kind),
    Retag(Kind),
    Report(Place, Note),
}

/// The `tree` that a command grammar's actions call. The compiler runs them, and the driver carries each request out.
pub(crate) struct Actions(Cell<Option<Action>>);

impl Actions {
    pub(crate) const fn new() -> Self {
        Self(Cell::new(None))
    }

    /// Makes everything in the production the children of a new node.
    pub(crate) const fn node(&self, kind: Kind) {
        self.0.replace(Some(Action::Node(kind)));
    }

    /// Gives the production's last token another kind.
    pub(crate) const fn retag(&self, kind: Kind) {
        self.0.replace(Some(Action::Retag(kind)));
    }

    /// Reports a finding at the production. `{}` stands for its text, and `help` may be empty.
    pub(crate) const fn report(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.replace(Some(Action::Report(Place::Production, note(code, message, help))));
    }

    /// The same for a finding that ShellCheck knows under `number`.
    pub(crate) const fn report_as(&self, number: u16, code: Code, message: &'static str, help: &'static str) {
        let note = Note { shellcheck: Some(number), ..note(code, message, help) };
        self.0.replace(Some(Action::Report(Place::Production, note)));
    }

    /// Reports a finding at the token after the production.
    pub(crate) const fn report_next(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.replace(Some(Action::Report(Place::NextToken, note(code, message, help))));
    }

    /// Reports a finding at the token after the production, if that is a reserved word.
    pub(crate) const fn report_next_keyword(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.replace(Some(Action::Report(Place::NextTokenIfReserved, note(code, message, help))));
    }

    /// Reports a finding at the token after the production, unless that is `;`, a line end or the end of the input.
    pub(crate) const fn report_next_unless_end(&self, code: Code, message: &'static str, help: &'static str) {
        self.0.replace(Some(Action::Report(Place::NextTokenUnlessSeparator, note(code, message, help))));
    }

    pub(crate) const fn request(&self) -> Action {
        self.0.get().expect("an action makes one call on `tree`")
    }
}

const fn note(code: Code, message: &'static str, help: &'static str) -> Note {
    Note { code, message, help: if help.is_empty() { None } else { Some(help) }, fix: None, shellcheck: None }
}
