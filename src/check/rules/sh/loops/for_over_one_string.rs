use super::*;

rule! {
    /// An expansion in quotes is one word, so a loop over it alone runs once.
    "for-over-one-string", Fault,
    shellcheck: 2066,
    kinds: [For],
    faulty: "for name in \"$names\"; do greet \"$name\"; done",
    mended: "for name in \"${names[@]}\"; do greet \"$name\"; done",
}

fn check(repetition: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(only) = only_word(repetition) else { return };
    if word::only_piece(only).is_some_and(|piece| piece.is_quoted && piece.is_expansion())
        && !word::may_be_several(only)
    {
        findings
            .report(only.range(), "in quotes this is one word, so the loop runs once")
            .help("loop over `\"$@\"` or an array, or read lines with `while read`");
    }
}
