use super::*;

rule! {
    /// Kakoune has no such hook.
    "unknown-hook", Fault,
    faulty: "hook global BufCreat .* nop",
    mended: "hook global BufCreate .* nop",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    check_members(outline, "hook", "hook", findings);
}
