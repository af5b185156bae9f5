use super::*;

rule! {
    /// `local` fails outside a function, and assigns nothing.
    ///
    /// A function may source a file that has no shebang, or that has a `return` outside its own functions. Such files are
    /// not reported.
    "local-outside-function", Fault,
    shellcheck: 2168,
    dialects: [Bash, Posix, Dash, Busybox, Bats],
    embedded: false,
    commands: ["local"],
    faulty: "#!/bin/bash\nlocal name=a",
    mended: "#!/bin/bash\nname=a",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    // `local name 2>/dev/null && …` asks whether a function is running.
    let is_probe = || flow::status_of(command) == flow::Status::Tested && command.child(Kind::Redirection).is_some();
    if facts.is_program()
        && flow::function_around(command).is_none()
        && !is_probe()
        && !facts.returns_at_top_level()
        && !facts.functions().defines("local")
    {
        findings.report(first_line(command), "`local` fails outside a function").help("assign the variable without it");
    }
}
