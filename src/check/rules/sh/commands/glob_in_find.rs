use super::*;

rule! {
    /// Without quotes, the shell expands the pattern of `find` in the present folder first.
    "glob-in-find", Risk,
    shellcheck: 2061,
    commands: ["find"],
    faulty: "find . -name *.c",
    mended: "find . -name '*.c'",
}

static PATTERN_TAKERS: List = List::named("find patterns");

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(arguments) = Call::of(command).map(Call::arguments) else { return };
    let pairs = arguments.clone().zip(arguments.skip(1));
    report_globs(
        pairs.filter(|(option, _)| PATTERN_TAKERS.has(option.text())).map(|(_, pattern)| pattern),
        "find",
        findings,
    );
}
