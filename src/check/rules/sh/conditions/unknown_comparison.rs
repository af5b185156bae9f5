use super::*;

rule! {
    /// A test has an operator between two words that does not exist.
    "unknown-comparison", Fault,
    shellcheck: 2057,
    dialects: [Bash, Posix, Dash, Busybox, Bats],
    commands: ["[", "test"],
    faulty: "[ \"$1\" -gte 1 ] && start",
    mended: "[ \"$1\" -ge 1 ] && start",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (_, operator, _) in facts.test(node).binaries().filter(|(_, operator, _)| !operator.is_known) {
        let finding =
            findings.report(operator.node.range(), format!("there is no comparison {}", quote(operator.text)));
        let meant = match operator.text {
            "-gte" | "-geq" | ">=" => "-ge",
            "-lte" | "-leq" | "<=" => "-le",
            "-neq" => "-ne",
            "===" => "=",
            "!==" => "!=",
            _ => continue,
        };
        finding.help(format!("did you mean `{meant}`?")).unsafe_fix(operator.node.range(), meant);
    }
}
