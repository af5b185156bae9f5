//! The rules for sh and the shells that extend it.

use super::prelude::*;

pub(in crate::check) struct Rules;

pub(in crate::check) type Context<'t> = Script<'t>;

impl Family for Rules {
    type Context<'t> = Context<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("sh");
    const DIALECTS: &'static [Language] =
        &[Language::Bash, Language::Posix, Language::Dash, Language::Busybox, Language::Bats, Language::Yash];

    fn context(script: Script<'_>) -> Context<'_> {
        script
    }
}
