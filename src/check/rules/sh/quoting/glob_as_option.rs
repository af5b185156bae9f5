use super::*;

rule! {
    /// A glob that starts with a wildcard may match a file such as `-rf`, which the command takes for an option.
    "glob-as-option", Risk,
    shellcheck: 2035,
    kinds: [Command],
    faulty: "rm *.tmp",
    mended: "rm ./*.tmp",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command).filter(|call| !matches!(call.name, "echo" | "printf" | "[" | "[[")) else {
        return;
    };
    for argument in call.arguments().take_while(|argument| !matches!(argument.text(), "--" | ":::")) {
        if argument.text().starts_with(['*', '?']) && argument.child(Kind::Glob).is_none() {
            findings
                .report(argument.range(), "a file whose name starts with `-` would be taken for an option")
                .help("write `./` before the glob, or `--` before the operands");
        }
    }
}
