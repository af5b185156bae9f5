use std::collections::HashSet;

use super::*;

rule! {
    /// A pattern of `case` matches all that a later one does, so the later one is never chosen.
    "pattern-hides-later", Fault,
    shellcheck: 2221,
    kinds: [Case],
    faulty: "case $1 in *.gz) gunzip \"$1\" ;; *.tar.gz) tar xf \"$1\" ;; esac",
    mended: "case $1 in *.tar.gz) tar xf \"$1\" ;; *.gz) gunzip \"$1\" ;; esac",
}

fn check<'t>(choice: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let mut reported = HashSet::new();
    for hidden in facts.hidden_patterns(choice).iter().filter(|hidden| reported.insert(hidden.earlier.range().start)) {
        findings
            .report(
                hidden.earlier.range(),
                format!("this takes all that the later {} would match", quote(hidden.later.text())),
            )
            .help("put the narrower pattern first");
    }
}
