use super::*;

rule! {
    /// What `ls` prints is meant for people, and does not keep unusual names whole. A glob or `find` does.
    "piped-ls", Risk,
    shellcheck: [2012, 2010, 2011],
    commands: ["ls"],
    faulty: "ls | grep '\\.c$'",
    mended: "printf '%s\\n' ./*.c",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(stage) = next_stage(command) else { return };
    let number = match Call::of(stage).map_or("", |call| call.name) {
        "less" | "more" => return,
        "grep" => 2010,
        "xargs" => 2011,
        _ => 2012,
    };
    findings
        .report(command.range(), "the next command cannot tell where an unusual name ends")
        .help("use a glob or `find`")
        .shellcheck(number);
}
