use super::*;

rule! {
    /// A variable in lower case is read, and neither the script nor a file that it sources sets it.
    ///
    /// A name in capitals may come from the environment. `${name:?}` or `${name:-}` says that this one does.
    "unassigned-variable", Risk,
    shellcheck: 2154,
    faulty: "base=a\necho \"$base_old\"",
    mended: "base=a\necho \"${base}_old\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in never_set(facts).filter(|found| found.name.contains(char::is_lowercase)) {
        findings.report(found.range(), format!("nothing sets {}", quote(found.name)));
    }
}
