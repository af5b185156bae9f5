//! The rules that need the facts of no one language.

use super::prelude::*;

pub(in crate::check) struct Rules;

pub(in crate::check) type Context<'t> = Script<'t>;

impl Family for Rules {
    type Context<'t> = Context<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("common");
    const DIALECTS: &'static [Language] = Language::ALL;

    fn context(script: Script<'_>) -> Context<'_> {
        script
    }
}
