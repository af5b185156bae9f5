use super::*;

rule! {
    /// The shell compares whole numbers only, and fails on a fraction.
    "decimal-comparison", Fault,
    shellcheck: 2072,
    kinds: [Test],
    commands: ["[", "test"],
    faulty: "[ \"$load\" -gt 1.5 ] && wait",
    mended: "awk -v load=\"$load\" 'BEGIN { exit !(load > 1.5) }' && wait",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (left, _, right) in facts.test(node).binaries().filter(|(_, operator, _)| operator.is_numeric()) {
        for side in [left, right].into_iter().filter(|side| side.text().contains('.')) {
            if word::literal(side).is_some_and(|text| notation::is(form::DECIMAL, &text)) {
                findings
                    .report(side.range(), format!("{} is no whole number, so the test fails", quote(side.text())))
                    .help("compare fractions with `awk` or `bc`");
            }
        }
    }
}
