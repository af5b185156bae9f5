use super::*;

rule! {
    /// Without blanks around its operator, a comparison is one word, and always holds.
    "comparison-without-blanks", Fault,
    shellcheck: 2077,
    kinds: [Test],
    commands: ["[", "test"],
    faulty: "[ \"$1\"=yes ] && start",
    mended: "[ \"$1\" = yes ] && start",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for operand in facts.test(node).lone_words() {
        let Some(text) = operand.children().find(|child| child.kind() == Kind::Text && child.text().contains('='))
        else {
            continue;
        };
        let Some((offset, sign)) =
            ["!=", "==", "=~", "="].iter().find_map(|sign| Some((text.text().find(sign)?, sign)))
        else {
            continue;
        };
        let range = text.range().start + offset..text.range().start + offset + sign.len();
        let is_inside = operand.range().start < range.start && range.end < operand.range().end;
        let finding = findings.report(range.clone(), format!("without blanks around `{sign}`, this test always holds"));
        if is_inside {
            finding.unsafe_fix(range, format!(" {sign} "));
        }
    }
}
