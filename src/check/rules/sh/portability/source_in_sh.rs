use super::*;

rule! {
    /// sh has `.`, and no `source`.
    "source-in-sh", Portability,
    shellcheck: 3046,
    dialects: [Posix, Dash],
    embedded: false,
    commands: ["source"],
    faulty: "source ./settings",
    mended: ". ./settings",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    if let Some(call) = Call::of(command).filter(|_| !facts.functions().defines("source")) {
        // Where `source` is not found the script goes on, whereas a `.` that fails ends it.
        findings.report(call.word.range(), "sh has no `source`").help("write `.`").unsafe_fix(call.word.range(), ".");
    }
}
