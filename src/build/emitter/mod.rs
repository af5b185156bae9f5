//! Turns the syntax tree of a `.pest` grammar into plain Rust: one function for each rule. It knows no language.
//!
//! A function takes the offset to match at, and gives the offset where the match ends. When it fails, it may leave
//! pairs behind; whoever goes on after the failure takes them back. `src/glue/steps.rs` has the steps that it calls.

mod expressions;
mod outlook;
mod sets;
mod survey;

use std::fmt::Write;

use pest_meta::ast::{Rule, RuleType};

use expressions::Emitter;

/// The source of a module with a `Matcher`. There is none if the grammar needs pest_derive.
pub fn emit(rules: &[Rule]) -> Option<String> {
    if !survey::is_supported(rules) {
        return None;
    }
    let mut emitter = Emitter::new(rules);
    let entries: Vec<_> = rules.iter().filter(|rule| rule.ty != RuleType::Silent).map(|rule| &*rule.name).collect();
    let mut arms = String::new();
    for name in entries {
        _ = writeln!(arms, "{} => {},", crate::names::rule_constant(name), emitter.call(name, "0"));
    }
    let functions = emitter.finish();
    Some(format!(
        "pub(super) struct Matcher;
impl glue::Matcher for Matcher {{
fn run(&self, entry: RuleId, m: &mut Matching<'_>) -> bool {{ let text = glue::Text(m.text); match entry {{\n{arms}_ => None }}.is_some() }}
}}
{functions}"
    ))
}
