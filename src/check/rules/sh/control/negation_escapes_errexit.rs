use super::*;

rule! {
    /// `set -e` ignores a command that starts with `!`, so such a check can never end the script.
    "negation-escapes-errexit", Risk,
    shellcheck: [2251, 2314],
    kinds: [Negation],
    faulty: "set -e\n! grep -q error log\necho clean",
    mended: "set -e\nif grep -q error log; then exit 1; fi\necho clean",
}

fn check<'t>(negation: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let is_statement = negation.parent().is_some_and(|list| matches!(list.kind(), Kind::Program | Kind::Body));
    if is_statement && flow::status_of(negation) == flow::Status::Dropped && facts.settings().exits_on_error(negation) {
        findings
            .report(negation.range(), "the script goes on whatever this gives, as `set -e` ignores `!`")
            .help("add `|| exit 1`")
            .shellcheck(if facts.script.language == Language::Bats { 2314 } else { 2251 });
    }
}
