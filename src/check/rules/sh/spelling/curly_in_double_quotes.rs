use super::*;

rule! {
    /// A typographic double quote stands in double quotes, where it may have been meant to end them.
    "curly-in-double-quotes", Style,
    shellcheck: 1111,
    kinds: [DoubleQuoted],
    faulty: "echo \"the “best” way\"",
    mended: "echo 'the “best” way'",
}

fn check(string: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    report_signs(string, ['“', '”'], "single", findings);
}
