use super::*;

rule! {
    /// Without quotes, `$@` and `${name[@]}` split each element at its blanks, and drop the empty ones.
    "unquoted-list", Risk,
    shellcheck: 2068,
    faulty: "cp $@ backup",
    mended: "cp \"$@\" backup",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.unquoted().iter().filter(|found| !matches!(found.place, Place::Element)) {
        if found.parameter().is_some_and(Parameter::is_list) {
            let message = format!("without quotes, {} splits each element at its blanks", quote(found.node.text()));
            offer_quotes(findings.report(found.node.range(), message), found.node);
        }
    }
}
