use std::collections::HashSet;

use super::*;

rule! {
    /// A variable is set in a subshell and read outside it, where the new value is gone.
    ///
    /// Each stage of a pipeline is a subshell, and so are `( )`, `$( )` and a command with `&`.
    "assigned-in-subshell", Risk,
    shellcheck: 2030,
    faulty: "ls | while read -r name; do last=$name; done\necho \"$last\"",
    mended: "while read -r name; do last=$name; done < <(ls)\necho \"$last\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let (uses, mut reported) = (&facts.variables().uses, HashSet::new());
    for loss in facts.losses().iter().filter(|loss| reported.insert(loss.write)) {
        let write = &uses[loss.write];
        findings.report(
            write.range(),
            format!("this value of {} is lost when {} ends", quote(write.name), subshell_name(loss.cause)),
        );
    }
}
