use super::*;

rule! {
    /// A typographic single quote stands in single quotes, where it may have been meant to end them.
    "curly-in-single-quotes", Style,
    shellcheck: 1112,
    kinds: [String],
    faulty: "echo 'the ‘best’ way'",
    mended: "echo \"the ‘best’ way\"",
}

fn check(string: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    report_signs(string, ['‘', '’'], "double", findings);
}
