use super::*;

rule! {
    /// `rm -r` names one of the system's own folders. Often a stray blank has cut a path in two.
    "removes-system-folder", Fault,
    shellcheck: 2114,
    commands: ["rm"],
    faulty: "rm -r /usr /lib/demo",
    mended: "rm -r /usr/lib/demo",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for operand in removed_trees(command) {
        if word::literal(operand).is_some_and(|path| is_system_folder(&path)) {
            findings.report(operand.range(), format!("this removes {}, which the system needs", quote(operand.text())));
        }
    }
}
