//! A record of what the grammars did, for the workbench. Normal parsing keeps none.

use std::collections::HashSet;
use std::ops::Range;

use super::{Grammar, Production, RuleId, Terminal};

#[derive(Default)]
pub(crate) struct Trace {
    /// Whether to keep `calls`, whose size is quadratic in that of the text.
    pub(crate) keeps_calls: bool,
    /// Each call into pest: the grammar, the rule and its input.
    pub(crate) calls: HashSet<(&'static str, String, String)>,
    /// Each production that was reduced, and its grammar.
    pub(crate) productions: HashSet<(&'static str, &'static str)>,
    /// What the productions asked for, in order.
    #[cfg(test)]
    pub(crate) actions: Vec<super::Action>,
    /// Each token that a parser took, with its text.
    pub(crate) tokens: Vec<(Terminal, Range<usize>, String)>,
}

impl Trace {
    #[cold]
    pub(super) fn call(&mut self, grammar: &Grammar, rule: RuleId, text: &str) {
        if self.keeps_calls {
            self.calls.insert((grammar.stem, grammar.words.names[rule.index()].to_owned(), text.to_owned()));
        }
    }

    #[cold]
    pub(super) fn production(&mut self, grammar: &Grammar, production: &Production) {
        self.productions.insert((grammar.stem, production.text));
        #[cfg(test)]
        self.actions.extend(production.action);
    }

    #[cold]
    pub(super) fn token(&mut self, terminal: Terminal, range: Range<usize>, text: &str) {
        self.tokens.push((terminal, range, text.to_owned()));
    }
}
