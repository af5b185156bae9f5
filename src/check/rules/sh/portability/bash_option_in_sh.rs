use super::*;
use crate::analysis::sh::lists::has_option;

rule! {
    /// A built-in has an option that POSIX does not give it, such as `read -p` or `export -f`.
    "bash-option-in-sh", Portability,
    shellcheck: 3045,
    dialects: [Posix, Dash, Busybox],
    commands: ["cd", "export", "hash", "jobs", "printf", "read", "readonly", "trap", "type", "ulimit", "umask", "unset", "wait"],
    faulty: "read -r -p 'name? ' name",
    mended: "printf 'name? '\nread -r name",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command) else { return };
    let exists =
        |letter| ["posix", facts.script.language.name()].iter().any(|shell| has_option(shell, call.name, letter));
    if let Some(flag) =
        call.options().flags.iter().find(|flag| flag.letter.is_ascii_alphabetic() && !exists(flag.letter))
    {
        findings.report(flag.word.range(), format!("the `{}` of sh has no `-{}`", call.name, flag.letter));
    }
}
