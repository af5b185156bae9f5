//! The ways in which users name rules.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::rule::{About, Group};
use super::rules;
use crate::syntax::{Code, Diagnostic, did_you_mean, quote};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Selector {
    All,
    Group(Group),
    Code(Code),
    /// ShellCheck's numbers. One that no rule has is no error, and selects nothing.
    Numbers(RangeInclusive<u16>),
}

/// What a selector can tell findings apart by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    code: Code,
    /// A syntax error is in no group, so that it is only ever silenced by its own name.
    group: Option<Group>,
    number: Option<u16>,
}

impl Subject {
    pub(super) fn new(code: Code, group: Option<Group>, number: Option<u16>) -> Self {
        Self { code, group, number }
    }

    /// One for each kind of finding that the rule can give.
    pub(super) fn all_of(rule: &About) -> impl Iterator<Item = Self> {
        let numbers = rule.shellcheck.iter().copied().map(Some).chain(rule.shellcheck.is_empty().then_some(None));
        numbers.map(|number| Self { code: rule.code, group: Some(rule.group), number })
    }

    pub(super) fn of_rule(found: &Diagnostic) -> Self {
        let group = rules::with_code(found.code).map_or(Group::Fault, |rule| rule.group);
        Self { code: found.code, group: Some(group), number: found.shellcheck }
    }

    /// What a parser finds is on by default, even if a rule in another group has the same code.
    pub(super) fn of_parser(found: &Diagnostic) -> Self {
        let is_lint = !found.is_error() || found.shellcheck.is_some();
        Self { code: found.code, group: is_lint.then_some(Group::Fault), number: found.shellcheck }
    }

    pub(super) fn is_on_by_default(self) -> bool {
        self.group.is_none_or(|group| group == Group::Fault)
    }
}

impl Selector {
    pub(super) fn matches(&self, subject: Subject) -> bool {
        match self {
            Self::All => subject.group.is_some(),
            Self::Group(group) => subject.group == Some(*group),
            Self::Code(code) => subject.code == *code,
            Self::Numbers(numbers) => subject.number.is_some_and(|number| numbers.contains(&number)),
        }
    }

    /// A value of ShellCheck's `disable=`: `all`, `SC2086`, `2086` or `SC2000-SC2100`.
    pub(crate) fn from_shellcheck(name: &str) -> Option<Self> {
        if name == "all" {
            return Some(Self::All);
        }
        let number = |text: &str| text.strip_prefix("SC").or(text.strip_prefix("sc")).unwrap_or(text).parse().ok();
        let (first, last) = name.split_once('-').unwrap_or((name, name));
        Some(Self::Numbers(number(first)?..=number(last)?))
    }

    pub(super) fn from_name(name: &str) -> Option<Self> {
        let group = || Group::ALL.into_iter().find(|group| group.name() == name).map(Self::Group);
        Code::from_name(name).map(Self::Code).or_else(group).or_else(|| Self::from_shellcheck(name))
    }

    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        Code::ALL.iter().map(|code| code.name()).chain(Group::ALL.map(Group::name)).chain(["all"])
    }
}

impl FromStr for Selector {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::from_name(name.trim()).ok_or_else(|| match did_you_mean(name, Self::names()) {
            Some(meant) => format!("there is no code or group {}; did you mean `{meant}`?", quote(name)),
            None => format!("there is no code or group {}; `shlingo explain` lists them", quote(name)),
        })
    }
}
