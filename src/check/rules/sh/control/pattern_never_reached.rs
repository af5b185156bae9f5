use super::*;

rule! {
    /// A pattern of `case` is never chosen, as an earlier one matches all that it does.
    "pattern-never-reached", Fault,
    shellcheck: 2222,
    kinds: [Case],
    faulty: "case $1 in -h) usage ;; -h) host=$2 ;; esac",
    mended: "case $1 in -h) usage ;; -H) host=$2 ;; esac",
}

fn check<'t>(choice: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for hidden in facts.hidden_patterns(choice).iter() {
        findings
            .report(hidden.later.range(), format!("{} is never chosen", quote(hidden.later.text())))
            .label(hidden.earlier.range(), "this matches first");
    }
}
