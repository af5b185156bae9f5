use super::*;

rule! {
    /// Both sides of a comparison are fixed text, so its result never changes. Most often a `$` is missing.
    "constant-comparison", Fault,
    shellcheck: 2050,
    kinds: [Test],
    commands: ["["],
    faulty: "[ mode = fast ] && hurry",
    mended: "[ \"$mode\" = fast ] && hurry",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let test = facts.test(node);
    // In `[[ ]]`, the operands of `-eq` are arithmetic, where a name needs no `$`.
    for (left, operator, right) in
        test.binaries().filter(|(_, sign, _)| sign.is_equality() || sign.is_numeric() && !test.is_double)
    {
        let Some(first) = word::constant(left) else { continue };
        let Some(second) = word::constant(right) else { continue };
        let is_settled_by_build = first == second || is_template(left) || is_template(right);
        if !is_settled_by_build && (may_lack_dollar(&first, facts) || first.contains('$')) {
            findings
                .report(operator.node.range(), "both sides are fixed text, so the result never changes")
                .help("a variable needs a `$`, and is not expanded in single quotes");
        }
    }
}
