use super::*;

rule! {
    /// A descriptor is redirected to two files, and only the last one counts.
    "redirected-twice", Fault,
    shellcheck: 2261,
    kinds: [Redirection],
    faulty: "make >log >errors",
    mended: "make >log 2>errors",
}

/// How many later parts of the command are looked at.
const FARTHEST: usize = 50;

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let later = node.later_siblings().take(FARTHEST).filter(|later| later.kind() == Kind::Redirection);
    // A duplication in between, as in `>a 2>&1 >b`, keeps the first file in use.
    let mut later = later.take_while(|later| !later.text().contains('&')).filter_map(FileRedirection::of).peekable();
    let Some(first) = later.peek().and_then(|_| FileRedirection::of(node)) else { return };
    let Some(second) = later.find(|second| second.descriptor == first.descriptor) else { return };
    // `: >a >b` empties both files.
    let has_output =
        || node.parent().is_some_and(|owner| ![":", ">", "true "].iter().any(|start| owner.text().starts_with(start)));
    if first.target.text() != second.target.text() && first.target.text() != "/dev/null" && has_output() {
        findings
            .report(node.range(), "this redirection is undone by a later one")
            .label(second.node.range(), "only this one counts");
    }
}
