use super::*;

rule! {
    /// sh reads `&>` as `&` and `>`: the command runs in the background, and its output is not redirected.
    "ampersand-redirection-in-sh", Portability,
    shellcheck: 3020,
    dialects: [Posix, Dash],
    kinds: [Background],
    faulty: "make &>log",
    mended: "make >log 2>&1",
}

fn check(background: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(range) = joined_redirection(background, facts) else { return };
    let finding = findings.report(range.clone(), AMPERSAND_MESSAGE).help("write `>file 2>&1`");
    let next = flow::parts_after(background).next().into_iter().flat_map(Node::stored_descendants);
    if let Some(output) =
        next.take_while(|node| node.range().start < range.end).find(|node| node.kind() == Kind::Redirection)
    {
        finding.unsafe_fix(range.start..output.range().end, format!("{} 2>&1", output.text()));
    }
}
