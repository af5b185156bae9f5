use super::*;

rule! {
    /// In quotes, the right side of `=~` is plain text, and its signs lose their meaning.
    "quoted-regex", Risk,
    shellcheck: 2076,
    dialects: [Bash, Bats, Yash],
    kinds: [Test],
    faulty: "[[ $1 =~ \"^[0-9]+$\" ]] && echo number",
    mended: "[[ $1 =~ ^[0-9]+$ ]] && echo number",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (_, _, right) in facts.test(node).binaries().filter(|(_, operator, _)| operator.text == "=~") {
        let is_one_string = right
            .stored_children()
            .any(|child| child.range() == right.range() && child.text().starts_with(['"', '\'']));
        if is_one_string && word::outline(right, "").contains(['[', ']', '*', '.', '+', '(', ')', '|', '^']) {
            findings
                .report(right.range(), "in quotes, this is plain text and no regular expression")
                .help("take the quotes away, or keep the expression in a variable");
        }
    }
}
