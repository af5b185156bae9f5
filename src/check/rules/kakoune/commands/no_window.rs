use super::*;
use crate::order::Order;

rule! {
    /// A hook of a buffer uses the `window` scope, but runs without a window.
    ///
    /// The hooks whose names start with `Win` have one.
    "no-window", Fault,
    faulty: "hook global BufCreate .*\\.md %{ add-highlighter window/ wrap }",
    mended: "hook global BufCreate .*\\.md %{ add-highlighter buffer/ wrap }",
}

const WINDOWLESS: [&str; 5] = ["BufCreate", "BufNewFile", "BufOpenFile", "BufSetOption", "BufClose"];

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    let hooks =
        outline.calls_of("hook").filter(|call| call.literal_of("hook").is_some_and(|hook| WINDOWLESS.contains(&hook)));
    let mut bodies: Vec<_> = hooks.filter_map(|hook| Some(hook.words_of("commands").next()?.code()?.id())).collect();
    bodies.order();
    for call in outline.calls.iter().filter(|call| bodies.binary_search(&call.body.id()).is_ok()) {
        let mut scopes = call
            .sorted()
            .filter(|(kind, _)| matches!(*kind, "scope" | "option-scope" | "new-highlighter" | "highlighter-path"));
        if let Some((_, word)) = scopes.find(|(_, word)| word.start().split('/').next() == Some("window")) {
            findings
                .report(word.origin(0.."window".len()), "this hook runs without a window, so this fails")
                .help("use the scope `buffer`, or a hook such as `WinSetOption`");
        }
    }
}
