use super::*;

rule! {
    /// `ssh` and `ffmpeg` read standard input, and so take the lines that `while read` was to get.
    "loop-input-swallowed", Risk,
    shellcheck: 2095,
    commands: ["ssh", "ffmpeg"],
    faulty: "while read -r host; do ssh \"$host\" uptime; done <hosts",
    mended: "while read -r host; do ssh -n \"$host\" uptime; done <hosts",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command) else { return };
    let (option, has_option) = match call.name {
        "ssh" => (
            "-n",
            call.options().has('n') || call.options().has('f') || call.arguments().any(|word| word.text() == "-n"),
        ),
        _ => ("-nostdin", call.arguments().any(|word| word.text() == "-nostdin")),
    };
    if !has_option && call.inputs().next().is_none() && shares_input_with_read(command) {
        findings
            .report(
                call.word.range(),
                format!("`{}` takes the rest of the loop's input, so the loop runs once", call.name),
            )
            .help(format!("add `{option}`"))
            .unsafe_fix(call.word.range(), format!("{} {option}", call.word.text()));
    }
}

fn shares_input_with_read(command: Node<'_>) -> bool {
    for (inner, outer) in flow::within_script(command).zip(command.ancestors().skip(1)) {
        match outer.kind() {
            Kind::Pipeline if view::parts(outer).next() != Some(inner) => return false,
            Kind::Redirected if outer.children_of(Kind::Redirection).any(|part| part.text().starts_with('<')) => {
                return false;
            }
            Kind::Function | Kind::Background => return false,
            Kind::While if reads_standard_input(outer) => return true,
            _ => {}
        }
    }
    false
}

fn reads_standard_input(repetition: Node<'_>) -> bool {
    let first = repetition.child(Kind::Body).and_then(|condition| view::parts(condition).next());
    let first =
        first.and_then(|first| if first.kind() == Kind::AndOr { view::parts(first).next() } else { Some(first) });
    first
        .and_then(Call::of)
        .is_some_and(|call| call.name == "read" && !call.options().has('u') && call.inputs().next().is_none())
}
