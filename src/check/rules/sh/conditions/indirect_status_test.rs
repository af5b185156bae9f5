use super::*;

rule! {
    /// A command can be the condition itself. `$?` changes with any command that is later put in between.
    "indirect-status-test", Style,
    shellcheck: 2181,
    kinds: [Test, Arithmetic],
    commands: ["["],
    faulty: "make\nif [ $? -ne 0 ]; then exit 1; fi",
    mended: "if ! make; then exit 1; fi",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    if !node.text().contains('?') {
        return;
    }
    let sides = match node.kind() {
        Kind::Arithmetic => compared_in_arithmetic(node),
        _ => {
            let test = facts.test(node);
            let only = test.binaries().next().filter(|_| test.has_one_part());
            only.map(|(left, _, right)| (left, right))
        }
    };
    let is_status = |side| word::only_piece(side).is_some_and(|piece| matches!(piece.node.text(), "$?" | "${?}"));
    let is_zero = |side: Node<'_>| side.text().trim_matches(['"', '\'']) == "0";
    let Some((left, right)) = sides else { return };
    if (is_status(left) && is_zero(right) || is_zero(left) && is_status(right)) && !opens_function(node) {
        findings.report(node.range(), "`$?` is only compared with 0").help("make the command itself the condition");
    }
}

fn compared_in_arithmetic(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    let comparison = node.child(Kind::Expression).filter(|_| node.text().starts_with("(("))?;
    let mut sides = view::parts(comparison);
    sides
        .next()
        .zip(sides.next())
        .filter(|_| comparison.child(Kind::Operator).is_some_and(|sign| matches!(sign.text(), "==" | "!=" | ">")))
}

/// There the status is that of the caller's last command.
fn opens_function(node: Node<'_>) -> bool {
    let mut steps = node.ancestors().zip(node.ancestors().skip(1));
    let end = steps.find(|&(inner, outer)| outer.kind() == Kind::Function || view::parts(outer).next() != Some(inner));
    end.is_some_and(|(_, outer)| outer.kind() == Kind::Function)
}
