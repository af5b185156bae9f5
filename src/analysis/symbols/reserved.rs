//! The names that a language itself gives a meaning, so that a script can neither give them up nor take them.

use super::Namespace;
use crate::analysis::kakoune::{Space, is_built_in};
use crate::analysis::sh::lists::{KNOWN_VARIABLES, List};
use crate::lang::{Language, serenity};

static BUILT_INS: List = List::named("built-ins");
static BASH_BUILT_INS: List = List::named("bash built-ins");
static HOOK_FUNCTIONS: List = List::named("hook functions");
static BATS_FUNCTIONS: List = List::named("bats functions");
static BATS_VARIABLES: List = List::named("bats variables");

pub(crate) fn is_reserved(namespace: Namespace, name: &str, language: Language) -> bool {
    match (namespace, language) {
        (Namespace::Function, Language::Serenity) => {
            serenity::builtin(name.as_bytes()).is_some() || name == "PROMPT" || name.starts_with("_complete_")
        }
        (Namespace::Variable, Language::Serenity) if matches!(name, "it" | "ARGV" | "PROMPT") => true,
        (Namespace::Function, Language::Bats) if BATS_FUNCTIONS.has(name) => true,
        (Namespace::Variable, Language::Bats) if BATS_VARIABLES.has(name) || name.starts_with("BATS_") => true,
        (Namespace::Function, _) => [&BUILT_INS, &BASH_BUILT_INS, &HOOK_FUNCTIONS].iter().any(|list| list.has(name)),
        (Namespace::Variable, _) => KNOWN_VARIABLES.has(name),
        (Namespace::Command, _) => is_built_in(Space::Command, name),
        (Namespace::Option, _) => is_built_in(Space::Option, name),
        (Namespace::UserMode, _) => is_built_in(Space::UserMode, name),
        (Namespace::Module, _) => false,
    }
}
