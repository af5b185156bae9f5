//! What the comments of a file say should not be reported.

use std::collections::HashMap;
use std::ops::Range;

use super::selector::{Selector, Subject};
use crate::analysis::directives::{self, Directive};
use crate::order::Order;
use crate::syntax::{Code, Diagnostic, Node, quote};

#[derive(Default)]
pub(super) struct Silences {
    scopes: Vec<(Selector, Range<usize>)>,
    /// The scopes that hold for each kind of finding, merged and in order.
    merged: HashMap<Subject, Vec<Range<usize>>>,
}

impl Silences {
    /// Reads the comments under `root`, and adds a finding to `found` for each name in them that means nothing.
    pub(super) fn read(root: Node<'_>, found: &mut Vec<Diagnostic>) -> Self {
        let mut scopes = Vec::new();
        for Directive { comment, setting, scope, .. } in directives::all(root) {
            for (offset, name) in setting.values {
                let selector = match setting.key {
                    "disable" => Selector::from_shellcheck(name),
                    "ignore" | "ignore-file" => {
                        let selector = Selector::from_name(name);
                        found.extend(selector.is_none().then(|| unknown_code(name, comment.range().start + offset)));
                        selector
                    }
                    _ => None,
                };
                scopes.extend(scope.iter().filter_map(|range| Some((selector.clone()?, range.clone()))));
            }
        }
        scopes.order_by(|(_, range)| range.start);
        Self { scopes, merged: HashMap::new() }
    }

    pub(super) fn cover(&mut self, found: &Diagnostic, subject: Subject) -> bool {
        if self.scopes.is_empty() {
            return false;
        }
        let ranges = self.merged.entry(subject).or_insert_with(|| merge(&self.scopes, subject));
        // An unclosed construct is reported where the input ends, so its opener counts too.
        let opener = found.labels.first().filter(|_| found.code == Code::Unclosed);
        let start = opener.map_or(found.range.start, |label| label.range.start);
        ranges[..ranges.partition_point(|range| range.start <= start)].last().is_some_and(|range| start <= range.end)
    }
}

fn merge(scopes: &[(Selector, Range<usize>)], subject: Subject) -> Vec<Range<usize>> {
    let mut merged = Vec::<Range<usize>>::new();
    for (_, range) in scopes.iter().filter(|(selector, _)| selector.matches(subject)) {
        match merged.last_mut() {
            Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
            _ => merged.push(range.clone()),
        }
    }
    merged
}

fn unknown_code(name: &str, start: usize) -> Diagnostic {
    let message = format!("there is no code {}", quote(name));
    Diagnostic::new(Code::UnknownCode, start..start + name.len(), message).suggest(name, Selector::names())
}
