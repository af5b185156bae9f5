use super::*;

rule! {
    /// `&&` and `||` end the command `[`, which then lacks its `]`.
    "and-in-brackets", Fault,
    shellcheck: [2107, 2109],
    commands: ["["],
    faulty: "[ -f a && -f b ] && cat a b",
    mended: "[ -f a ] && [ -f b ] && cat a b",
}

fn check<'t>(command: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let operator = command.later_siblings().next().filter(|next| matches!(next.text(), "&&" | "||"));
    let Some(operator) = operator.filter(|_| facts.test(command).is_unclosed && !command.text().ends_with(']')) else {
        return;
    };
    let text = operator.text();
    let finding = findings
        .report(operator.range(), format!("`{text}` ends the test before its `]`"))
        .help(format!("write `] {text} [`"))
        .shellcheck(if text == "&&" { 2107 } else { 2109 });
    if flow::parts_after(command)
        .next()
        .is_some_and(|next| next.text().ends_with(" ]") && !next.text().starts_with('['))
    {
        finding.unsafe_fix(command.range().end..operator.range().end, format!(" ] {text} ["));
    }
}
