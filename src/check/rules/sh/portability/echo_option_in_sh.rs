use super::*;

rule! {
    /// The `echo` of some shells prints `-n` and `-e` instead of obeying them. `printf` is the same everywhere.
    "echo-option-in-sh", Portability,
    shellcheck: 3037,
    dialects: [Posix, Dash],
    commands: ["echo"],
    faulty: "echo -n waiting",
    mended: "printf %s waiting",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(first) =
        Call::of(command).filter(|call| !call.word.text().contains('/')).and_then(|call| call.arguments().next())
    else {
        return;
    };
    let Some(option) = word::literal(first) else { return };
    let is_option = option
        .strip_prefix('-')
        .is_some_and(|letters| !letters.is_empty() && letters.chars().all(|letter| "neE".contains(letter)));
    if is_option && !(option == "-n" && facts.script.language == Language::Dash) {
        findings.report(first.range(), format!("the `echo` of some shells prints `{option}`")).help("use `printf`");
    }
}
