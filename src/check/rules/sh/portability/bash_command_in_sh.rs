use super::*;

rule! {
    /// sh lacks built-ins of bash such as `declare`, `let` and `pushd`.
    "bash-command-in-sh", Portability,
    shellcheck: [3044, 3039],
    dialects: [Posix, Dash, Busybox],
    embedded: false,
    kinds: [Command],
    faulty: "declare name=a",
    mended: "name=a",
}

static BUILT_INS: List = List::named("bash built-ins");

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(first) = command.child(Kind::Word).filter(|first| BUILT_INS.has(first.text())) else { return };
    let name = first.text();
    if !(facts.functions().defines(name) || name == "let" && facts.script.language == Language::Busybox) {
        findings.report(first.range(), format!("sh has no `{name}`")).shellcheck(if name == "let" {
            3039
        } else {
            3044
        });
    }
}
