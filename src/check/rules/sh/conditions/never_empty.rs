use super::*;

rule! {
    /// A word with fixed text in it is never empty, so a test for that has only one result.
    "never-empty", Fault,
    shellcheck: 2157,
    kinds: [Test],
    commands: ["["],
    faulty: "[ -z \"$name \" ] && ask",
    mended: "[ -z \"$name\" ] && ask",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let test = facts.test(node);
    let tested =
        test.unaries().filter(|(operator, _)| matches!(operator.text, "-n" | "-z")).map(|(_, operand)| operand);
    let lone = test.lone_words().filter(|&operand| word::literal(operand).is_none() && !word::has_bare(operand, b"="));
    for operand in tested.chain(lone) {
        let has_text = word::pieces(operand).any(|piece| piece.text().is_some_and(|text| !text.is_empty()));
        let is_slip = || word::literal(operand).is_none_or(|text| may_lack_dollar(&text, facts) || text.contains('$'));
        if has_text && is_slip() && !is_template(operand) && (test.is_double || !word::has_glob(operand)) {
            findings
                .report(operand.range(), format!("{} is never empty, as it holds fixed text", quote(operand.text())));
        }
    }
}
