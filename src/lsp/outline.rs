//! The shape of one document: its colours, symbols, folds and selections.

use std::iter::Peekable;
use std::ops::Range;

use serde_json::{Value, json};

use super::document::Document;
use super::places::{Position, Span};
use super::workspace::Workspace;
use super::{Answer, MOST_LISTED, field};
use crate::analysis::symbols::{Namespace, Occurrence};
use crate::order::Order;
use crate::syntax::{Kind, TokenKind};

/// Clients refuse JSON that is nested much deeper.
const MOST_LEVELS: usize = 60;

/// In the order of [`TokenKind::ALL`].
pub(super) const TOKEN_TYPES: [&str; 6] = ["keyword", "operator", "function", "variable", "string", "comment"];

pub(super) fn semantic_tokens(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    let (places, mut last, mut data) = (document.places(), Position { line: 0, character: 0 }, Vec::new());
    for token in
        crate::highlight(&document.checked.parse.tree).into_iter().filter(|token| token.kind != TokenKind::Text)
    {
        // To the protocol, a carriage return alone ends a line, and a token may not go past that.
        let length = document.text()[token.range.clone()].find('\r').unwrap_or(token.range.len());
        let Span { start, end } = places.span(&(token.range.start..token.range.start + length));
        if start.character == end.character {
            continue;
        }
        let from = if start.line == last.line { last.character } else { 0 };
        let (lines, length) = (start.line - last.line, end.character - start.character);
        data.extend([lines, start.character - from, length, token.kind as usize, 0].map(Value::from));
        last = start;
    }
    Ok(Value::from_iter([("data", Value::Array(data))]))
}

/// Whether a list of symbols has it. Variables are set in too many places for that.
pub(super) fn is_listed(found: &Occurrence) -> bool {
    found.is_write() && found.namespace != Namespace::Variable
}

/// The protocol's `SymbolKind`.
pub(super) fn symbol_kind(namespace: Namespace) -> u8 {
    match namespace {
        Namespace::Module => 2,
        Namespace::UserMode => 3,
        Namespace::Function | Namespace::Command => 12,
        Namespace::Variable | Namespace::Option => 13,
    }
}

pub(super) fn document_symbols(document: &Document, workspace: &mut Workspace, _: &Value) -> Answer {
    let (places, listed) = (
        document.places(),
        document.file.symbols().occurrences.iter().filter(|found| is_listed(found)).take(MOST_LISTED),
    );
    let describe = |found: &Occurrence| json!({"name": found.name, "kind": symbol_kind(found.namespace)});
    if !workspace.client.takes_nested_symbols {
        let flat = listed.map(|found| {
            let mut symbol = describe(found);
            symbol["location"] = json!({"uri": document.file.uri, "range": places.span(&found.statement)});
            symbol
        });
        return Ok(flat.collect());
    }
    let symbols = listed.map(|found| {
        let mut symbol = describe(found);
        symbol["range"] = json!(places.span(&found.statement));
        symbol["selectionRange"] = json!(places.span(&found.range));
        (found, symbol)
    });
    Ok(nest(&mut symbols.peekable(), &(0..document.text().len()), 0))
}

/// Takes the symbols that lie within `outer`, and gives each those within itself as its children.
fn nest<'o>(
    symbols: &mut Peekable<impl Iterator<Item = (&'o Occurrence, Value)>>,
    outer: &Range<usize>,
    depth: usize,
) -> Value {
    let is_inside = |(found, _): &(&Occurrence, _)| {
        depth == 0 || depth < MOST_LEVELS / 2 && found.statement.end <= outer.end && found.statement != *outer
    };
    let mut siblings = Vec::new();
    while let Some((found, mut symbol)) = symbols.next_if(is_inside) {
        symbol["children"] = nest(symbols, &found.statement, depth + 1);
        siblings.push(symbol);
    }
    siblings.into()
}

pub(super) fn folds(document: &Document, workspace: &mut Workspace, _: &Value) -> Answer {
    use Kind::*;
    let (lines, text) = (crate::Lines::with_carriage_returns(document.text()), document.text());
    let (mut folds, mut comments) = (Vec::new(), Vec::new());
    for node in document.root().descendants() {
        let range = node.range();
        let line_span = || {
            (lines.index_of(range.start), lines.index_of(range.start + node.text().trim_end().len().saturating_sub(1)))
        };
        match node.kind() {
            Comment if text[lines.range(lines.index_of(range.start)).start..range.start].trim().is_empty() => {
                comments.push(line_span())
            }
            Function | If | Else | For | While | Loop | Case | CaseItem | Subshell | Group | Substitution | List
            | Line | String | DoubleQuoted | Expansion => {
                folds.push((line_span(), "region"));
            }
            HeredocBody => {
                folds.push(((lines.index_of(range.start).saturating_sub(1), lines.index_of(range.end)), "region"))
            }
            _ => {}
        }
    }
    let blocks = comments.chunk_by(|above, below| above.1 + 1 == below.0);
    folds.extend(blocks.map(|block| ((block[0].0, block[block.len() - 1].1), "comment")));
    folds.retain(|((first, last), _)| first < last);
    // An editor has one fold for each line that starts any.
    folds.order_by(|&((first, last), _)| (first, std::cmp::Reverse(last)));
    folds.dedup_by_key(|((first, _), _)| *first);
    Ok(folds
        .into_iter()
        .take(workspace.client.most_folds.min(MOST_LISTED))
        .map(|((first, last), kind)| json!({"startLine": first, "endLine": last, "kind": kind}))
        .collect())
}

pub(super) fn selections(document: &Document, _: &mut Workspace, parameters: &Value) -> Answer {
    let (places, root) = (document.places(), document.root());
    let chains = field::<Vec<Position>>(parameters, "/positions")?.into_iter().map(|position| {
        let leaf = root.leaf_at(places.offset(position)).unwrap_or(root);
        let mut ranges: Vec<_> = leaf.ancestors().map(|node| node.range()).collect();
        ranges.dedup();
        ranges.iter().take(MOST_LEVELS).rev().fold(Value::Null, |parent, range| match parent {
            Value::Null => json!({"range": places.span(range)}),
            parent => json!({"range": places.span(range), "parent": parent}),
        })
    });
    Ok(chains.collect())
}
