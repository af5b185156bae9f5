use super::*;

rule! {
    /// Kakoune has no such scope.
    "unknown-scope", Fault,
    faulty: "set-option glboal tabstop 4",
    mended: "set-option global tabstop 4",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    check_members(outline, "scope", "scope", findings);
    check_members(outline, "option-scope", "scope", findings);
}
