use super::*;

rule! {
    /// A `$kak_quoted_` variable is used without `eval`, so its quotes stay in the text.
    "quoted-without-eval", Fault,
    faulty: "echo %sh{ wc -l \"$kak_quoted_buffile\" }",
    mended: "echo %sh{ wc -l \"$kak_buffile\" }",
}

/// These take files, and hand nothing to another shell.
const FILE_UTILITIES: [&str; 22] = [
    ".", "basename", "cat", "cd", "chmod", "cp", "diff", "dirname", "file", "grep", "head", "ls", "mkdir", "mv",
    "readlink", "realpath", "rm", "sort", "stat", "tail", "touch", "wc",
];

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for (_, variable) in variables(outline) {
        let Some(value) = variable.name.text().strip_prefix("kak_quoted_") else { continue };
        let Some((word, _)) = variable.word() else { continue };
        let help = match receiver(word) {
            Some("set") => "put `eval` before `set`".to_owned(),
            None if is_looped_over(word) => {
                format!("write `eval set -- \"$kak_quoted_{value}\"`, and loop over `\"$@\"`")
            }
            _ if names_file(word) => format!("write `\"$kak_{value}\"`"),
            _ => continue,
        };
        let message = format!("without `eval`, the quotes in {} are a part of the text", quote(variable.node.text()));
        findings.report(variable.name.range(), message).help(help);
    }
}

fn names_file(word: Node<'_>) -> bool {
    let Some(parent) = word.parent() else { return false };
    let before = || parent.children_of(Kind::Word).take_while(|other| *other != word).last().map_or("", Node::text);
    match receiver(word) {
        Some("[" | "test") => ["-e", "-f", "-d", "-r", "-w", "-x", "-s", "-L"].contains(&before()),
        Some(name) => FILE_UTILITIES.contains(&name),
        None => parent.kind() == Kind::Redirection,
    }
}
