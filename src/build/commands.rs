//! Writes the tables that LALRPOP has made of a command grammar in the form that the glue reads.

use std::fmt::Write;

use crate::grammar_files::Member;
use crate::lalrpop_tool::{self, Tables, fits};
use crate::out::Out;
use crate::{Code, Kind, Outcome};

/// The compiler would report a misspelt kind or code in generated code, far from the grammar.
pub fn check(member: &Member) -> Outcome<()> {
    let Some(file) = &member.lalrpop else { return Ok(()) };
    let public = member.commands.rules.iter().filter(|rule| rule.head.text().contains("pub "));
    if !public.map(|rule| &rule.name).eq(["Entry"]) {
        return Err(format!("{}:1: the grammar needs exactly one public rule, named `Entry`", file.path));
    }
    let kinds: Vec<_> = Kind::ALL.iter().map(|kind| format!("{kind:?}")).collect();
    let codes: Vec<_> = Code::ALL.iter().map(|code| format!("{code:?}")).collect();
    for (index, line) in file.text.lines().enumerate() {
        for (prefix, known) in [("Kind::", &kinds), ("Code::", &codes)] {
            for rest in line.split(prefix).skip(1) {
                let name: String = rest.chars().take_while(char::is_ascii_alphanumeric).collect();
                if !known.contains(&name) {
                    return Err(format!("{}:{}: there is no `{prefix}{name}`", file.path, index + 1));
                }
            }
        }
    }
    Ok(())
}

/// `family` names the terminals of all the member's relatives, in the order of their numbers.
pub fn generate(member: &Member, family: &[&str], out: &Out) -> Outcome<()> {
    let stem = &member.stem;
    let input = format!("{family:?}\n{}", member.commands.join().text);
    out.once(&format!("{stem}.commands"), &input, || {
        let tables = lalrpop_tool::tables(member, out)?.renumbered(family);
        let moves = fits::with_moves(&tables).ok_or(format!("grammars/{stem}.lalrpop:1: it has too many states"))?;
        let moves = moves.into_iter().flat_map(i16::to_le_bytes);
        let gotos = tables.gotos.iter().flatten().flat_map(|entry| entry.to_le_bytes());
        out.write(&format!("{stem}.moves"), moves.collect::<Vec<_>>())?;
        out.write(&format!("{stem}.gotos"), gotos.collect::<Vec<_>>())?;
        out.write(&format!("{stem}.commands.rs"), source(member, family, &tables))
    })
}

fn source(member: &Member, family: &[&str], tables: &Tables) -> String {
    let (mut patterns, mut spellings) = (String::new(), String::new());
    for (number, name) in family.iter().enumerate() {
        let declared = member.commands.terminals.iter().find(|terminal| terminal.name == *name);
        _ = writeln!(patterns, "{},", declared.map_or("Terminal::ABSENT", |terminal| &terminal.pattern));
        if declared.is_some() && name.starts_with('"') {
            _ = writeln!(spellings, "{} => Some(TerminalId({number})),", byte_pattern(name));
        }
    }
    let (stem, terminals, nonterminals) = (&member.stem, family.len(), tables.gotos[0].len());
    let productions = productions(tables);
    format!(
        "pub(super) const COMMANDS: Commands = Commands {{ terminals: &TERMINALS, flavours: Flavour::table(&TERMINALS), terminal_names: TERMINAL_NAMES, spelled, automaton: Automaton {{
    terminals: {terminals}, nonterminals: {nonterminals}, productions: &PRODUCTIONS, shortcuts: &SHORTCUTS,
    moves: include_bytes!(\"{stem}.moves\").as_chunks().0,
    gotos: include_bytes!(\"{stem}.gotos\").as_chunks().0,
}} }};
static SHORTCUTS: crate::glue::Shortcuts = crate::glue::Shortcuts::new();
static TERMINALS: [Terminal; {terminals}] = [\n{patterns}];
fn spelled(text: &[u8]) -> Option<TerminalId> {{ match text {{\n{spellings}_ => None }} }}
{productions}"
    )
}

/// A pattern for the bytes of the string literal `name`, since a byte string must be written in ASCII.
fn byte_pattern(name: &str) -> String {
    let escaped =
        name.bytes().map(|byte| if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:x}") });
    format!("b{}", escaped.collect::<String>())
}

/// The compiler runs each action once, and the glue only reads what it asked for.
fn productions(tables: &Tables) -> String {
    let (mut calls, mut entries) = (Vec::new(), String::new());
    for lalrpop_tool::Production { text, length, nonterminal, call } in &tables.productions {
        let action = call.as_ref().map_or("None".to_owned(), |call| {
            let number = calls.iter().position(|known| *known == call).unwrap_or(calls.len());
            calls.extend((number == calls.len()).then_some(call));
            format!("Some(&ACTION_{number})")
        });
        let fields = format!("text: {text:?}, length: {length}, nonterminal: {nonterminal:?}, action: {action}");
        _ = writeln!(entries, "Production {{ {fields} }},");
    }
    let mut code = format!("static PRODUCTIONS: [Production; {}] = [\n{entries}];\n", tables.productions.len());
    for (number, call) in calls.iter().enumerate() {
        _ = writeln!(code, "const ACTION_{number}: Action = {{ let tree = &Actions::new(); {call}; tree.request() }};");
    }
    code
}
