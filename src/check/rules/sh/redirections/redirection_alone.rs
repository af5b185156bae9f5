use super::*;

rule! {
    /// A redirection has no command. That empties or makes the file, but often a line has been cut in two.
    "redirection-alone", Style,
    shellcheck: 2188,
    kinds: [Command],
    faulty: ">log",
    mended: "true >log",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    if !view::parts(command).all(|part| part.kind() == Kind::Redirection) {
        return;
    }
    // `$(<file)` is the file's text, and in sh `&>file` has a rule of its own.
    let reads_file = command.text().starts_with('<') && command.ancestors().skip(1).take(2).any(word::is_output);
    if !reads_file {
        findings
            .report(command.range(), "this redirection has no command")
            .help("write `true` before it if that is meant");
    }
}
