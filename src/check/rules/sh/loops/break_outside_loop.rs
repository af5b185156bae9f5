use super::*;

rule! {
    /// Outside a loop, `break` and `continue` do nothing, and the script goes on.
    ///
    /// A file with no shebang is not reported, as it may be sourced in a loop.
    "break-outside-loop", Fault,
    shellcheck: 2105,
    commands: ["break", "continue"],
    faulty: "#!/bin/bash\n[ -f list ] || break\nsort list",
    mended: "#!/bin/bash\n[ -f list ] || exit\nsort list",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    if let (flow::Exit::Script, Some(call), true) = (flow::exit_of(command), Call::of(command), facts.is_program()) {
        findings
            .report(call.word.range(), format!("`{}` does nothing, as no loop is around it", call.name))
            .help("end the script with `exit`; a choice of `case` ends at its `;;`");
    }
}
