use super::*;

rule! {
    /// Text that touches `$@` or `${name[@]}` is joined to the first or last element only.
    ///
    /// `$*` makes one string of all elements.
    "list-joined-to-text", Risk,
    shellcheck: 2145,
    kinds: [Command],
    faulty: "log \"arguments: $@\"",
    mended: "log \"arguments: $*\"",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command).filter(|call| call.name != "[") else { return };
    let is_declaration = DECLARATIONS.has(call.name);
    for argument in [call.word]
        .into_iter()
        .chain(call.arguments())
        .filter(|&argument| !is_declaration && word::only_piece(argument).is_none())
    {
        if let Some(list) = word::list_in(argument) {
            findings
                .report(list.node.range(), format!("{} makes several arguments of this word", quote(list.node.text())))
                .help("write `*` in place of `@` for one string, or make the list a word of its own");
        }
    }
}
