use super::*;

rule! {
    /// In double quotes, the text of an alias is expanded when the alias is defined, and not when it is used.
    "alias-expands-early", Style,
    shellcheck: 2139,
    commands: ["alias"],
    faulty: "alias here=\"echo $PWD\"",
    mended: "alias here='echo $PWD'",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for definition in Call::of(command).into_iter().flat_map(Call::arguments) {
        let mut text =
            word::pieces(definition).skip_while(|piece| !piece.text().is_some_and(|text| text.contains('=')));
        if let Some(piece) = text.find(|piece| piece.is_expansion()) {
            findings
                .report(piece.node.range(), "this is expanded now, and not when the alias is used")
                .help("put the text in single quotes");
        }
    }
}
