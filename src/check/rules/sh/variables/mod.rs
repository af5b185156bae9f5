//! Where variables are set and read.

pub(super) mod array_without_index;
pub(super) mod assigned_in_subshell;
pub(super) mod list_into_string;
pub(super) mod local_outside_function;
pub(super) mod misspelt_variable;
pub(super) mod read_after_subshell;
pub(super) mod status_hidden_by_declaration;
pub(super) mod string_into_array;
pub(super) mod unassigned_variable;
pub(super) mod unused_variable;

use super::*;
use crate::analysis::sh::lists::KNOWN_VARIABLES;
use crate::analysis::sh::variables::{Access, Use, Value, Variables};

static OF_BATS: List = List::named("bats variables");

/// Whether the shell, or the program that started it, gives the name a meaning.
fn is_known(name: &str, facts: &Facts<'_>) -> bool {
    KNOWN_VARIABLES.has(name)
        || facts.script.language == Language::Bats && (OF_BATS.has(name) || name.starts_with("BATS_"))
        || facts.script.host.is_some() && name.starts_with("kak_")
}

/// The first read of each variable that nothing is known to set.
fn never_set<'f, 't>(facts: &'f Facts<'t>) -> impl Iterator<Item = &'f Use<'t>> {
    facts.variables().never_set().filter(|found| !is_known(found.name, facts) && !facts.sourced().writes(found.name))
}

/// What a message calls the subshell that a node of this kind makes.
fn subshell_name(cause: Kind) -> &'static str {
    match cause {
        Kind::Pipeline => "the pipeline",
        Kind::Substitution | Kind::Backquote => "the substitution",
        Kind::Background | Kind::Coprocess => "the job",
        _ => "the subshell",
    }
}
