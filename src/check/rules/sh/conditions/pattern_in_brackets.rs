use super::*;

rule! {
    /// `[ ]` cannot match a pattern: the shell replaces the glob by the names of files first.
    "pattern-in-brackets", Fault,
    shellcheck: 2081,
    commands: ["[", "test"],
    faulty: "[ \"$1\" = *.c ] && compile",
    mended: "case $1 in *.c) compile ;; esac",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (left, operator, right) in facts.test(node).binaries() {
        // `[ dir/* = "dir/*" ]` and its reverse ask whether the glob matches any file.
        if operator.is_equality() && word::has_glob(right) && word::outline(left, "$") != word::outline(right, "$") {
            findings
                .report(
                    right.range(),
                    "this glob is replaced by the names of files, and not matched with the left side",
                )
                .help("match with `case`, or put it in quotes to compare text");
        }
    }
}
