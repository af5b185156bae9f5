use super::*;

rule! {
    /// With `-a` or `-o`, `[` may take a value such as `!` or `(` for an operator. POSIX has dropped both.
    "a-or-o-in-test", Style,
    shellcheck: 2166,
    commands: ["["],
    faulty: "[ -f a -a -f b ] && cat a b",
    mended: "[ -f a ] && [ -f b ] && cat a b",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for joiner in &facts.test(node).joiners {
        let operator = if joiner.text().contains('a') { "&&" } else { "||" };
        findings
            .report(joiner.range(), format!("with {}, some values are taken for operators", quote(joiner.text())))
            .help(format!("join two tests with `{operator}`"));
    }
}
