use super::*;

rule! {
    /// A substitution in the place of a command runs what its commands print.
    "output-as-command", Risk,
    shellcheck: [2091, 2092],
    kinds: [Command],
    faulty: "if $(grep -q a list); then echo found; fi",
    mended: "if grep -q a list; then echo found; fi",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let mut words = command.children_of(Kind::Word);
    let (Some(name), None) = (words.next(), words.next()) else { return };
    if let Some(output) = word::only_piece(name).filter(|piece| word::only_statement(piece.node).is_some()) {
        findings
            .report(name.range(), "what this prints is run as a command")
            .help("write the command by itself, or use `eval` if its output is code")
            .shellcheck(if output.node.kind() == Kind::Backquote { 2092 } else { 2091 });
    }
}
