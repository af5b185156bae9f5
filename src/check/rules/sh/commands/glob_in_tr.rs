use super::*;

rule! {
    /// A set for `tr` in brackets is a glob to the shell, which replaces it if a file has a name of one letter.
    "glob-in-tr", Risk,
    shellcheck: 2060,
    commands: ["tr"],
    faulty: "tr -d [:digit:] <list",
    mended: "tr -d '[:digit:]' <list",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    report_globs(Call::of(command).into_iter().flat_map(Call::arguments), "tr", findings);
}
