//! Applies the fixes of findings, in rounds, until none is left.

use std::collections::HashSet;

use super::checker::Checked;
use super::selection::Selection;
use crate::order::Order;
use crate::syntax::{Diagnostic, Fix};

/// Each round mends one level of nested faults. Fixes that need more than this undo each other.
const MOST_ROUNDS: usize = 40;

/// How many texts may be parsed in one round to find the fixes that break the syntax.
const MOST_TRIALS: usize = 100;

pub(crate) struct Fixer<'a> {
    /// Checks a new version of the text.
    pub(crate) check: &'a dyn Fn(String) -> Checked,
    pub(crate) selection: &'a Selection,
    pub(crate) takes_unsafe: bool,
}

pub(crate) struct Fixed {
    /// The new text, and what is still wrong with it.
    pub(crate) checked: Checked,
    pub(crate) count: usize,
}

impl Fixer<'_> {
    /// `across` holds what the rules across files found in the first text, as they cannot run again.
    ///
    /// There is no result if the fixes never come to an end.
    pub(crate) fn run(&self, mut checked: Checked, mut across: Vec<Diagnostic>) -> Option<Fixed> {
        // A fix that was dropped is known by its old and new text, as its place changes.
        let (mut count, mut dropped) = (0, HashSet::new());
        for _ in 0..MOST_ROUNDS {
            checked.add(across.clone(), self.selection);
            let text = checked.parse.tree.text();
            let key = |fix: &Fix| (text[fix.range.clone()].to_owned(), fix.replacement.clone());
            let offered = self.offered(&checked).filter(|fix| dropped.is_empty() || !dropped.contains(&key(fix)));
            let fixes = without_overlaps(offered.collect());
            if fixes.is_empty() {
                return Some(Fixed { checked, count });
            }
            let mut trial = Trial { fixer: self, old: &checked, kept: Vec::new(), result: None, left: MOST_TRIALS };
            trial.keep_what_parses(&fixes);
            let Some(result) = trial.result else {
                // The fixes that these overlapped now get their turn.
                dropped.extend(fixes.into_iter().map(key));
                checked = (self.check)(text.to_owned());
                continue;
            };
            count += trial.kept.len();
            carry_over(&mut across, &trial.kept);
            checked = result;
        }
        None
    }

    fn offered<'c>(&self, checked: &'c Checked) -> impl Iterator<Item = &'c Fix> {
        let text = checked.parse.tree.text();
        let fixes = checked.parse.diagnostics.iter().filter_map(|found| found.fix.as_ref());
        fixes.filter(move |fix| {
            (fix.is_safe || self.takes_unsafe) && text.get(fix.range.clone()).is_some_and(|old| old != fix.replacement)
        })
    }
}

/// The search for those of a round's fixes after which the text still parses.
struct Trial<'a> {
    fixer: &'a Fixer<'a>,
    old: &'a Checked,
    kept: Vec<&'a Fix>,
    /// The text with the fixes that are kept.
    result: Option<Checked>,
    left: usize,
}

impl<'a> Trial<'a> {
    fn keep_what_parses(&mut self, fixes: &[&'a Fix]) {
        if self.left == 0 {
            return;
        }
        self.left -= 1;
        let new = (self.fixer.check)(apply(self.old.parse.tree.text(), self.kept.iter().chain(fixes).copied()));
        if new.is_as_sound_as(self.result.as_ref().unwrap_or(self.old)) {
            self.kept.extend(fixes);
            self.result = Some(new);
        } else if fixes.len() > 1 {
            drop(new);
            let (first, second) = fixes.split_at(fixes.len() / 2);
            self.keep_what_parses(first);
            self.keep_what_parses(second);
        }
    }
}

impl Checked {
    /// Whether this text parses, and has no more faults of syntax than `old`.
    pub(super) fn is_as_sound_as(&self, old: &Self) -> bool {
        !self.is_broken && !self.is_worse_than(old)
    }

    /// Whether the edit that led from `old` to this text has brought a fault of syntax.
    pub(crate) fn is_worse_than(&self, old: &Self) -> bool {
        self.is_broken && !old.is_broken || self.syntax_faults > old.syntax_faults
    }
}

/// Of fixes that overlap or touch, the first stays. The others are found again in the next round.
fn without_overlaps(mut fixes: Vec<&Fix>) -> Vec<&Fix> {
    fixes.order_by(|fix| (fix.range.start, fix.range.end));
    fixes.dedup_by(|later, earlier| later.range.start <= earlier.range.end);
    fixes
}

/// `fixes` are in order, and do not overlap.
pub(crate) fn apply<'f>(text: &str, fixes: impl IntoIterator<Item = &'f Fix>) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for fix in fixes {
        result.extend([&text[copied..fix.range.start], &fix.replacement]);
        copied = fix.range.end;
    }
    result + &text[copied..]
}

/// Moves findings to where their text is after `fixes`, and drops those whose text has changed.
pub(super) fn carry_over(findings: &mut Vec<Diagnostic>, fixes: &[&Fix]) {
    let mut shifts = vec![0];
    for fix in fixes {
        shifts.push(shifts[shifts.len() - 1] + fix.replacement.len().cast_signed() - fix.range.len().cast_signed());
    }
    findings.retain_mut(|found| {
        found.ranges_mut().all(|range| {
            let before = fixes.partition_point(|fix| fix.range.end <= range.start);
            let is_untouched = fixes.get(before).is_none_or(|next| range.end <= next.range.start);
            let moved = |offset: usize| offset.saturating_add_signed(shifts[before]);
            *range = moved(range.start)..moved(range.end);
            is_untouched
        })
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::NoSources;
    use crate::check::Checker;
    use crate::lang::{Language, Options};
    use crate::syntax::Code;

    /// Fixes `text` as if a rule offered each of `edits` wherever its first half stands.
    fn fixed(text: &str, edits: &[(&str, &str)]) -> Option<String> {
        let (selection, options) = (&Selection::default(), &Options::default());
        let check = |text: String| {
            let checker = Checker { language: Language::Posix, options, selection, sources: &NoSources };
            let mut checked = checker.check(text.clone());
            for (old, new) in edits {
                let places = text.match_indices(old).map(|(start, _)| start..start + old.len());
                let found = places.map(|place| Diagnostic::new(Code::Crlf, place.clone(), "").fix(place, *new));
                checked.add(found.collect(), selection);
            }
            checked
        };
        let fixed = Fixer { check: &check, selection, takes_unsafe: false }.run(check(text.to_owned()), Vec::new());
        fixed.map(|fixed| fixed.checked.parse.tree.text().to_owned())
    }

    #[test]
    fn a_fix_that_breaks_the_syntax_is_dropped_and_the_others_are_kept() {
        assert_eq!(fixed("x a b a\n", &[("a", "c"), ("b", "(")]).as_deref(), Some("x c b c\n"));
        assert_eq!(fixed("x ab\n", &[("ab", "("), ("b", "c")]).as_deref(), Some("x ac\n"));
    }

    #[test]
    fn fixes_that_overlap_take_rounds() {
        assert_eq!(fixed("x abc\n", &[("ab", "Ab"), ("bc", "bC")]).as_deref(), Some("x AbC\n"));
    }

    #[test]
    fn fixes_that_never_end_give_no_text() {
        assert_eq!(fixed("x a\n", &[("a", "b"), ("b", "a")]), None);
    }
}
