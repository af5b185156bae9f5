use super::*;

rule! {
    /// A parameter of a built-in command does not have the form that the command takes.
    ///
    /// It may be a highlighter's path, the number after `-params`, or the value of a switch such as `-style`.
    "invalid-parameter", Fault,
    faulty: "add-highlighter windwo/soft wrap",
    mended: "add-highlighter window/soft wrap",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for (kind, word) in outline.calls.iter().flat_map(Call::sorted) {
        match kind {
            "new-highlighter" | "highlighter-path" if fault_of(kind, word).is_none() => check_root(word, findings),
            "new-highlighter" | "parameter-count" | "passes" | "int" | "natural" | "info-style" | "quoting"
            | "write-method" => {
                report_fault(kind, word, findings);
            }
            _ => {}
        }
    }
}

fn check_root(path: &Word<'_>, findings: &mut Findings) {
    let scopes = builtins().set("scope");
    if let Some((root, _)) =
        path.start().split_once('/').filter(|(root, _)| *root != "shared" && !scopes.contains(root))
    {
        findings
            .report(path.origin(0..root.len()), format!("no path of a highlighter starts with {}", quote(root)))
            .help("it starts with global, buffer, window or shared")
            .suggest(root, scopes.names().chain(["shared"]));
    }
}
