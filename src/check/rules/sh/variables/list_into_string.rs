use super::*;

rule! {
    /// A list that is assigned to a plain variable becomes one string, in which its elements cannot be told apart.
    "list-into-string", Risk,
    shellcheck: 2124,
    faulty: "files=\"$@\"",
    mended: "files=(\"$@\")",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.variables().uses.iter().filter(|found| found.node.kind() != Kind::Parameter) {
        if let Access::Write(Value::Text { word, .. }) = found.access
            && let Some(list) = word::list_in(word)
        {
            findings
                .report(
                    found.node.range(),
                    format!("the elements of {} are joined into one string", quote(list.node.text())),
                )
                .help("keep them in an array, or write `*` in place of `@` if a string is meant");
        }
    }
}
