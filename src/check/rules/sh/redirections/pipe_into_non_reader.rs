use super::*;

rule! {
    /// A pipe leads into a command that does not read its input. `xargs` makes arguments of input.
    "pipe-into-non-reader", Fault,
    shellcheck: 2216,
    kinds: [Pipeline],
    faulty: "find . -name '*.tmp' | rm",
    mended: "find . -name '*.tmp' -exec rm {} +",
}

static ASKERS: List = List::named("askers");

fn check(pipeline: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for (source, stage) in view::parts(pipeline).zip(view::parts(pipeline).skip(1)) {
        let Some(call) = Call::of(stage).filter(|&call| ignores_input(call, facts)) else { continue };
        let is_answered = ASKERS.has(call.name) && Call::of(source).is_some_and(|source| source.name == "yes");
        if !is_answered {
            findings
                .report(call.word.range(), format!("`{}` does not read what the pipe brings", call.name))
                .help("pass it as arguments with `xargs`, or write `||` if that is meant");
        }
    }
}
