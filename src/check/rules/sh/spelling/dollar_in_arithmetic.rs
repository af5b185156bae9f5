use super::*;

rule! {
    /// In arithmetic, a variable needs no `$`.
    ///
    /// With it, the value is pasted in as text, so that `$sum * 2` gives 5 where `sum` is `1 + 2`.
    "dollar-in-arithmetic", Style,
    shellcheck: 2004,
    kinds: [Arithmetic, Assignment],
    faulty: "next=$(($count + 1))",
    mended: "next=$((count + 1))",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let is_indexed =
        || node.child(Kind::Name).is_some_and(|array| !facts.variables().associative.contains(array.text()));
    let mut waiting = match node.kind() {
        Kind::Arithmetic => vec![node],
        _ => Vec::from_iter(node.child(Kind::Index).filter(|_| is_indexed())),
    };
    while let Some(expression) = waiting.pop() {
        waiting.extend(expression.children_of(Kind::Expression));
        // There the value of the variable is the name of another.
        let names_another = |operand: Node<'_>| {
            let next = operand.later_siblings().find(|next| next.kind() != Kind::Blank);
            next.is_some_and(|next| {
                next.kind() == Kind::Index || matches!(next.text(), "=" | "+=" | "-=" | "++" | "--")
            })
        };
        for operand in expression.children_of(Kind::Word).filter(|&operand| !names_another(operand)) {
            let parameter = word::only_piece(operand).filter(|piece| !piece.is_quoted).and_then(word::Piece::parameter);
            if let Some(parameter) = parameter.filter(|parameter| parameter.is_plain() && parameter.is_variable()) {
                findings
                    .report(operand.range(), format!("arithmetic reads {} without a `$`", quote(parameter.name())))
                    .unsafe_fix(operand.range(), parameter.name());
            }
        }
    }
}
