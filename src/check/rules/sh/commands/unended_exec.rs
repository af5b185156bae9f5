use super::*;

rule! {
    /// The command of `find -exec` must end in `\;` or `+`. A bare `;` ends `find` itself.
    "unended-exec", Fault,
    shellcheck: 2067,
    commands: ["find"],
    faulty: "find . -type f -exec wc -l {}",
    mended: "find . -type f -exec wc -l {} +",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let mut open = None;
    for argument in Call::of(command).into_iter().flat_map(Call::arguments) {
        if open.is_none() {
            open = FIND_ACTIONS.has(argument.text()).then_some(argument);
        } else if word::literal(argument)
            .map_or_else(|| word::may_be_several(argument), |text| text == ";" || text == "+")
        {
            open = None;
        }
    }
    if let Some(action) = open {
        findings
            .report(action.range(), format!("`find` fails, as the command of `{}` has no end", action.text()))
            .help("end it with `\\;` or `{} +`, as a word of its own");
    }
}
