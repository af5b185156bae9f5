//! Compiles a `.pest` grammar, and turns the `@` directives of its rules into the table that the glue reads.

use std::fmt::Write;

use crate::grammar_files::Member;
use crate::grammar_files::piece::Directive;
use crate::grammar_files::role::Role;
use crate::grammar_files::words::Words;
use crate::names::rule_constant;
use crate::out::Out;
use crate::{Outcome, emitter};

/// `terminals` names those of the whole family, in the order of their numbers.
pub fn generate(member: &Member, words: &Words, terminals: &[&str], out: &Out) -> Outcome<()> {
    let stem = &member.stem;
    out.once(&format!("{stem}.matcher"), &words.joined.text, || {
        let (rules, reference) = (words.syntax_tree()?, reference(words));
        let wants_emitter = std::env::var_os("CARGO_FEATURE_EMITTER").is_some();
        let emitted = wants_emitter.then(|| emitter::emit(&rules)).flatten();
        out.write(&format!("{stem}.matcher.rs"), emitted.as_ref().unwrap_or(&reference))?;
        out.write(&format!("{stem}.reference.rs"), reference)
    })?;
    out.write(&format!("{stem}.words.rs"), table(member, words, terminals)?)
}

/// The source of a module whose `Matcher` runs on pest_derive.
fn reference(words: &Words) -> String {
    let (mut entries, mut ids) = (String::new(), String::new());
    for (name, _) in &words.roles {
        _ = writeln!(entries, "{} => Rule::r#{name},", rule_constant(name));
        _ = writeln!(ids, "Rule::r#{name} => {},", rule_constant(name));
    }
    let grammar = &words.joined.text;
    format!(
        "#[derive(pest_derive::Parser)]
#[grammar_inline = {grammar:?}]
struct Parser;
pub(super) struct Matcher;
impl glue::Matcher for Matcher {{
fn run(&self, entry: RuleId, m: &mut Matching<'_>) -> bool {{
let (text, entry) = (m.text, match entry {{\n{entries}_ => return false }});
m.record(|| <Parser as pest::Parser<Rule>>::parse(entry, text), |found| match found {{\n{ids}_ => rule::EOI }})
}}
}}"
    )
}

fn table(member: &Member, words: &Words, terminals: &[&str]) -> Outcome<String> {
    let terminal_id = |directive: &Directive| Ok(format!("TerminalId({})", member.terminal(directive, terminals)?));
    let (mut roles, mut contexts) = (String::new(), String::new());
    for (name, role) in &words.roles {
        let (id, fields) = (rule_constant(name), fields(role, terminal_id)?);
        if !fields.is_empty() {
            _ = writeln!(roles, "roles[{id}.index()] = Role {{ {fields} ..Role::NONE }}.settled();");
        }
        if let Some(context) = &role.context {
            _ = write!(contexts, "({}, {id}),", terminal_id(context)?);
        }
    }
    Ok(format!(
        "mod matcher {{ use super::*; include!(\"{}.matcher.rs\"); }}
static ROLES: [Role; RULE_NAMES.len()] = {{ let mut roles = [Role::NONE; RULE_NAMES.len()];\n{roles}roles }};
pub(super) const WORDS: Words =
    Words {{ names: RULE_NAMES, roles: &ROLES, contexts: &[{contexts}], matcher: &matcher::Matcher }};",
        member.stem,
    ))
}

fn fields(role: &Role, terminal_id: impl Fn(&Directive) -> Outcome<String>) -> Outcome<String> {
    let mut fields = String::new();
    if let Some(kind) = role.node {
        _ = write!(fields, "node: Some(Kind::{kind:?}),");
    }
    if let Some(terminal) = &role.terminal {
        _ = write!(fields, "terminal: Some({}),", terminal_id(terminal)?);
    }
    if let Some(wrapper) = role.resumed_wrapper() {
        _ = write!(fields, "resume: Some({}),", rule_constant(&wrapper));
    }
    if role.hook {
        fields += "hook: true,";
    }
    if let Role { report: Some((code, message)), help, fix, shellcheck, .. } = role {
        let note = format!("code: Code::{code:?}, message: {message:?}, help: {help:?}, fix: {fix:?}");
        _ = write!(fields, "note: Some(&Note {{ {note}, shellcheck: {shellcheck:?} }}),");
    }
    Ok(fields)
}
