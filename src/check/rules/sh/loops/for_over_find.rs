use super::*;

rule! {
    /// `for` splits the output of `find` at blanks, which breaks the names of some files.
    "for-over-find", Risk,
    shellcheck: 2044,
    kinds: [For],
    faulty: "for file in $(find . -name '*.c'); do wc \"$file\"; done",
    mended: "find . -name '*.c' -exec wc {} \\;",
}

fn check(repetition: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for output in outputs_of("find", repetition) {
        findings.report(output.range(), "a path with a blank in it becomes several words").help("use `find -exec`");
    }
}
