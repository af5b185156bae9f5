use super::*;

rule! {
    /// `exec` replaces the shell with a program, so the commands after it never run.
    "code-after-exec", Fault,
    shellcheck: 2093,
    commands: ["exec"],
    faulty: "exec make\nmake install",
    mended: "make\nmake install",
}

static FAREWELLS: List = List::named("farewells");

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let is_farewell = |later: Node<'_>| {
        later.kind() == Kind::Function || Call::of(later).is_some_and(|call| FAREWELLS.has(call.name))
    };
    let Some(call) = Call::of(command).filter(|&call| call.replaces_shell()) else { return };
    let Some(later) = flow::parts_after(command).find(|&later| !is_farewell(later)) else { return };
    let is_statement = command.parent().is_some_and(|list| matches!(list.kind(), Kind::Program | Kind::Body));
    if is_statement && !facts.may_set_option("execfail") && !facts.functions().defines("exec") {
        findings
            .report(call.word.range(), "the script ends here, though commands follow")
            .label(first_line(later), "this never runs")
            .help("without `exec`, the script goes on when the program ends");
    }
}
