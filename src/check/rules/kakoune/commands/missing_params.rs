use super::*;

rule! {
    /// A command reads an argument that it can never be given.
    ///
    /// Without `-params`, a command takes no argument, so `%arg{1}` and the shell's `$1` are empty in its body.
    "missing-params", Fault,
    faulty: "define-command greet %{ echo \"hello %arg{1}\" }",
    mended: "define-command greet -params 1 %{ echo \"hello %arg{1}\" }",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for expansion in outline.expansions.iter().filter(|expansion| expansion.kind == "arg") {
        check_number(expansion.name, expansion.place.most_arguments, findings);
    }
    for shell in outline.shells.iter().filter(|shell| shell.place.most_arguments.is_some()) {
        if shell.commands().iter().any(|(name, _)| matches!(*name, "set" | "eval" | ".")) {
            continue;
        }
        let numbered = shell.variables().iter().filter(|variable| variable.name.text().parse::<usize>().is_ok());
        let mut own = numbered.filter(|variable| {
            variable.is_plain() && !variable.node.ancestors().any(|around| around.kind() == Kind::Function)
        });
        own.find(|variable| check_number(variable.name, shell.place.most_arguments, findings));
    }
}

/// Tells whether it reported.
fn check_number(name: Node<'_>, most: Option<usize>, findings: &mut Findings) -> bool {
    let Some((number, _)) = name.text().parse::<usize>().ok().zip(most).filter(|(number, most)| number > most) else {
        return false;
    };
    findings
        .report(name.range(), format!("argument {number} is always empty, as the command cannot be given so many"))
        .help("say with `-params` how many arguments the command takes");
    true
}
