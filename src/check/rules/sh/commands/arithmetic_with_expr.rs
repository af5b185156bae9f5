use super::*;

rule! {
    /// The shell can calculate by itself. `expr` costs a process, and fails whenever its result is 0.
    "arithmetic-with-expr", Style,
    shellcheck: 2003,
    commands: ["expr"],
    faulty: "next=$(expr \"$count\" + 1)",
    mended: "next=$((count + 1))",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command) else { return };
    let has = |signs: &[&str]| call.arguments().filter_map(word::literal).any(|text| signs.contains(&&*text));
    if has(&["+", "-", "*", "/", "%"]) && !has(&[":", "<", ">", "<=", ">=", "match", "length", "substr", "index"]) {
        findings.report(call.word.range(), "`expr` fails whenever its result is 0").help("calculate in `$(( ))`");
    }
}
