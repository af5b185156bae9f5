use super::*;

rule! {
    /// The name of a command ends in punctuation, so no such command will be found.
    ///
    /// Often the line is prose that lost its `#`, or the rest of a string that ended too early.
    "odd-command-name", Fault,
    shellcheck: 2288,
    kinds: [Command],
    signs: ",.{}",
    faulty: "First, make the folder",
    mended: "# First, make the folder",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let ends_oddly = |name: &Node<'_>| matches!(name.bytes().last(), Some(b',' | b'.' | b'}' | b'{'));
    let Some(name) = command.child(Kind::Word).filter(ends_oddly) else { return };
    let Some(text) = word::plain(name).filter(|text| !text.contains('/')) else { return };
    if text.contains(char::is_alphanumeric)
        && !word::has_braces(name)
        && !is_template(name)
        && !facts.functions().defines(text)
    {
        findings.report(name.range(), format!("no command is named {}", quote(text)));
    }
}
