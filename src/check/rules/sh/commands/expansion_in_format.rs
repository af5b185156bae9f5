use super::*;

rule! {
    /// A value in the format of `printf` has its `%` and `\` read as directives.
    "expansion-in-format", Risk,
    shellcheck: 2059,
    commands: ["printf"],
    faulty: "printf \"hello $name\\n\"",
    mended: "printf 'hello %s\\n' \"$name\"",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    // With arguments after it, a computed format is meant as one.
    let Some([format]) = Call::of(command).and_then(|call| <[_; 1]>::try_from(call.options().operands).ok()) else {
        return;
    };
    if word::pieces(format).any(word::Piece::is_expansion) && !word::outline(format, "").contains('%') {
        findings
            .report(format.range(), "a `%` or `\\` in this value would be read as part of the format")
            .help("write `%s` in the format, and pass the value as an argument");
    }
}
