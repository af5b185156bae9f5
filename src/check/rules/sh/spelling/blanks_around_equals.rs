use super::*;

rule! {
    /// With blanks around `=`, an assignment is a command that is named like the variable.
    "blanks-around-equals", Fault,
    shellcheck: 2283,
    kinds: [Command],
    signs: "=",
    faulty: "name = value",
    mended: "name=value",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some((name, sign)) = name_before_sign(command, "=", facts) else { return };
    if notation::is(form::IDENTIFIER, name.text()) {
        let message = format!("this runs a command named {}, and assigns nothing", quote(name.text()));
        let finding = findings.report(sign.range(), message).help("take away the blanks around `=`");
        let mut rest = sign.later_siblings();
        if let (Some(value), None) = (rest.next(), rest.next()) {
            finding.unsafe_fix(name.range().end..value.range().start, "=");
        }
    }
}
