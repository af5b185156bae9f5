//! Which rules are on.

use std::sync::{LazyLock, OnceLock};

use super::plan::Plan;
use super::rule::{About, Family};
use super::rules::{common, kakoune, serenity, sh};
use super::selector::{Selector, Subject};
use crate::lang::Language;

/// Turns some rules on or off.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Choice {
    Select(Selector),
    Ignore(Selector),
}

impl Choice {
    /// The choices of one source, such as the flags, in the order in which they count: `ignore` wins.
    pub(crate) fn list(
        select: impl IntoIterator<Item = Selector>,
        ignore: impl IntoIterator<Item = Selector>,
    ) -> Vec<Self> {
        select.into_iter().map(Self::Select).chain(ignore.into_iter().map(Self::Ignore)).collect()
    }
}

/// The rules that are on. It is worth keeping from file to file, as it arranges them once for each language.
#[derive(Default)]
pub(crate) struct Selection {
    choices: Vec<Choice>,
    pub(super) common: Plans<common::Rules>,
    pub(super) sh: Plans<sh::Rules>,
    pub(super) embedded_sh: Plans<sh::Rules>,
    pub(super) kakoune: Plans<kakoune::Rules>,
    pub(super) serenity: Plans<serenity::Rules>,
}

impl Selection {
    /// The default rules, changed by each of `choices` in turn.
    pub(crate) fn new(choices: Vec<Choice>) -> Self {
        Self { choices, ..Self::default() }
    }

    /// The default rules, which are arranged only once.
    pub(super) fn usual() -> &'static Self {
        static USUAL: LazyLock<Selection> = LazyLock::new(Selection::default);
        &USUAL
    }

    pub(super) fn adds_rules(&self) -> bool {
        self.choices.iter().any(|choice| matches!(choice, Choice::Select(_)))
    }

    pub(super) fn is_on(&self, rule: &About) -> bool {
        Subject::all_of(rule).any(|subject| self.reports(subject))
    }

    pub(super) fn reports(&self, subject: Subject) -> bool {
        let last_word = self.choices.iter().rev().find_map(|choice| match choice {
            Choice::Select(selector) => selector.matches(subject).then_some(true),
            Choice::Ignore(selector) => selector.matches(subject).then_some(false),
        });
        last_word.unwrap_or(subject.is_on_by_default())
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
