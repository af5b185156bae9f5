use super::*;

rule! {
    /// Double quotes do not nest, so an expansion that seems to be in inner quotes is in none.
    "expansion-between-quotes", Risk,
    shellcheck: 2027,
    kinds: [Word],
    faulty: "echo \"copy \"$file\" now\"",
    mended: "echo \"copy \\\"$file\\\" now\"",
}

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for inner in
        between(node, Kind::DoubleQuoted).filter(|inner| matches!(inner.kind(), Kind::Parameter | Kind::Substitution))
    {
        findings
            .report(inner.range(), format!("the quotes around {} leave it unquoted", quote(inner.text())))
            .help("take them away, or write `\\\"` to print them");
    }
}
