use super::*;

rule! {
    /// After `echo` or `printf`, `$?` is the status of that, and no longer of the command before it.
    "status-of-echo", Risk,
    shellcheck: 2320,
    commands: ["echo", "printf"],
    faulty: "make\necho finished\nexit $?",
    mended: "make\nstatus=$?\necho finished\nexit \"$status\"",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(next) = flow::parts_after(command).next().and_then(first_command) else { return };
    let assigned = next.children_of(Kind::Assignment).filter_map(|assignment| assignment.child(Kind::Word));
    let mut pieces = next.children_of(Kind::Word).chain(assigned).flat_map(word::pieces);
    let Some(status) = pieces.find(|piece| piece.parameter().is_some_and(|parameter| parameter.name() == "?")) else {
        return;
    };
    // Writing to a file can fail, so that status may be the one that is wanted.
    let writes_file = command.children_of(Kind::Redirection).any(|redirection| !redirection.text().contains('&'));
    if !writes_file && command.parent().is_some_and(|list| matches!(list.kind(), Kind::Program | Kind::Body)) {
        findings
            .report(status.node.range(), "this is the status of the command that printed a message")
            .help("keep `$?` in a variable before printing");
    }
}

/// The simple command with which a statement starts.
fn first_command(statement: Node<'_>) -> Option<Node<'_>> {
    let opens_with_part = |node: &Node<'_>| matches!(node.kind(), Kind::If | Kind::Body | Kind::AndOr | Kind::Negation);
    let way_down =
        std::iter::successors(Some(statement), |&node| view::parts(node).next().filter(|_| opens_with_part(&node)));
    way_down.last().filter(|node| node.kind() == Kind::Command)
}
