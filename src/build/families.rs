//! Writes a module for each family of grammars, with the numbers that its members share.

use std::fmt::Write;

use crate::grammar_files::words::Words;
use crate::grammar_files::{Family, Member};
use crate::out::Out;
use crate::{Outcome, commands, lalrpop_tool, words};

pub fn generate(families: &[Family], out: &Out) -> Outcome<()> {
    let members = || families.iter().flat_map(|family| family.grammars().map(move |member| (family, member)));
    let with_parts = || families.iter().flat_map(|family| &family.members);
    with_parts().try_for_each(commands::check)?;
    lalrpop_tool::compile_all(members().map(|(_, member)| member), out)?;

    let mut code = String::new();
    for family in families {
        let root = &family.members[0].stem;
        out.write(&format!("{root}.family.rs"), module(family, out)?)?;
        _ = writeln!(code, "pub(crate) mod {root} {{ include!(\"{root}.family.rs\"); }}");
    }
    let all: String = members().map(|(family, member)| format!("&{},", path_of(family, member))).collect();
    _ = writeln!(code, "pub(crate) static ALL: &[&crate::glue::Grammar] = &[{all}];");
    out.write("grammars.rs", code)?;
    out.write("grammar_files.rs", embedded_files(with_parts()))?;
    out.write("references.rs", references(members().filter(|(family, member)| has_own_words(family, member))))?;
    out.write("lalrpop_parsers.rs", lalrpop_parsers(members().filter(|(_, member)| !member.commands.rules.is_empty())))
}

/// The path of a member's `glue::Grammar`.
pub fn path_of(family: &Family, member: &Member) -> String {
    format!("crate::lang::grammars::{}::{}", family.members[0].stem, member.stem.to_uppercase())
}

fn module(family: &Family, out: &Out) -> Outcome<String> {
    let all_words = family.grammars().map(Member::words).collect::<Outcome<Vec<_>>>()?;
    let (rule_names, terminal_names) = (rule_names(&all_words), family.terminal_names());
    if terminal_names.len() >= usize::from(u8::MAX) {
        return Err(format!(
            "grammars/{}.lalrpop:1: a grammar and its dialects can have 254 terminals",
            family.members[0].stem
        ));
    }
    let mut code = format!(
        "use crate::glue::{{self, *}};
use crate::syntax::{{Code, Kind}};
pub(crate) mod rule {{ use crate::glue::RuleId;\n{} }}
pub(crate) mod terminal {{ use crate::glue::TerminalId;\n{} }}
const RULE_NAMES: &[&str] = &{rule_names:?};
const TERMINAL_NAMES: &[&str] = &{terminal_names:?};\n",
        constants("RuleId", &rule_names),
        constants("TerminalId", &terminal_names),
    );
    for (member, joined) in family.grammars().zip(&all_words) {
        let stem = &member.stem;
        if has_own_words(family, member) {
            words::generate(member, joined, &terminal_names, out)?;
            _ = writeln!(code, "mod {stem}_words {{ use super::*; include!(\"{stem}.words.rs\"); }}");
        }
        if !member.commands.rules.is_empty() {
            commands::generate(member, &terminal_names, out)?;
            _ = writeln!(code, "mod {stem}_commands {{ use super::*; include!(\"{stem}.commands.rs\"); }}");
        }
        code += &grammar(family, member);
    }
    Ok(code)
}

/// pest's `EOI` makes a pair too, so it has the first number.
fn rule_names(all_words: &[Words]) -> Vec<&str> {
    let mut names = vec!["EOI"];
    for (name, _) in all_words.iter().flat_map(|words| &words.roles) {
        if !names.contains(&&**name) {
            names.push(name);
        }
    }
    names
}

/// Terminals that are written in quotes have no name that Rust could use.
fn constants(id: &str, names: &[&str]) -> String {
    let named = names.iter().enumerate().filter(|(_, name)| !name.starts_with('"'));
    named.map(|(number, name)| format!("pub(crate) const {}: {id} = {id}({number});\n", name.to_uppercase())).collect()
}

fn has_own_words(family: &Family, member: &Member) -> bool {
    !member.word_rules.is_empty() && family.owner_of_words(member).stem == member.stem
}

fn grammar(family: &Family, member: &Member) -> String {
    let (stem, owner) = (&member.stem, &family.owner_of_words(member).stem);
    let words = if member.word_rules.is_empty() { "Words::NONE".into() } else { format!("{owner}_words::WORDS") };
    let commands =
        if member.commands.rules.is_empty() { "Commands::NONE".into() } else { format!("{stem}_commands::COMMANDS") };
    let name = stem.to_uppercase();
    format!("pub(crate) static {name}: Grammar = Grammar {{ stem: {stem:?}, words: {words}, commands: {commands} }};\n")
}

/// The grammar files as they are now, for the workbench.
fn embedded_files<'m>(members: impl Iterator<Item = &'m Member>) -> String {
    let entries = members.flat_map(Member::files).map(|file| format!("({:?}, {:?}),\n", file.path, file.text));
    format!("&[{}]", entries.collect::<String>())
}

/// pest_derive's parser of each grammar, for the test that compares the three ways to run one.
fn references<'m>(members: impl Iterator<Item = (&'m Family, &'m Member)>) -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (family, member) in members {
        let (root, stem) = (&family.members[0].stem, &member.stem);
        let uses = format!("use crate::glue::{{self, *}}; use crate::lang::grammars::{root}::rule;");
        _ = writeln!(modules, "mod {stem} {{ {uses} include!(\"{stem}.reference.rs\"); }}");
        _ = write!(list, "(&{}, &{stem}::Matcher),", path_of(family, member));
    }
    format!("{modules}pub static ALL: &[(&crate::glue::Grammar, &dyn crate::glue::Matcher)] = &[{list}];")
}

/// LALRPOP's own parser of each grammar, for the test of how the glue steps through the tables.
fn lalrpop_parsers<'m>(members: impl Iterator<Item = (&'m Family, &'m Member)>) -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (family, member) in members {
        let stem = &member.stem;
        _ = writeln!(modules, "mod {stem} {{ include!(\"{}\"); }}", lalrpop_tool::output_name(stem));
        _ = write!(
            list,
            "(&{}, |tree, tokens| {stem}::EntryParser::new().parse(tree, tokens)),",
            path_of(family, member)
        );
    }
    format!("{modules}pub(super) static ALL: &[(&crate::glue::Grammar, super::Parser)] = &[{list}];")
}
