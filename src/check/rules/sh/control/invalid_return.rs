use super::*;

rule! {
    /// The status of `return` is a number from 0 to 255. A function gives other results by printing them.
    "invalid-return", Fault,
    shellcheck: 2152,
    commands: ["return"],
    faulty: "colour() { return red; }",
    mended: "colour() { echo red; }",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    report_invalid_status(command, facts, findings);
}
