//! Runs the rules of `grammars/sh_values.pest` on the values of words.

use std::ops::Range;

use crate::glue::{self, RuleId};
use crate::lang::grammars::sh_values::SH_VALUES;
pub(crate) use crate::lang::grammars::sh_values::rule as form;

/// Whether `text` is of this form.
pub(crate) fn is(form: RuleId, text: &str) -> bool {
    glue::matches(&SH_VALUES, form, text)
}

/// The parts of `text`, outer ones first. There are none if it is not of this form.
pub(crate) fn parts(form: RuleId, text: &str) -> Vec<(RuleId, Range<usize>)> {
    glue::pairs(&SH_VALUES, form, text)
}

/// What one round of a format of `printf` takes.
#[derive(Default)]
pub(crate) struct Format {
    pub(crate) arguments: usize,
    /// Whether the last directive pads its text to a width.
    pub(crate) ends_in_width: bool,
}

impl Format {
    /// There is none if a directive is unknown, or may do without its argument.
    pub(crate) fn read(text: &str) -> Option<Self> {
        parts(form::FORMAT, text).into_iter().try_fold(
            Self::default(),
            |Self { arguments, .. }, (part, _)| match part {
                form::CONVERSION => Some(Self { arguments: arguments + 1, ends_in_width: false }),
                form::TAKEN_WIDTH => Some(Self { arguments: arguments + 1, ends_in_width: true }),
                form::FIXED_WIDTH => Some(Self { arguments, ends_in_width: true }),
                _ => None,
            },
        )
    }
}
