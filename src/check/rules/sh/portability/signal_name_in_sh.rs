use super::*;

rule! {
    /// In sh, `trap` takes the names of signals in capitals and without `SIG`, and has no `ERR`, `DEBUG` or `RETURN`.
    "signal-name-in-sh", Portability,
    shellcheck: [3047, 3048, 3049],
    dialects: [Posix, Dash],
    commands: ["trap"],
    faulty: "trap tidy SIGINT",
    mended: "trap tidy INT",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for signal in trapped_signals(command) {
        let Some(name) = word::literal(signal) else { continue };
        let capitals = name.to_ascii_uppercase();
        let (number, meant) = match capitals.strip_prefix("SIG") {
            Some(short) => (3048, Some(short)),
            None if matches!(&*capitals, "ERR" | "DEBUG" | "RETURN") => (3047, None),
            None if capitals != name && facts.script.language == Language::Posix => (3049, Some(&*capitals)),
            None => continue,
        };
        let finding =
            findings.report(signal.range(), format!("not every sh can trap {}", quote(&name))).shellcheck(number);
        if let Some(meant) = meant.filter(|meant| notation::is(form::IDENTIFIER, meant)) {
            finding.help(format!("write `{meant}`")).unsafe_fix(signal.range(), meant);
        }
    }
}
