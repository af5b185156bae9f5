//! The rules for the SerenityOS Shell.

mod builtin_operands;
mod builtin_option;
mod call;

use self::call::Context;
use super::prelude::*;

pub(in crate::check) struct Rules;

impl Family for Rules {
    type Context<'t> = Context<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("serenity");
    const DIALECTS: &'static [Language] = &[Language::Serenity];

    fn context(script: Script<'_>) -> Context<'_> {
        Context::new(script.root)
    }
}
