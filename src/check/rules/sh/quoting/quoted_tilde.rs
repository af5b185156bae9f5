use super::*;

rule! {
    /// In quotes, `~` is the name of a file and not the home folder.
    "quoted-tilde", Risk,
    shellcheck: 2088,
    kinds: [String, DoubleQuoted],
    faulty: "ls \"~/my notes\"",
    mended: "ls \"$HOME/my notes\"",
}

fn check(string: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let start = string.range().start;
    if string.text().get(1..3) == Some("~/") && string.parent().is_some_and(|word| word.range().start == start) {
        let finding = findings.report(start + 1..start + 2, "in quotes, `~` does not stand for the home folder");
        let finding = finding.help("write `$HOME` in double quotes");
        if string.kind() == Kind::DoubleQuoted {
            finding.unsafe_fix(start + 1..start + 2, "$HOME");
        }
    }
}
