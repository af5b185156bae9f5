use super::*;

rule! {
    /// A file or a here-document is given to a command that does not read its input.
    "input-to-non-reader", Fault,
    shellcheck: 2217,
    kinds: [Command],
    signs: "<",
    faulty: "echo <<END\nhello\nEND",
    mended: "cat <<END\nhello\nEND",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(input) = Call::inputs_of(command).next() else { return };
    let is_deliberate = input.text().contains("/dev/") || input.text().contains("<&") || input.text().contains("<>");
    if let Some(call) = Call::of(command).filter(|&call| !is_deliberate && ignores_input(call, facts)) {
        findings
            .report(input.range(), format!("`{}` does not read this input", call.name))
            .help("`cat` prints its input, and `xargs` makes arguments of it");
    }
}
