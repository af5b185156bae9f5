use super::*;

rule! {
    /// A variable is read after a subshell has set it, and still has its old value.
    "read-after-subshell", Risk,
    shellcheck: 2031,
    faulty: "(mode=fast)\necho \"$mode\"",
    mended: "{ mode=fast; }\necho \"$mode\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let uses = &facts.variables().uses;
    for loss in facts.losses() {
        let read = &uses[loss.read];
        findings
            .report(
                read.range(),
                format!("{} does not have the value that {} gave it", quote(read.name), subshell_name(loss.cause)),
            )
            .label(uses[loss.write].range(), "it is set here");
    }
}
