use super::*;

rule! {
    /// `break` and `continue` cannot be relied on to reach a loop outside their function. In bash they do nothing.
    "break-in-function", Fault,
    shellcheck: 2104,
    commands: ["break", "continue"],
    faulty: "greet() { [ -n \"$1\" ] || continue; echo hello; }",
    mended: "greet() { [ -n \"$1\" ] || return; echo hello; }",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    if let (flow::Exit::Function, Some(call)) = (flow::exit_of(command), Call::of(command)) {
        findings
            .report(call.word.range(), format!("this function has no loop around `{}`", call.name))
            .help("leave a function with `return`");
    }
}
