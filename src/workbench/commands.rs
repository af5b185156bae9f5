//! The shapes of the productions of a `.lalrpop` grammar.

use std::rc::Rc;

use pest::Parser;
use pest::iterators::Pair;

use super::grammar::{Rule, Shape};
use crate::grammar_files::commands::{Commands, Lalrpop, Syntax};
use crate::grammar_files::piece::{File, Piece};

pub(super) fn rules(file: &Rc<File>) -> Result<Vec<Rule>, String> {
    let described = Commands::read(file)?.rules.into_iter().map(|rule| {
        let alternatives = rule.alternatives.iter().map(|alternative| (alternative.line(), shape(alternative)));
        Rule::new(&rule.name, &rule.source, alternatives.collect())
    });
    Ok(described.collect())
}

pub(super) fn shape(alternative: &Piece) -> Shape {
    let pairs = Lalrpop::parse(Syntax::alternative, alternative.text()).into_iter().flatten();
    Shape::Sequence(pairs.flat_map(Pair::into_inner).map(symbol).collect())
}

fn symbol(symbol: Pair<'_, Syntax>) -> Shape {
    let mut parts = symbol.into_inner().map(|part| part.as_str());
    let name = parts.next().unwrap_or_default().to_owned();
    let shape = if name.starts_with(char::is_uppercase) { Shape::Reference(name) } else { Shape::Terminal(name) };
    match parts.next() {
        Some("?") => Shape::Optional(Box::new(shape)),
        Some("*") => Shape::Optional(Box::new(Shape::Repeated(Box::new(shape)))),
        Some(_) => Shape::Repeated(Box::new(shape)),
        None => shape,
    }
}

/// The lists of symbols that LALRPOP makes of a production, by taking each optional one or leaving it out.
pub(super) fn expansions(shape: &Shape) -> Vec<Vec<String>> {
    match shape {
        Shape::Terminal(name) | Shape::Reference(name) => vec![vec![name.clone()]],
        Shape::Repeated(inner) => vec![vec![expansions(inner).concat().concat() + "+"]],
        Shape::Optional(inner) => [expansions(inner), vec![Vec::new()]].concat(),
        Shape::Sequence(parts) => parts.iter().map(expansions).fold(vec![Vec::new()], |starts, ends| {
            starts.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat())).collect()
        }),
        Shape::Choice(_) | Shape::Labelled(..) => Vec::new(),
    }
}
