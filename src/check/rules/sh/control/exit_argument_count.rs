use super::*;

rule! {
    /// `exit` takes one number. With more arguments it fails, and prints none of them.
    "exit-argument-count", Fault,
    shellcheck: 2241,
    commands: ["exit"],
    faulty: "exit 1 \"no such file\"",
    mended: "echo \"no such file\" >&2\nexit 1",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let arguments = Call::of(command).into_iter().flat_map(Call::arguments);
    let mut sure = arguments.filter(|&word| !word.text().starts_with('-') && !word::may_be_several(word));
    if let Some(second) = sure.nth(1).filter(|_| !facts.functions().defines("exit")) {
        findings.report(second.range(), "`exit` takes only a status").help("print a message with `echo … >&2` first");
    }
}
