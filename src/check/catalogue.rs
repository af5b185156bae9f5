//! What there is to say about each code, for `shlingo explain`, the manual and the reports.

use super::rule::{About, Group};
use super::rules;
use super::selector::{Selector, Subject};
use super::syntax_examples;
use crate::lang::Language;
use crate::order::Order;
use crate::syntax::Code;

pub(crate) struct Entry {
    pub(crate) code: Code,
    /// A syntax error is in no group.
    pub(crate) group: Option<Group>,
    pub(crate) shellcheck: Vec<u16>,
    /// The languages of its rules. It is empty if only a parser reports it.
    pub(crate) languages: Vec<Language>,
    /// Paragraphs of Markdown, each on one line. The first is the summary.
    pub(crate) explanation: Vec<String>,
    pub(crate) examples: Vec<Example>,
}

#[derive(Clone, Copy)]
pub(crate) struct Example {
    pub(crate) language: Language,
    pub(crate) faulty: &'static str,
    pub(crate) mended: &'static str,
}

impl Entry {
    /// The entries of all codes, by name.
    pub(crate) fn all() -> Vec<Self> {
        let mut entries: Vec<_> = Code::ALL.iter().copied().map(Self::of).collect();
        entries.order_by(|entry| entry.code.name());
        entries
    }

    pub(crate) fn of(code: Code) -> Self {
        let mut entry = Self {
            code,
            group: (code.severity() != crate::syntax::Severity::Error).then_some(Group::Fault),
            shellcheck: Vec::new(),
            languages: Vec::new(),
            explanation: vec![code.summary().to_owned()],
            examples: Vec::from_iter(syntax_examples::of(code)),
        };
        rules::all().filter(|rule| rule.code == code).for_each(|rule| entry.add(rule));
        entry
    }

    fn add(&mut self, rule: &About) {
        self.group = Some(rule.group);
        extend_with_new(&mut self.shellcheck, rule.shellcheck.iter().copied());
        extend_with_new(&mut self.languages, rule.dialects.iter().copied());
        let paragraphs = rule.explanation.split(|line| line.trim().is_empty());
        let paragraphs = paragraphs.map(|lines| Vec::from_iter(lines.iter().map(|line| line.trim())).join(" "));
        extend_with_new(&mut self.explanation, paragraphs);
        self.examples.push(Example { language: rule.dialects[0], faulty: rule.faulty, mended: rule.mended });
    }

    pub(crate) fn is_named_by(&self, selector: &Selector) -> bool {
        let numbers = self.shellcheck.iter().copied().map(Some).chain([None]);
        *selector == Selector::All
            || numbers.into_iter().any(|number| selector.matches(Subject::new(self.code, self.group, number)))
    }

    /// `SC2086` and the like.
    pub(crate) fn numbers(&self) -> Vec<String> {
        self.shellcheck.iter().map(|number| format!("SC{number}")).collect()
    }
}

fn extend_with_new<T: PartialEq>(list: &mut Vec<T>, items: impl Iterator<Item = T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}
