//! The common tree and diagnostics. Nothing here knows a language.

mod arena;
mod builder;
mod code;
mod diagnostic;
mod kind;
mod node;
mod token;
mod tree;
pub mod view;

pub(crate) use arena::{Slot, SlotId};
pub(crate) use builder::{Builder, Checkpoint, FINDINGS_LIMIT, Lifted, too_many_findings};
pub use code::{Code, Severity};
pub use diagnostic::{Diagnostic, Fix, Label};
pub(crate) use diagnostic::{did_you_mean, quote};
pub use kind::Kind;
pub use node::Node;
pub use token::{Token, TokenKind};
pub use tree::Tree;

use crate::order::Order;

/// The largest input that is parsed, in bytes.
pub const SIZE_LIMIT: usize = 64 << 20;

/// The most levels that a tree may have. Tools may therefore recurse over a tree.
pub const DEPTH_LIMIT: usize = 1000;

/// Takes a step of a recursion. The caller's thread may have little stack, so this adds some where it runs short.
#[inline]
pub(crate) fn descend<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, step)
}

/// The places of the bits that are set, from the lowest up.
#[inline]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// A tree and what is wrong with its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parse {
    /// The tree. It holds every byte of the text, also when there are errors.
    pub tree: Tree,
    /// The findings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
}

impl Parse {
    /// The diagnostics that are errors.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// Brings the diagnostics back into the order of the text.
    pub(crate) fn order_diagnostics(&mut self) {
        self.diagnostics.order_by(|diagnostic| diagnostic.range.start);
    }

    /// The tree, or else the first error.
    pub(crate) fn into_result(self) -> Result<Tree, Box<Diagnostic>> {
        self.diagnostics.into_iter().find(Diagnostic::is_error).map_or(Ok(self.tree), |error| Err(Box::new(error)))
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }
}
