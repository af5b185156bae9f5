//! Runs the rules of `grammars/sh_values.pest` on the values of words.

use std::ops::Range;

use crate::glue::{self, RuleId, Session};
use crate::lang::grammars::sh_values::SH_VALUES;
pub(crate) use crate::lang::grammars::sh_values::rule as form;

/// Whether `text` is of this form.
pub(crate) fn is(form: RuleId, text: &str) -> bool {
    glue::matches(&SH_VALUES, form, text)
}

/// The parts of `text`, outer ones first. There are none if it is not of this form.
pub(crate) fn parts(form: RuleId, text: &str) -> Vec<(RuleId, Range<usize>)> {
    glue::pairs(&SH_VALUES, form, text, &mut Session::new(0))
}

/// How many arguments one round of a format of `printf` takes, if that is certain.
pub(crate) fn arguments_of_format(format: &str) -> Option<usize> {
    let parts = parts(form::FORMAT, format);
    parts.iter().all(|(part, _)| [form::CONVERSION, form::TAKEN_WIDTH].contains(part)).then_some(parts.len())
}
