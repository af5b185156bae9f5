use super::*;

rule! {
    /// A test has an operator before a word that does not exist.
    "unknown-test", Fault,
    shellcheck: 2058,
    commands: ["[", "test"],
    faulty: "[ -file \"$1\" ] && cat \"$1\"",
    mended: "[ -f \"$1\" ] && cat \"$1\"",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (operator, _) in facts.test(node).unaries().filter(|(operator, _)| !operator.is_known) {
        if !facts.functions().defines("test") {
            findings.report(operator.node.range(), format!("there is no test {} of one word", quote(operator.text)));
        }
    }
}
