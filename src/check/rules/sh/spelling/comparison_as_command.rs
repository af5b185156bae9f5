use super::*;

rule! {
    /// A comparison outside `[ ]` runs its left side as a command.
    "comparison-as-command", Fault,
    shellcheck: 2284,
    kinds: [Command],
    signs: "=",
    faulty: "if $mode == fast; then hurry; fi",
    mended: "if [ \"$mode\" = fast ]; then hurry; fi",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    if let Some((name, sign)) = name_before_sign(command, "==", facts) {
        findings
            .report(sign.range(), format!("this runs {} as a command, and compares nothing", quote(name.text())))
            .help("compare in `[ ]`, or assign with one `=` and no blanks");
    }
}
