//! A record of what the grammars did, for the workbench. Normal parsing keeps none.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;

use super::Terminal;

#[derive(Default)]
pub(crate) struct Trace {
    /// Whether to keep `calls`, whose size is quadratic in that of the text.
    pub(crate) keeps_calls: bool,
    /// Each call into pest: the grammar, the rule and its input.
    pub(crate) calls: BTreeSet<(&'static str, String, String)>,
    /// Each production that was reduced, and its grammar.
    pub(crate) productions: BTreeSet<(&'static str, &'static str)>,
    /// Each token that a parser took, with its text.
    pub(crate) tokens: Vec<(Terminal, Range<usize>, String)>,
}

impl Trace {
    #[cold]
    pub(super) fn call(&mut self, grammar: &'static str, rule: impl Debug, text: &str) {
        if self.keeps_calls {
            self.calls.insert((grammar, format!("{rule:?}"), text.to_owned()));
        }
    }

    #[cold]
    pub(super) fn production(&mut self, grammar: &'static str, text: &'static str) {
        self.productions.insert((grammar, text));
    }

    #[cold]
    pub(super) fn token(&mut self, terminal: Terminal, range: Range<usize>, text: &str) {
        self.tokens.push((terminal, range, text.to_owned()));
    }
}
