//! What joins a pest grammar to a LALRPOP grammar and lowers both into the common tree. It knows no language.
//!
//! A language's [`TokenSource`] reads pairs with a [`Scanner`], which turns them into nodes as the grammar's
//! directives say. [`drive`] feeds the tokens to LALRPOP's tables, whose [`Actions`] wrap the nodes in larger ones.

mod actions;
mod driver;
mod grammar;
mod lookahead;
mod recovery;
mod scanner;
mod token;
mod trace;

pub(crate) use actions::Actions;
pub(crate) use driver::drive;
pub(crate) use grammar::{Commands, Grammar, Note, Role, Terminal, TerminalId, Words, pairs};
pub(crate) use scanner::{Lowered, Scanner};
pub(crate) use token::{Expectations, Token, TokenSource};
pub(crate) use trace::Trace;

use crate::syntax::Builder;

/// What all the parsers of one text share, the nested ones too.
pub(crate) struct Session {
    pub(crate) builder: Builder,
    pub(crate) trace: Option<Trace>,
    /// How many pairs and parsers are open around the place being read.
    depth: usize,
    /// How many more steps the search for repairs may take. Hopeless input then stays fast.
    repair_budget: usize,
}

impl Session {
    pub(crate) fn new(text_length: usize) -> Self {
        Self { builder: Builder::new(text_length), trace: None, depth: 0, repair_budget: 20_000_000 }
    }
}

/// Includes the module that `build.rs` makes of a language's two grammars.
macro_rules! include_grammar {
    ($language:literal) => {
        #[allow(warnings, clippy::all, reason = "generated code")]
        pub(crate) mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $language, ".grammar.rs"));
        }
    };
}
pub(crate) use include_grammar;
