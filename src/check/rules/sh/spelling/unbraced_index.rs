use super::*;

rule! {
    /// Without braces, `[` after a variable is text and no index.
    "unbraced-index", Risk,
    shellcheck: 1087,
    kinds: [Parameter],
    faulty: "echo \"$list[1]\"",
    mended: "echo \"${list[1]}\"",
}

fn check(node: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let parameter = Parameter { node };
    if facts.text_after(node).starts_with('[') && !node.text().ends_with('}') && parameter.is_variable() {
        let name = parameter.name();
        findings
            .report(node.range(), format!("the `[` after {} is text, and selects no element", quote(node.text())))
            .help(format!("write `${{{name}[…]}}` for an element, or `${{{name}}}[` for text"));
    }
}
