use super::*;

rule! {
    /// sh does not expand `{a,b}` or `{1..3}`.
    "brace-expansion-in-sh", Portability,
    shellcheck: 3009,
    dialects: [Posix, Dash, Busybox],
    kinds: [Command, For],
    faulty: "cp notes.{txt,bak}",
    mended: "cp notes.txt notes.bak",
}

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for braced in node.children_of(Kind::Word).filter(|&inner| word::has_braces(inner)) {
        findings
            .report(braced.range(), "sh does not expand braces, so this stays one word")
            .help("write the words out");
    }
}
