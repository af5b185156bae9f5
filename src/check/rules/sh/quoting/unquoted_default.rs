use super::*;

rule! {
    /// `: ${name:=value}` searches for files that match the value, only to throw them away.
    "unquoted-default", Style,
    shellcheck: 2223,
    faulty: ": ${MODE:=fast}",
    mended: ": \"${MODE:=fast}\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.unquoted().iter().filter(|found| is_default_for_nothing(found)) {
        offer_quotes(findings.report(found.node.range(), "the value is read as a glob, for nothing"), found.node);
    }
}
