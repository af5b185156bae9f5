//! The rules for Kakoune. They read the outline of a script, which one walk of its tree has made.

mod between_files;
mod commands;
mod notations;
mod shell;
mod words;

use self::words::{fault_in, fault_of, is_register, long_register_names, report_fault};
use super::prelude::*;
use crate::analysis::kakoune::{Call, HOLE, Outline, Word};
pub(crate) use crate::analysis::kakoune::{Project, Summary};
use crate::lang::kakoune::arguments::Argument;
use crate::lang::kakoune::builtins::builtins;
use crate::syntax::Code;

pub(in crate::check) struct Rules;

impl Family for Rules {
    type Context<'t> = Outline<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("kakoune");
    const DIALECTS: &'static [Language] = &[Language::Kakoune];

    fn context(script: Script<'_>) -> Outline<'_> {
        Outline::of_file(script.root)
    }
}
