//! A script that serves both bash and zsh keeps zsh's own expansions behind a test of `ZSH_VERSION`.

use crate::syntax::{Code, Diagnostic, Kind, Node, view};

const SIGN: &str = "ZSH_VERSION";

/// Drops the warnings that such text would fail if it ran, since the script sees to it that it does not.
pub(super) fn excuse(root: Node<'_>, findings: &mut Vec<Diagnostic>) {
    let is_excusable = |found: &Diagnostic| found.code == Code::FailsWhenRun;
    if !findings.iter().any(is_excusable) || !root.text().contains(SIGN) {
        return;
    }
    let mut guarded: Vec<std::ops::Range<usize>> = Vec::new();
    for node in root.stored_descendants() {
        if guarded.last().is_none_or(|outer| outer.end <= node.range().start) && asks_for_zsh(node) {
            guarded.push(node.range());
        }
    }
    let is_guarded = |start: usize| {
        guarded.get(guarded.partition_point(|range| range.end <= start)).is_some_and(|range| range.start <= start)
    };
    findings.retain(|found| !is_excusable(found) || !is_guarded(found.range.start));
}

fn asks_for_zsh(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::If | Kind::Else | Kind::AndOr)
        && view::parts(node).next().is_some_and(|condition| condition.text().contains(SIGN))
}
