use super::*;

rule! {
    /// A test of one fixed word always holds, whatever the word says.
    "constant-test", Fault,
    shellcheck: [2078, 2158, 2159],
    kinds: [Test],
    commands: ["["],
    faulty: "[ ready ] && start",
    mended: "[ \"$ready\" ] && start",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    for operand in facts.test(node).lone_words().filter(|&operand| !word::has_bare(operand, b"=")) {
        let number = match word::constant(operand).as_deref() {
            // These say what they mean, as in `while [ 1 ]`.
            None | Some("" | "1" | "true" | ":") => continue,
            // A test whose result nothing looks at serves as a heading.
            Some(_) if is_template(operand) || flow::status_of(node) == flow::Status::Dropped => continue,
            Some("false") => 2158,
            Some("0") => 2159,
            Some(_) => 2078,
        };
        findings
            .report(operand.range(), format!("this always holds, as {} is not empty", quote(operand.text())))
            .help("a variable needs a `$`, and a command needs no brackets")
            .shellcheck(number);
    }
}
