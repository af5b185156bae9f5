use super::*;

rule! {
    /// `[ -n $name ]` holds even for an empty value, as `[` then sees only the word `-n`.
    "unquoted-n-test", Fault,
    shellcheck: 2070,
    commands: ["[", "test"],
    faulty: "[ -n $name ] && greet",
    mended: "[ -n \"$name\" ] && greet",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (_, operand) in facts.test(node).unaries().filter(|(operator, _)| operator.text == "-n") {
        if operand.children().all(|child| child.kind() == Kind::Parameter || word::is_output(child))
            && let Some(piece) = word::only_piece(operand)
        {
            offer_quotes(
                findings.report(operand.range(), "without quotes, this test holds for an empty value too"),
                piece.node,
            );
        }
    }
}
