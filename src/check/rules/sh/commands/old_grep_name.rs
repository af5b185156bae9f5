use super::*;

rule! {
    /// POSIX has dropped `egrep` and `fgrep`, and GNU grep prints a warning when it is called by them.
    "old-grep-name", Style,
    shellcheck: [2196, 2197],
    commands: ["egrep", "fgrep"],
    faulty: "egrep 'a|b' list",
    mended: "grep -E 'a|b' list",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command).filter(|call| !facts.functions().defines(call.name)) else { return };
    let (number, meant) = if call.name == "egrep" { (2196, "grep -E") } else { (2197, "grep -F") };
    let finding = findings.report(call.word.range(), format!("not every system has `{}`", call.name));
    let finding = finding.help(format!("write `{meant}`")).shellcheck(number);
    if call.word.text() == call.name {
        finding.unsafe_fix(call.word.range(), meant);
    }
}
