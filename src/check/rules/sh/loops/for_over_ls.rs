use super::*;

rule! {
    /// `for` splits the output of `ls` at blanks. A glob gives each name whole.
    "for-over-ls", Risk,
    shellcheck: 2045,
    kinds: [For],
    faulty: "for file in $(ls ./*.c); do wc \"$file\"; done",
    mended: "for file in ./*.c; do wc \"$file\"; done",
}

fn check(repetition: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for output in outputs_of("ls", repetition) {
        findings.report(output.range(), "a name with a blank in it becomes several words").help("loop over a glob");
    }
}
