use super::*;

rule! {
    /// The status of `exit` is a number from 0 to 255. A message belongs on standard error.
    "invalid-exit", Fault,
    shellcheck: 2242,
    commands: ["exit"],
    faulty: "exit \"no such file\"",
    mended: "echo \"no such file\" >&2\nexit 1",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    report_invalid_status(command, facts, findings);
}
