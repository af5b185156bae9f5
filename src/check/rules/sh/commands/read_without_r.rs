use super::*;

rule! {
    /// Without `-r`, `read` drops the backslashes in its input, and joins lines that end in one.
    "read-without-r", Risk,
    shellcheck: 2162,
    commands: ["read"],
    faulty: "read reply",
    mended: "read -r reply",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command) else { return };
    let options = call.options();
    let only_polls = options.value_of('t').is_some_and(|seconds| seconds.text() == "0");
    if !options.has('r') && !only_polls && !facts.functions().defines("read") {
        findings
            .report(call.word.range(), "`read` drops the backslashes in its input")
            .help("add `-r`")
            .unsafe_fix(call.word.range(), format!("{} -r", call.word.text()));
    }
}
