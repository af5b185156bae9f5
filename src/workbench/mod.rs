//! Tools for whoever edits a grammar: its rules, a trial of one rule, coverage by the corpus, and diagrams.
//!
//! They read the grammar files as text, so an edit shows without a build.

mod commands;
pub(crate) mod corpus;
mod coverage;
mod diagram;
#[cfg(test)]
mod differential;
mod grammar;
mod optimizing;
pub(crate) mod regression;
mod shelf;
mod snapshot;
mod stand_in;
mod trial;
mod words;

pub(crate) use coverage::{Coverage, Items};
pub(crate) use diagram::page;
pub(crate) use grammar::Grammar;
pub(crate) use shelf::Shelf;
pub(crate) use stand_in::stand_ins;
pub(crate) use trial::Trial;

// The tests give `snapshot.rs` the same names.
use crate::{Kind, Language, Node, Parse};
