//! Where a rule puts what it finds.

use std::ops::Range;

use super::rule::About;
use crate::syntax::{Code, Diagnostic};

pub(super) struct Findings<'f> {
    pub(super) rule: &'static About,
    pub(super) found: &'f mut Vec<Diagnostic>,
}

/// A finding that has been reported, and to which more can be added.
pub(super) struct Finding<'f>(&'f mut Diagnostic);

impl Findings<'_> {
    /// Reports a fault at `range`. The message says what will go wrong, in lower case and with no full stop.
    pub(super) fn report(&mut self, range: Range<usize>, message: impl Into<String>) -> Finding<'_> {
        let mut finding = Diagnostic::new(self.rule.code, range, message);
        (finding.severity, finding.shellcheck) = (self.rule.severity, self.rule.shellcheck.first().copied());
        let index = self.found.len();
        self.found.push(finding);
        Finding(&mut self.found[index])
    }
}

impl Finding<'_> {
    pub(super) fn help(self, help: impl Into<String>) -> Self {
        self.change(|finding| finding.help(help))
    }

    pub(super) fn label(self, range: Range<usize>, message: impl Into<String>) -> Self {
        self.change(|finding| finding.label(range, message))
    }

    /// Offers an edit after which a script that works does the same.
    pub(super) fn fix(self, range: Range<usize>, replacement: impl Into<String>) -> Self {
        self.change(|finding| finding.fix(range, replacement))
    }

    /// Offers an edit that is a guess, or that can change what a working script does.
    pub(super) fn unsafe_fix(self, range: Range<usize>, replacement: impl Into<String>) -> Self {
        self.change(|finding| finding.unsafe_fix(range, replacement))
    }

    /// Offers the closest of `known` in place of `written`, which lies at the finding's range.
    pub(super) fn suggest<'k>(self, written: &str, known: impl IntoIterator<Item = &'k str>) -> Self {
        self.change(|finding| finding.suggest(written, known))
    }

    /// Chooses among the numbers of a rule that has several.
    pub(super) fn shellcheck(self, number: u16) -> Self {
        self.change(|finding| finding.shellcheck(number))
    }

    fn change(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        let stand_in = Diagnostic::new(Code::UnknownCode, 0..0, String::new());
        *self.0 = change(std::mem::replace(self.0, stand_in));
        self
    }
}
