//! Tools for whoever edits a grammar: its rules, a trial of one rule, coverage by the corpus, and diagrams.
//!
//! They read the grammar files as text, so an edit shows without a build.

mod commands;
pub(crate) mod corpus;
mod coverage;
mod diagram;
mod grammar;
mod trial;
mod words;

pub(crate) use coverage::Coverage;
pub(crate) use diagram::page;
pub(crate) use grammar::{Grammar, STEMS, stem_of};
pub(crate) use trial::Trial;
