//! The rules: a folder for each family of languages, and a file for each rule.

pub(super) mod common;
pub(crate) mod kakoune;
pub(super) mod serenity;
pub(super) mod sh;

use super::rule::{About, Family};

/// What every family gives to its rules, which start with `use super::*`.
mod prelude {
    pub(super) use crate::analysis::Script;
    pub(super) use crate::check::findings::Findings;
    pub(super) use crate::check::rule::{Family, Rule, registry, rule};
    pub(super) use crate::lang::Language;
    pub(super) use crate::syntax::{Kind, Node, quote, view};
}

/// Every rule of every family.
pub(crate) fn all() -> impl Iterator<Item = &'static About> {
    fn of<F: Family>() -> impl Iterator<Item = &'static About> {
        F::RULES.iter().map(|rule| &rule.about)
    }
    of::<common::Rules>().chain(of::<sh::Rules>()).chain(of::<kakoune::Rules>()).chain(of::<serenity::Rules>())
}

/// The rule that reports `code`, unless only a parser does.
pub(crate) fn with_code(code: crate::syntax::Code) -> Option<&'static About> {
    all().find(|rule| rule.code == code)
}
