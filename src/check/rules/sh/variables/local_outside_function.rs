use super::*;

rule! {
    /// `local` fails outside a function, and assigns nothing.
    ///
    /// A file with no shebang is not reported, as a function may source it.
    "local-outside-function", Fault,
    shellcheck: 2168,
    dialects: [Bash, Posix, Dash, Busybox, Bats],
    embedded: false,
    commands: ["local"],
    faulty: "#!/bin/bash\nlocal name=a",
    mended: "#!/bin/bash\nname=a",
}

fn check(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    if facts.is_program() && flow::function_around(command).is_none() && !facts.functions().defines("local") {
        findings.report(first_line(command), "`local` fails outside a function").help("assign the variable without it");
    }
}
