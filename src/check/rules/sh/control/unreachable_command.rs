use super::*;

rule! {
    /// A command can never run, as every path to it has left by then.
    "unreachable-command", Risk,
    shellcheck: 2317,
    faulty: "greet() {\n  return\n  echo hello\n}",
    mended: "greet() {\n  echo hello\n}",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for &(statement, cause) in &facts.reachability().unreachable {
        // After `exec`, there is a rule of its own. A last `exit` is there in case the unforeseen happens.
        let is_guard = || {
            cause.kind() == Kind::While
                && Call::of(statement).is_some_and(|call| matches!(call.name, "exit" | "return"))
        };
        if Call::of(cause).is_none_or(|call| call.name != "exec") && !is_guard() {
            findings
                .report(first_line(statement), "this can never run")
                .label(first_line(cause), "nothing gets past this");
        }
    }
}
