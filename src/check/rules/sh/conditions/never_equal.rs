use super::*;

rule! {
    /// The fixed parts of two sides differ, so no value can make them equal.
    "never-equal", Fault,
    shellcheck: 2193,
    kinds: [Test],
    commands: ["["],
    faulty: "[ \"x$1\" = yes ] && start",
    mended: "[ \"$1\" = yes ] && start",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let has_text = |side| word::pieces(side).any(|piece| piece.text().is_some());
    for (left, operator, right) in facts.test(node).binaries().filter(|(_, operator, _)| operator.is_equality()) {
        let is_computed = |side| word::literal(side).is_none();
        if word::only_piece(left).is_some_and(word::Piece::is_expansion) || !(has_text(left) || has_text(right)) {
            continue;
        }
        let Some((first, second)) = Glob::of(left).zip(Glob::of(right)) else { continue };
        let is_certain = || !is_template(left) && !is_template(right) && !facts.may_set_option("nocasematch");
        if !first.may_meet(&second) && (is_computed(left) || is_computed(right)) && is_certain() {
            findings.report(operator.node.range(), "the two sides can never be equal, whatever their values are");
        }
    }
}
