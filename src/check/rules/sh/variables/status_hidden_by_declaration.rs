use super::*;

rule! {
    /// `local`, `export` and their kin succeed even if a substitution in the value fails, so `set -e` misses that.
    "status-hidden-by-declaration", Risk,
    shellcheck: 2155,
    commands: ["local", "export", "readonly", "declare", "typeset"],
    faulty: "export TODAY=\"$(date)\"",
    mended: "TODAY=$(date)\nexport TODAY",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command) else { return };
    let options = call.options();
    // A local that is read-only cannot be assigned in a second step.
    if options.has('r') && !options.has('g') && flow::function_around(command).is_some() {
        return;
    }
    for operand in options.operands {
        let is_assignment = || notation::parts(form::VARIABLE, word::start(operand)).len() > 1;
        if word::pieces(operand).any(|piece| word::is_output(piece.node)) && is_assignment() {
            findings
                .report(operand.range(), format!("`{}` hides the status of the command in this value", call.name))
                .help("declare the variable and assign it in two commands");
        }
    }
}
