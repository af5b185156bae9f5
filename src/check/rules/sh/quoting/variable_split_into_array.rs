use super::*;

rule! {
    /// A variable without quotes in the list of an array is split at its blanks and read as globs.
    ///
    /// To split on purpose, use `read -r -a` or `mapfile`, which leave wildcards alone.
    "variable-split-into-array", Risk,
    shellcheck: 2206,
    dialects: [Bash, Bats, Yash],
    faulty: "words=($1)",
    mended: "read -r -a words <<<\"$1\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.unquoted().iter().filter(|found| matches!(found.place, Place::Element)) {
        if found.parameter().is_some_and(|parameter| !parameter.is_always_harmless()) {
            findings
                .report(
                    found.node.range(),
                    format!("{} is split at blanks and read as globs", quote(found.node.text())),
                )
                .help("put it in double quotes, or split it with `read -r -a`");
        }
    }
}
