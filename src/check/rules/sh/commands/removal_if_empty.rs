use super::*;

rule! {
    /// If a variable is empty, `rm -r` removes the root or one of the system's folders.
    ///
    /// `${name:?}` ends the script when the variable is empty.
    "removal-if-empty", Risk,
    shellcheck: 2115,
    commands: ["rm"],
    faulty: "rm -rf \"$build/\"*",
    mended: "rm -rf \"${build:?}/\"*",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let may_be_empty = |piece: word::Piece<'_>| {
        piece.parameter().is_some_and(|parameter| !matches!(parameter.operator(), ":?" | ":-" | ":="))
    };
    for operand in removed_trees(command) {
        let path: String = word::pieces(operand)
            .map(|piece| piece.text().unwrap_or(if may_be_empty(piece) { "" } else { "_" }))
            .collect();
        let Some(first) = word::pieces(operand).find_map(word::Piece::parameter).filter(|_| is_system_folder(&path))
        else {
            continue;
        };
        let message = format!("if {} is empty, this removes {}", quote(first.node.text()), quote(&path));
        let guarded = format!("${{{}:?}}", first.name());
        let finding = findings.report(operand.range(), message).help(format!("write `{guarded}`"));
        if first.is_plain() {
            finding.unsafe_fix(first.node.range(), guarded);
        }
    }
}
