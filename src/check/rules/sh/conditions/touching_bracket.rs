use super::*;

rule! {
    /// The `]` of a test must be a word of its own, or the test fails.
    "touching-bracket", Fault,
    shellcheck: 1020,
    commands: ["["],
    faulty: "[ -n \"$1\"] && greet",
    mended: "[ -n \"$1\" ] && greet",
}

fn check<'t>(command: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let Some(last) = facts.test(command).is_unclosed.then(|| command.children_of(Kind::Word).last()).flatten() else {
        return;
    };
    if word::pieces(last).last().and_then(word::Piece::bare).is_some_and(|text| text.ends_with(']'))
        && last.text() != "]]"
    {
        let bracket = last.range().end - 1..last.range().end;
        findings
            .report(bracket.clone(), "this `]` is part of the word before it, so the test fails")
            .help("put a blank before it")
            .unsafe_fix(bracket, " ]");
    }
}
