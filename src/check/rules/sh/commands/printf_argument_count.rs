use super::*;

rule! {
    /// The arguments of `printf` do not fill its format, so some directives print nothing or 0.
    "printf-argument-count", Fault,
    shellcheck: 2183,
    commands: ["printf"],
    faulty: "printf '%s: %s\\n' \"$name\"",
    mended: "printf '%s: %s\\n' \"$name\" \"$value\"",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command).filter(|_| command.text().contains('%')) else { return };
    let operands = call.options().operands;
    let Some((&format, arguments)) = operands.split_first() else { return };
    let Some(slots) = word::literal(format).and_then(|text| notation::Format::read(&text)) else { return };
    let (wanted, given) = (slots.arguments, arguments.len());
    if wanted == 0 || given > 0 && given % wanted == 0 || arguments.iter().any(|&word| word::may_be_several(word)) {
        return;
    }
    // `printf '%20s'` is a usual way to print blanks.
    let pads = slots.ends_in_width && given + 1 == wanted;
    if !pads && !facts.functions().defines("printf") {
        let noun = if wanted == 1 { "argument" } else { "arguments" };
        findings.report(format.range(), format!("this format takes {wanted} {noun}, and gets {given}"));
    }
}
