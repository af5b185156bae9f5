use super::*;
use crate::glue::LONGEST_ARRANGEMENT;

rule! {
    /// The shell fails on this arithmetic whenever it runs, since it is no expression.
    ///
    /// The shell looks at arithmetic only when it needs the value, so `sh -n` does not notice. Arithmetic with an
    /// expansion in it is not judged, because the expansion may hold an operator.
    "invalid-arithmetic", Fault,
    kinds: [Arithmetic],
    faulty: "echo $((1 +))",
    mended: "echo $((1 + 2))",
}

fn check(arithmetic: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    // The grammar makes one node of an expression, and leaves any other tokens as they are.
    let mut tokens = arithmetic.stored_children().filter(|token| !token.kind().is_trivia());
    let is_expression = match (tokens.next(), tokens.next()) {
        (None, _) => true,
        (Some(only), None) => only.kind() != Kind::Operator,
        _ => false,
    };
    let is_loop_header = arithmetic.parent().is_some_and(|parent| parent.kind() == Kind::For);
    if is_expression || is_loop_header || arithmetic.stored_children().count() > LONGEST_ARRANGEMENT {
        return;
    }
    if arithmetic.stored_descendants().skip(1).all(is_plain) {
        let message = format!("{} is no arithmetic expression, and fails when it runs", quote(arithmetic.text()));
        findings.report(arithmetic.range(), message);
    }
}

/// Whether the node means what it shows. The key of an associative array can be any text.
fn is_plain(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Operator | Kind::Delimiter => node.text() != "[",
        Kind::Word => !node.text().contains(['[', '@', '%', '{', '\\']),
        kind => matches!(kind, Kind::Blank | Kind::Name | Kind::Number | Kind::Text),
    }
}
