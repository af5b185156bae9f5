//! Runs the rules for Kakoune on a file, and on the commands that it puts together as it runs.

use std::sync::LazyLock;

use super::plan::Plan;
use super::rules::kakoune::{Rules, Summary};
use crate::analysis::kakoune::Outline;
use crate::lang::Language;
use crate::order::Order;
use crate::syntax::{Code, Diagnostic, Node};

/// Commands that print commands that print commands are followed this far.
const DEEPEST_FRAGMENT: usize = 4;

/// The rules whose findings [`parse`](super::parse) gives. They need no more than one command to be whole.
static BASIC: LazyLock<Plan<Rules>> = LazyLock::new(|| {
    use Code::{InvalidArgument, UnknownHook, UnknownScope, UnknownValue};
    Plan::new(Language::Kakoune, |rule| {
        matches!(rule.code, UnknownHook | UnknownScope | InvalidArgument | UnknownValue)
    })
});

/// Adds what `plan` finds. A file that an error of syntax has broken has no plan, and gets only the basic findings.
pub(super) fn check(root: Node<'_>, plan: Option<&Plan<Rules>>, found: &mut Vec<Diagnostic>) -> Summary {
    let Some(plan) = plan else {
        found.append(&mut basic_findings(root));
        let mut summary = run(root, &Outline::of_file(root), &BASIC, 0).1;
        summary.uses.clear();
        return summary.finish();
    };
    let (mut findings, summary) = run(root, &Outline::of_file(root), plan, 0);
    // A format of `printf` may be printed several times.
    findings.order_by(|finding| (finding.range.start, finding.code.name()));
    findings.dedup_by_key(|finding| (finding.range.clone(), finding.code));
    found.append(&mut findings);
    summary.finish()
}

fn run<'t>(root: Node<'t>, outline: &Outline<'t>, plan: &Plan<Rules>, depth: usize) -> (Vec<Diagnostic>, Summary) {
    let (mut found, mut summary) = (Vec::new(), Summary::of(outline));
    plan.run(root, outline, &mut found);
    for fragment in outline.fragments().iter().filter(|_| depth < DEEPEST_FRAGMENT) {
        let (mut inner, inner_summary) = run(fragment.root(), &fragment.outline(), plan, depth + 1);
        inner.iter_mut().for_each(|finding| fragment.relocate(finding));
        found.extend(inner.into_iter().filter(|_| fragment.is_trusted));
        summary.absorb(inner_summary, fragment);
    }
    (found, summary)
}

pub(super) fn basic_findings(root: Node<'_>) -> Vec<Diagnostic> {
    fn search<'t>(root: Node<'t>, outline: &Outline<'t>, depth: usize) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        BASIC.run(root, outline, &mut found);
        for fragment in outline.reparsed().filter(|_| depth < DEEPEST_FRAGMENT) {
            let mut inner = search(fragment.root(), &fragment.outline(), depth + 1);
            inner.iter_mut().for_each(|finding| fragment.relocate(finding));
            found.append(&mut inner);
        }
        found
    }
    search(root, &Outline::of_file(root), 0)
}
