use super::*;

rule! {
    /// `find` pastes each name in place of `{}`, so in the script of `sh -c` a name can run as code.
    "file-name-as-code", Risk,
    shellcheck: 2156,
    commands: ["find"],
    faulty: "find . -exec sh -c 'wc -l {}' \\;",
    mended: "find . -exec sh -c 'wc -l \"$1\"' sh {} \\;",
}

static SHELLS: List = List::named("shells");

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let arguments: Vec<_> = Call::of(command).into_iter().flat_map(Call::arguments).collect();
    for window in arguments.windows(4) {
        let &[action, shell, option, script] = window else { continue };
        let runs_script =
            SHELLS.has(Call::at(command, shell).name) && option.text().starts_with('-') && option.text().ends_with('c');
        if FIND_ACTIONS.has(action.text()) && runs_script && word::outline(script, " ").contains("{}") {
            findings
                .report(script.range(), "the name of a file becomes part of this script, and can run commands")
                .help("pass `{}` as an argument, and read it as `\"$1\"`");
        }
    }
}
