use super::*;

rule! {
    /// Without quotes, the shell takes the pattern of `grep` for a glob, and may replace it by the names of files.
    "glob-in-grep", Risk,
    shellcheck: 2062,
    commands: ["grep"],
    faulty: "grep [0-9]x list",
    mended: "grep '[0-9]x' list",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(options) = Call::of(command).map(Call::options) else { return };
    let is_in_options = options.has('e') || options.has('f') || options.has_long("regexp") || options.has_long("file");
    let first_operand = options.operands.first().copied().filter(|_| !is_in_options);
    report_globs(options.value_of('e').into_iter().chain(first_operand), "grep", findings);
}
