use super::*;

rule! {
    /// In `[[ ]]`, a variable on the right of `=` is a pattern unless it is in quotes.
    "unquoted-right-side", Risk,
    shellcheck: 2053,
    dialects: [Bash, Bats, Yash],
    kinds: [Test],
    faulty: "[[ $1 = $2 ]] && echo same",
    mended: "[[ $1 = \"$2\" ]] && echo same",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for (_, _, right) in facts.test(node).binaries().filter(|(_, operator, _)| operator.is_equality()) {
        let parameter = word::only_piece(right).filter(|piece| !piece.is_quoted).and_then(word::Piece::parameter);
        if let Some(parameter) = parameter.filter(|parameter| !parameter.is_always_harmless()) {
            let message = format!("without quotes, {} is a pattern here", quote(right.text()));
            offer_quotes(findings.report(right.range(), message), parameter.node);
        }
    }
}
