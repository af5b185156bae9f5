use super::*;

rule! {
    /// `xargs` splits its input at blanks and reads quotes in it, which breaks some of the paths that `find` prints.
    "find-into-xargs", Risk,
    shellcheck: 2038,
    commands: ["find"],
    faulty: "find . -name '*.c' | xargs wc",
    mended: "find . -name '*.c' -exec wc {} +",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some((find, xargs)) = Call::of(command).zip(next_stage(command).and_then(Call::of)) else { return };
    let sets_separator = |word: Node<'_>| {
        let text = word.text();
        text == "--null" || text.starts_with("-d") || text.starts_with('-') && text.contains('0')
    };
    let sets_format = |word: Node<'_>| matches!(word.text(), "-print0" | "-printf");
    if xargs.name == "xargs" && !xargs.arguments().any(sets_separator) && !find.arguments().any(sets_format) {
        findings
            .report(find.word.range(), "`xargs` breaks a path that has a blank or a quote in it")
            .help("use `-exec … {} +`, or `-print0` with `xargs -0`");
    }
}
