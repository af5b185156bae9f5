//! Names, scopes, flow and the links among files. The analyses read trees; they are handed other files and open none.

pub(crate) mod directives;
pub(crate) mod kakoune;
pub(crate) mod payload;
mod script;
pub(crate) mod sh;
pub(crate) mod symbols;

pub(crate) use script::{NoSources, Script, Sources, Summary};
