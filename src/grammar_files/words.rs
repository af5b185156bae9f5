//! Reads and joins `.pest` files.

use std::rc::Rc;

use pest::error::{Error, InputLocation};
use pest::iterators::Pair;
use pest_meta::ast;
use pest_meta::parser::{self, Rule as Meta};

use super::Outcome;
use super::inheritance::Rule;
use super::piece::{File, Joined, Piece};
use super::role::Role;

pub fn read(file: &Rc<File>) -> Outcome<Vec<Rule>> {
    let pairs = parser::parse(Meta::grammar_rules, &file.text).map_err(|error| describe(error, file))?;
    Ok(pairs.filter_map(|pair| rule(pair, file)).collect())
}

/// There is none if `pair` is a comment.
fn rule(pair: Pair<'_, Meta>, file: &Rc<File>) -> Option<Rule> {
    let part = |wanted: Meta| pair.clone().into_inner().find(|part| part.as_rule() == wanted);
    let (name, opener, body) = (part(Meta::identifier)?, part(Meta::opening_brace)?, part(Meta::expression)?);
    let source = Piece::of_span(file, pair.as_span());
    let head = file.text[source.range.start..opener.as_span().start()].trim_end();
    Some(Rule {
        name: name.as_str().to_owned(),
        head: Piece::new(file, source.range.start..source.range.start + head.len()),
        alternatives: vec![Piece::of_span(file, body.as_span())],
        directives: source.directives_above(),
        source,
    })
}

/// One whole grammar for pest.
pub struct Words {
    pub joined: Joined,
    /// The name and the role of each rule.
    pub roles: Vec<(String, Role)>,
}

impl Words {
    pub fn join(rules: &[Rule]) -> Outcome<Self> {
        let mut words = Self { joined: Joined::default(), roles: Vec::new() };
        for rule in rules {
            words.add(rule)?;
        }
        words.wrap_resumed_rules()?;
        Ok(words)
    }

    fn add(&mut self, rule: &Rule) -> Outcome<()> {
        self.joined.add_piece(&rule.head);
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            self.joined.add_text(if index == 0 { "{" } else { "|" });
            self.joined.add_piece(alternative);
        }
        self.joined.add_text("}");
        self.roles.push((rule.name.clone(), Role::of(rule)?));
        Ok(())
    }

    /// A silent rule cannot tell where it ended, so each one that is resumed gets a rule around it.
    fn wrap_resumed_rules(&mut self) -> Outcome<()> {
        let resumed = self.roles.iter().filter_map(|(_, role)| role.resume.clone().zip(role.resumed_wrapper()));
        for (directive, wrapper) in resumed.collect::<Vec<_>>() {
            let name = &directive.argument;
            if !self.has_rule(name) {
                return Err(directive.place.fault(format!("there is no rule `{name}`")));
            }
            if !self.has_rule(&wrapper) {
                self.joined.add_text(&format!("\n{wrapper} = {{ {name} }}"));
                self.roles.push((wrapper, Role::default()));
            }
        }
        Ok(())
    }

    pub fn has_rule(&self, wanted: &str) -> bool {
        self.roles.iter().any(|(name, _)| name == wanted)
    }

    /// The rules as pest understands them, once it has found no fault in them.
    pub fn syntax_tree(&self) -> Outcome<Vec<ast::Rule>> {
        let checked = || {
            let pairs = parser::parse(Meta::grammar_rules, &self.joined.text).map_err(|error| vec![error])?;
            pest_meta::validator::validate_pairs(pairs.clone())?;
            parser::consume_rules(pairs)
        };
        let describe_all = |errors: Vec<_>| errors.into_iter().map(|error| self.describe(error)).collect::<Vec<_>>();
        checked().map_err(|errors| describe_all(errors).join("\n"))
    }

    /// Moves an error from the joined text to the file that holds its cause.
    fn describe(&self, error: Error<Meta>) -> String {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        let moved = self.joined.origin(offset).and_then(|Piece { file, range }| {
            let position = pest::Position::new(&file.text, range.start)?;
            Some(describe(Error::new_from_pos(error.variant.clone(), position), &file))
        });
        moved.unwrap_or_else(|| error.to_string())
    }
}

fn describe(error: Error<Meta>, file: &File) -> String {
    error.renamed_rules(parser::rename_meta_rule).with_path(&file.path).to_string()
}
