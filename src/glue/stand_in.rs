//! Lets the workbench put a grammar that it has just read in the place of the compiled one.

use std::cell::Cell;

use super::Grammar;

thread_local! {
    static STAND_INS: Cell<&'static [Grammar]> = const { Cell::new(&[]) };
}

/// Everything that `work` parses on this thread uses `grammars` in place of those with the same stems.
pub(crate) fn with_stand_ins<T>(grammars: &'static [Grammar], work: impl FnOnce() -> T) -> T {
    let before = STAND_INS.replace(grammars);
    let result = work();
    STAND_INS.set(before);
    result
}

impl Grammar {
    /// The grammar to parse with: this one, unless it has a stand-in.
    #[inline]
    pub(super) fn current(&'static self) -> &'static Self {
        STAND_INS.get().iter().find(|stand_in| stand_in.stem == self.stem).unwrap_or(self)
    }
}
