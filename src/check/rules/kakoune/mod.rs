//! The rules for Kakoune.

use std::path::Path;

use super::prelude::*;

pub(in crate::check) struct Rules;

pub(in crate::check) type Context<'t> = Script<'t>;

impl Family for Rules {
    type Context<'t> = Context<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("kakoune");
    const DIALECTS: &'static [Language] = &[Language::Kakoune];

    fn context(script: Script<'_>) -> Context<'_> {
        script
    }
}

/// What a walk keeps of a file for the rules across files.
pub(crate) struct Summary;

pub(in crate::check) fn summarise(_: &Context<'_>) -> Summary {
    Summary
}

/// The files that are checked together.
pub(crate) struct Project<'s>(std::marker::PhantomData<&'s Summary>);

impl<'s> Project<'s> {
    pub(crate) fn new(_files: &[(&'s Path, &'s Summary)], _is_whole: bool) -> Self {
        Self(std::marker::PhantomData)
    }
}
