use super::*;

rule! {
    /// Shell code in a Kakoune script fails in the plain `sh` that Kakoune runs it with.
    ///
    /// That shell is dash on Debian and Ubuntu. It has no `==` in `[`, no `echo -e`, no `source` and no braces that
    /// expand, and no shell has `local` outside a function.
    "fails-in-sh", Fault,
    faulty: "echo %sh{ [ \"$kak_modified\" == true ] && echo changed }",
    mended: "echo %sh{ [ \"$kak_modified\" = true ] && echo changed }",
}

const BASH_BUILTINS: [&str; 8] = ["declare", "typeset", "let", "pushd", "popd", "shopt", "mapfile", "readarray"];

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for shell in &outline.shells {
        shell.commands().iter().for_each(|&(name, command)| check_command(name, command, findings));
        if shell.root.text().contains("..") || shell.root.text().contains(',') {
            let words = shell.root.stored_descendants().filter(|node| node.kind() == Kind::Word);
            words.filter(|word| is_brace_expansion(*word)).for_each(|word| {
                findings.report(word.range(), "sh does not expand braces, so this stays one word");
            });
        }
    }
}

fn check_command(name: &str, command: Node<'_>, findings: &mut Findings) {
    let mut words = command.children_of(Kind::Word);
    let Some(first) = words.next() else { return };
    let is_in_function = || command.ancestors().any(|around| around.kind() == Kind::Function);
    match name {
        "local" if !is_in_function() => {
            findings
                .report(first.range(), "`local` fails outside a function, and ends the script")
                .help("each block has a shell of its own, so a plain assignment does");
        }
        "source" => {
            _ = findings.report(first.range(), "sh has no `source`").help("write `.`").unsafe_fix(first.range(), ".")
        }
        "[" | "test" => {
            let words: Vec<_> = words.collect();
            let operators =
                words.windows(3).filter(|three| three[1].text() == "==" && !matches!(three[0].text(), "=" | "!="));
            for operator in operators.map(|three| three[1].range()) {
                findings.report(operator.clone(), "the `[` of sh has no `==`").help("write `=`").fix(operator, "=");
            }
        }
        "echo" => {
            if let Some(option) = words.next().filter(|option| ["-e", "-E", "-ne", "-en"].contains(&option.text())) {
                findings
                    .report(option.range(), format!("the `echo` of sh prints {}", quote(option.text())))
                    .help("use `printf`");
            }
        }
        _ if BASH_BUILTINS.contains(&name) => _ = findings.report(first.range(), format!("sh has no `{name}`")),
        _ => {}
    }
}

/// Whether bash would make several words of `word`, which has its braces outside any quotes.
fn is_brace_expansion(word: Node<'_>) -> bool {
    let is_list = |text: &str| {
        let inside = text.split_once('{').and_then(|(_, rest)| rest.split_once('}'));
        inside.is_some_and(|(inside, _)| {
            inside.contains(',') || inside.split_once("..").is_some_and(|(from, to)| !from.is_empty() && !to.is_empty())
        })
    };
    word.text().contains('{')
        && (is_looped_over(word) || receiver(word).is_some())
        && word.children().any(|piece| piece.kind() == Kind::Text && is_list(piece.text()))
}
