use super::*;

rule! {
    /// In a subshell, `break` and `continue` cannot reach the loop outside it.
    "break-in-subshell", Fault,
    shellcheck: 2106,
    commands: ["break", "continue"],
    faulty: "for file; do [ -f \"$file\" ] || (echo missing; continue); wc \"$file\"; done",
    mended: "for file; do [ -f \"$file\" ] || { echo missing; continue; }; wc \"$file\"; done",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    if let (flow::Exit::Subshell(subshell), Some(call)) = (flow::exit_of(command), Call::of(command)) {
        findings
            .report(call.word.range(), format!("`{}` runs in a subshell, and does not reach the loop", call.name))
            .help(if subshell.kind() == Kind::Subshell {
                "group the commands with `{ }`"
            } else {
                "test the status outside"
            });
    }
}
