use super::*;

rule! {
    /// A command ends in `]`, and has no `[` to go with it.
    "bracket-never-opened", Fault,
    shellcheck: 2171,
    kinds: [Command],
    signs: "]",
    faulty: "if \"$1\" = a ]; then greet; fi",
    mended: "if [ \"$1\" = a ]; then greet; fi",
}

static SIGN_TAKERS: List = List::named("sign-takers");

/// How many operands of `&&` are searched for an unclosed `[`, which has a rule of its own.
const FARTHEST: usize = 20;

fn check<'t>(command: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    if !command.bytes().ends_with(b"]") || command.bytes().starts_with(b"[") {
        return;
    }
    let Some(call) = Call::of(command).filter(|call| call.name == "test" || !SIGN_TAKERS.has(call.name)) else {
        return;
    };
    let Some(last) = call.arguments().last().filter(|last| matches!(last.text(), "]" | "]]")) else { return };
    let opens = |command: Node<'_>| command.children_of(Kind::Word).any(|word| word::start(word).starts_with('['));
    let operands = command.parent().filter(|parent| parent.kind() == Kind::AndOr).into_iter().flat_map(view::parts);
    let is_left_open = |earlier: Node<'_>| opens(earlier) && !earlier.text().ends_with(']');
    if !opens(command) && !operands.take(FARTHEST).any(is_left_open) && !facts.functions().defines(call.name) {
        findings.report(last.range(), format!("this `{}` closes nothing, and becomes an argument", last.text()));
    }
}
