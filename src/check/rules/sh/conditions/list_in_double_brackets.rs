use super::*;

rule! {
    /// In `[[ ]]`, the elements of a list are joined into one string, and not tested one by one.
    "list-in-double-brackets", Risk,
    shellcheck: 2199,
    dialects: [Bash, Bats, Yash],
    kinds: [Test],
    faulty: "[[ $@ = help ]] && usage",
    mended: "[[ $* = help ]] && usage",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for list in facts.test(node).operands().filter_map(word::list_in) {
        findings
            .report(
                list.node.range(),
                format!("the elements of {} are joined into one string", quote(list.node.text())),
            )
            .help("write `*` in place of `@` if that is meant, or test each element in a loop");
    }
}
