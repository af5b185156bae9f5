use super::*;

rule! {
    /// `%val{}` names a value that Kakoune does not have.
    "unknown-value", Fault,
    faulty: "echo %val{bufnam}",
    mended: "echo %val{bufname}",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    let values = builtins().set("value");
    for name in outline.expansions.iter().filter(|expansion| expansion.kind == "val").map(|expansion| expansion.name) {
        if !values.contains(name.text()) {
            let message = format!("Kakoune has no value named {}", quote(name.text()));
            findings.report(name.range(), message).suggest(name.text(), values.names());
        }
    }
}
