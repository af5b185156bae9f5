//! Compiles a `.lalrpop` grammar, and lists its terminals for the glue.

use std::fmt::Write;
use std::path::Path;

use crate::code::Code;
use crate::kind::Kind;
use crate::{Outcome, automaton, read};

pub struct Commands {
    pub code: String,
    /// The names of the terminals in the order of the `extern` block, which is also LALRPOP's numbering.
    pub terminals: Vec<String>,
}

/// LALRPOP keeps its tables private, so the glue's view of them goes into its module, before this.
const TABLES_ANCHOR: &str = "    struct __StateMachine<";

/// What a language of words alone has in place of a command grammar.
pub fn none() -> Commands {
    let code = "impl crate::glue::Commands for Rule {
        const TERMINALS: &'static [Terminal] = &[];
        const AUTOMATON: &'static crate::glue::Automaton = &crate::glue::Automaton {
            terminals: 0, nonterminals: 0, actions: &[], actions_at_end: &[], gotos: &[], productions: &[],
        };
        fn spelled(_: &str) -> Option<TerminalId> { None }
    }";
    Commands { code: code.to_owned(), terminals: Vec::new() }
}

pub fn compile(path: &Path, out: &Path) -> Outcome<Commands> {
    let grammar = read(path)?;
    check_names(path, &grammar)?;
    // LALRPOP prints the file, the line and the cause itself.
    lalrpop::Configuration::new()
        .set_in_dir("grammars")
        .set_out_dir(out)
        .process_dir("grammars")
        .map_err(|error| format!("a command grammar does not compile: {error}"))?;
    let generated = read(&out.join(path.with_extension("rs").file_name().unwrap_or_default()))?;
    if generated.matches(TABLES_ANCHOR).count() != 1 || !generated.contains("mod __parse__Entry") {
        return Err(format!("{}:1: the grammar needs exactly one public rule, named `Entry`", path.display()));
    }

    let terminals = terminals(&grammar);
    let mut code = format!(
        "\nmod commands {{\n{}\npub(crate) use __parse__Entry::AUTOMATON;\n}}\n",
        generated
            .replace(TABLES_ANCHOR, &(automaton::describe(&generated, terminals.len()) + TABLES_ANCHOR))
            .replace("fn __goto(", "const fn __goto(")
    );
    let (mut patterns, mut spellings, mut constants) = (String::new(), String::new(), String::new());
    for (index, (name, pattern)) in terminals.iter().enumerate() {
        let _ = writeln!(patterns, "{pattern},");
        let _ = if name.starts_with('"') {
            writeln!(spellings, "{name} => Some(TerminalId({index})),")
        } else {
            writeln!(constants, "pub(crate) const {}: TerminalId = TerminalId({index});", name.to_uppercase())
        };
    }
    let _ = write!(
        code,
        "pub(crate) mod terminal {{ use crate::glue::TerminalId; {constants} }}
        impl crate::glue::Commands for Rule {{
            const TERMINALS: &'static [Terminal] = &[{patterns}];
            const AUTOMATON: &'static crate::glue::Automaton = &commands::AUTOMATON;
            #[inline]
            fn spelled(text: &str) -> Option<TerminalId> {{ match text {{ {spellings} _ => None }} }}
        }}"
    );
    Ok(Commands { code, terminals: terminals.into_iter().map(|(name, _)| name.to_owned()).collect() })
}

/// The `NAME => Terminal::…` lines of the `extern` block.
fn terminals(grammar: &str) -> Vec<(&str, &str)> {
    grammar
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with("//"))
        .filter_map(|line| {
            let arrow = line.find("=> Terminal::")?;
            Some((line[..arrow].trim(), &line[arrow + 2..=line.rfind(')')?]))
        })
        .collect()
}

/// The compiler would report a misspelt kind or code in generated code, far from the grammar.
fn check_names(path: &Path, grammar: &str) -> Outcome<()> {
    let kinds: Vec<_> = Kind::ALL.iter().map(|kind| format!("{kind:?}")).collect();
    let codes: Vec<_> = Code::ALL.iter().map(|code| format!("{code:?}")).collect();
    for (index, line) in grammar.lines().enumerate() {
        for (prefix, known) in [("Kind::", &kinds), ("Code::", &codes)] {
            for rest in line.split(prefix).skip(1) {
                let name: String = rest.chars().take_while(char::is_ascii_alphanumeric).collect();
                if !known.contains(&name) {
                    return Err(format!("{}:{}: there is no `{prefix}{name}`", path.display(), index + 1));
                }
            }
        }
    }
    Ok(())
}
