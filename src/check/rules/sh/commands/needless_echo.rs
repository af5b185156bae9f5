use super::*;

rule! {
    /// A substitution that only echoes its words gives back those words, at the cost of a process.
    "needless-echo", Style,
    shellcheck: 2116,
    kinds: [Substitution, Backquote],
    faulty: "name=$(echo \"$first\")",
    mended: "name=$first",
}

fn check(substitution: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = word::only_statement(substitution).and_then(Call::of).filter(|call| call.name == "echo") else {
        return;
    };
    let has_text = call.arguments().next().is_some_and(|first| !word::start(first).starts_with('-'));
    if has_text && call.node.child(Kind::Redirection).is_none() && !call.arguments().any(word::has_glob) {
        findings
            .report(substitution.range(), "this only gives back the words after `echo`")
            .help("write them in its place");
    }
}
