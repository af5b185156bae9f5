use super::*;

rule! {
    /// POSIX sh and dash have no `[[ ]]`.
    "double-brackets-in-sh", Portability,
    shellcheck: 3010,
    dialects: [Dash],
    commands: ["[["],
    faulty: "[[ $1 = a ]] && echo same",
    mended: "[ \"$1\" = a ] && echo same",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    if let Some(call) = Call::of(command) {
        findings.report(call.word.range(), DOUBLE_BRACKET_MESSAGE).help("use `[ ]`, or `case` to match a pattern");
    }
}
