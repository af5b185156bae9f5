use super::*;

rule! {
    /// A line that was meant to continue a command is run as a command itself.
    ///
    /// A command goes on only after a `\` at the very end of its line, and `catch` must stand on the line where the
    /// block before it ends.
    "lost-continuation", Fault,
    faulty: "map global user w :write<ret>\n    -docstring save",
    mended: "map global user w :write<ret> \\\n    -docstring save",
}

fn check(root: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    let is_switch = |name: &str| {
        let mut signatures = builtins().commands.values().chain(builtins().highlighters.values());
        name.starts_with('-')
            && signatures.any(|signature| signature.switches.iter().any(|(switch, _)| *switch == name))
    };
    for name in outline.calls.iter().filter(|call| call.builtin.is_none()).map(|call| &call.words[0]) {
        let is_misplaced = name.literal().is_some_and(|name| name == "catch" || is_switch(name));
        // Printed commands may continue what was printed before them.
        let follows_command = || !root.text()[..name.range().start].trim_end().is_empty();
        if is_misplaced && follows_command() {
            findings
                .report(
                    name.range(),
                    format!("{} starts a command here, and there is none of that name", quote(name.node.text())),
                )
                .help("end the line before it with ` \\`, with no blank or comment after that");
        }
    }
}
