//! Which rules are on.

use std::sync::OnceLock;

use super::plan::Plan;
use super::rule::{About, Family, Group};
use super::rules::{common, kakoune, serenity, sh};
use crate::lang::Language;

/// The rules that are on. It is worth keeping from file to file, as it arranges them once for each language.
#[derive(Default)]
pub(crate) struct Selection {
    pub(super) common: Plans<common::Rules>,
    pub(super) sh: Plans<sh::Rules>,
    pub(super) embedded_sh: Plans<sh::Rules>,
    pub(super) kakoune: Plans<kakoune::Rules>,
    pub(super) serenity: Plans<serenity::Rules>,
}

impl Selection {
    pub(super) fn is_on(&self, rule: &About) -> bool {
        rule.group == Group::Fault
    }
}

/// The plan of one family for each language, made when it is first needed.
pub(super) struct Plans<F: Family>([OnceLock<Box<Plan<F>>>; 16]);

impl<F: Family> Default for Plans<F> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<F: Family> Plans<F> {
    pub(super) fn get(&self, language: Language, is_on: impl Fn(&About) -> bool) -> &Plan<F> {
        self.0[language as usize].get_or_init(|| Box::new(Plan::new(language, is_on)))
    }
}
