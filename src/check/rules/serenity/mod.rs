//! The rules for the SerenityOS Shell.

use super::prelude::*;

pub(in crate::check) struct Rules;

pub(in crate::check) type Context<'t> = Script<'t>;

impl Family for Rules {
    type Context<'t> = Context<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("serenity");
    const DIALECTS: &'static [Language] = &[Language::Serenity];

    fn context(script: Script<'_>) -> Context<'_> {
        script
    }
}
