use super::*;

rule! {
    /// In double quotes, the code of a trap is expanded when the trap is set, and not when it runs.
    "trap-expands-early", Risk,
    shellcheck: 2064,
    commands: ["trap"],
    faulty: "trap \"echo ended at $(date)\" EXIT",
    mended: "trap 'echo ended at $(date)' EXIT",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let code = Call::of(command).and_then(|call| call.options().operands.first().copied());
    for piece in code.into_iter().flat_map(word::pieces).filter(|piece| piece.is_quoted && piece.is_expansion()) {
        findings
            .report(piece.node.range(), "this is expanded now, and not when the trap runs")
            .help("put the code in single quotes");
    }
}
