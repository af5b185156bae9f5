use super::*;

rule! {
    /// POSIX has no `local`, though dash, BusyBox and bash all do.
    ///
    /// If the script runs in those alone, say so with `# shellcheck shell=dash`.
    "local-in-sh", Portability,
    shellcheck: 3043,
    dialects: [Posix],
    commands: ["local"],
    faulty: "greet() { local name=$1; echo \"$name\"; }",
    mended: "greet() (name=$1; echo \"$name\")",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    if let Some(call) = Call::of(command) {
        findings.report(call.word.range(), "not every sh has `local`");
    }
}
