use super::*;

rule! {
    /// A function is never called before the script exits, or before it is defined anew.
    ///
    /// A file that runs to its end may be sourced, so its functions are not reported. Neither is a function that a
    /// trap, an argument or a computed name may call.
    "uncalled-function", Style,
    shellcheck: 2329,
    faulty: "greet() { echo hello; }\nexit 0",
    mended: "greet() { echo hello; }\ngreet\nexit 0",
}

fn check<'t>(root: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let functions = facts.functions();
    if functions.definitions.is_empty() {
        return;
    }
    for function in functions.replaced_unused(root) {
        findings.report(first_line(function), "this function is defined anew before anything calls it");
    }
    // A file that is sourced may call them, and bash calls the handler itself.
    let sources = !functions.calls_of(".").is_empty() || !functions.calls_of("source").is_empty();
    if facts.reachability().always_exits && !sources {
        let used = functions.in_use();
        for &(name, function) in
            functions.definitions.iter().filter(|(name, _)| !used.contains(name) && *name != "command_not_found_handle")
        {
            findings.report(first_line(function), format!("nothing calls {} before the script exits", quote(name)));
        }
    }
}
