use super::*;

rule! {
    /// The `[` of sh compares with `=`, and fails on `==`.
    "double-equals-in-sh", Portability,
    shellcheck: 3014,
    dialects: [Posix, Dash],
    embedded: false,
    commands: ["[", "test"],
    faulty: "[ \"$1\" == a ] && echo same",
    mended: "[ \"$1\" = a ] && echo same",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (_, operator, _) in facts.test(node).binaries().filter(|(_, operator, _)| operator.text == "==") {
        findings
            .report(operator.node.range(), "the `[` of sh has no `==`")
            .help("write `=`")
            .fix(operator.node.range(), "=");
    }
}
