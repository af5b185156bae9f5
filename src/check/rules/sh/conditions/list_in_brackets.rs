use super::*;

rule! {
    /// In `[ ]`, a list becomes several operands or none, and the test fails.
    "list-in-brackets", Risk,
    shellcheck: 2198,
    commands: ["["],
    faulty: "[ \"$@\" = help ] && usage",
    mended: "[ \"$*\" = help ] && usage",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for list in facts.test(node).operands().filter_map(word::list_in) {
        findings
            .report(
                list.node.range(),
                format!("the test fails unless {} has exactly one element", quote(list.node.text())),
            )
            .help("write `*` in place of `@` for one string, or test each element in a loop");
    }
}
