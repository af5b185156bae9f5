//! How the rules of a dialect meet those of the grammar that it extends. It is the same for pest and LALRPOP.

use super::Outcome;
use super::piece::{Directive, Piece};

/// A rule of either kind of grammar.
#[derive(Clone)]
pub struct Rule {
    pub name: String,
    /// All of it, as it is written.
    pub source: Piece,
    /// What stands before its opening brace.
    pub head: Piece,
    /// A pest rule has one, until a dialect adds to it.
    pub alternatives: Vec<Piece>,
    pub directives: Vec<Directive>,
}

/// Brings the rules of a dialect into `rules`. What a dialect adds to a rule is tried first.
pub fn extend(rules: &mut Vec<Rule>, dialect: &[Rule]) -> Outcome<()> {
    let inherited = rules.len();
    for rule in dialect {
        let mut rule = rule.clone();
        let mut has = |wanted: &str| rule.directives.extract_if(.., |directive| directive.name == wanted).count() > 0;
        let (adds, replaces, name) = (has("adds"), has("replaces"), &rule.name);
        match rules[..inherited].iter_mut().find(|old| old.name == *name) {
            Some(old) if replaces && !adds => *old = rule,
            Some(old) if adds && !replaces => {
                old.alternatives.splice(..0, rule.alternatives);
                old.directives.extend(rule.directives);
            }
            Some(old) => {
                let (path, remedy) = (&old.source.file.path, "write `/// @adds` or `/// @replaces` above this one");
                return Err(rule.source.fault(format!("{path} has a rule `{name}` already; {remedy}")));
            }
            None if adds || replaces => {
                return Err(rule.source.fault(format!("the grammar that this one extends has no rule `{name}`")));
            }
            None => rules.push(rule),
        }
    }
    Ok(())
}
