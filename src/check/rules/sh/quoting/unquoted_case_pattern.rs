use super::*;

rule! {
    /// An expansion without quotes in a pattern of `case` is a pattern itself, so its `*` matches anything.
    "unquoted-case-pattern", Risk,
    shellcheck: 2254,
    kinds: [CaseItem],
    faulty: "case $1 in $name) greet ;; esac",
    mended: "case $1 in \"$name\") greet ;; esac",
}

fn check(item: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for pattern in item.children_of(Kind::Word).filter(|&pattern| !word::has_glob(pattern)) {
        report_pattern(pattern, findings);
    }
}
