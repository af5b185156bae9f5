//! Reads a `.lalrpop` grammar, which LALRPOP itself offers no way to do.

use pest::iterators::Pair;

use super::grammar::{Rule, Shape, line_of};

pub(super) fn rules(path: &str, text: &str) -> Result<Vec<Rule>, String> {
    let (_, meta) =
        pest_meta::parse_and_optimize(include_str!("lalrpop.pest")).map_err(|errors| format!("{errors:?}"))?;
    let machine = pest_vm::Vm::new(meta);
    let pairs = machine.parse("file", text).map_err(|error| error.with_path(path).to_string())?;
    let rules = pairs.map(|rule| {
        let (span, mut parts) = (rule.as_span(), rule.into_inner());
        let name = parts.next().map_or("", |name| name.as_str());
        let alternatives = parts.map(|alternative| {
            (
                line_of(text, alternative.as_span().start()),
                Shape::Sequence(alternative.into_inner().map(symbol).collect()),
            )
        });
        Rule::new(name, text, span.start()..span.end(), alternatives.collect())
    });
    Ok(rules.collect())
}

fn symbol(symbol: Pair<'_, &str>) -> Shape {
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
