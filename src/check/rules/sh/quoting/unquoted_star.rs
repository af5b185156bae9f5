use super::*;

rule! {
    /// `$*` without quotes splits the arguments anew. `"$@"` passes them on as they are.
    "unquoted-star", Risk,
    shellcheck: 2048,
    faulty: "cp $* backup",
    mended: "cp \"$@\" backup",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.unquoted().iter().filter(|found| !matches!(found.place, Place::Element | Place::Target)) {
        let Some(parameter) = found.parameter().filter(|found| found.is_joined_list() && !found.is_indirect()) else {
            continue;
        };
        let (text, range) = (found.node.text(), found.node.range());
        let mended = format!("\"{}\"", text.replacen('*', "@", 1));
        let finding = findings.report(range.clone(), format!("{} splits each element at its blanks", quote(text)));
        let finding = finding.help(format!("write {}", quote(&mended)));
        if found.word.range() == range && parameter.operator().is_empty() {
            finding.unsafe_fix(range, mended);
        }
    }
}
