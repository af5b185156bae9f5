use super::*;

rule! {
    /// A file test takes one file. With a glob, `[` fails as soon as two files match, and `[[` does not expand it.
    "glob-in-file-test", Fault,
    shellcheck: 2144,
    kinds: [Test],
    commands: ["["],
    faulty: "[ -f ./*.log ] && tidy",
    mended: "for log in ./*.log; do [ -f \"$log\" ] && tidy; done",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let test = facts.test(node);
    for (operator, operand) in test.unaries() {
        if operator.is_known
            && !matches!(operator.text, "-n" | "-z" | "-v" | "-o" | "-R" | "-t")
            && word::has_glob(operand)
        {
            let harm = if test.is_double {
                "is not expanded in `[[ ]]`"
            } else {
                "makes the test fail if it matches two files"
            };
            findings.report(operand.range(), format!("this glob {harm}")).help("test each file in a `for` loop");
        }
    }
}
