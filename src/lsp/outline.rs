//! The shape of one document: its colours, symbols, folds and selections.

use serde_json::{Value, json};

use super::document::{Document, Position, Span};
use super::workspace::Workspace;
use super::{Answer, field};
use crate::syntax::{Kind, TokenKind};

/// In the order of [`TokenKind::ALL`].
pub(super) const TOKEN_TYPES: [&str; 6] = ["keyword", "operator", "function", "variable", "string", "comment"];

pub(super) fn semantic_tokens(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    let (places, mut last, mut data) = (document.places(), Position { line: 0, character: 0 }, Vec::new());
    for token in crate::highlight(&document.parse.tree).into_iter().filter(|token| token.kind != TokenKind::Text) {
        let Span { start, end } = places.span(&token.range);
        let from = if start.line == last.line { last.character } else { 0 };
        data.extend([
            start.line - last.line,
            start.character - from,
            end.character - start.character,
            token.kind as usize,
            0,
        ]);
        last = start;
    }
    Ok(json!({"data": data}))
}

pub(super) fn document_symbols(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    let places = document.places();
    let definitions = document.occurrences().iter().filter_map(|found| Some((found, found.definition.as_ref()?)));
    let symbols = definitions.map(|(found, definition)| {
        let (range, name_range) = (places.span(&definition.range), places.span(&found.range));
        json!({"name": found.name, "kind": found.namespace.symbol_kind(), "range": range, "selectionRange": name_range})
    });
    Ok(symbols.collect())
}

pub(super) fn folds(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    use Kind::*;
    let (lines, text) = (crate::Lines::with_carriage_returns(document.text()), document.text());
    let (mut folds, mut comments) = (Vec::new(), Vec::new());
    for node in document.parse.tree.root().descendants() {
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
    folds.sort_by_key(|&((first, last), _)| (first, std::cmp::Reverse(last)));
    folds.dedup_by_key(|((first, _), _)| *first);
    Ok(folds
        .into_iter()
        .map(|((first, last), kind)| json!({"startLine": first, "endLine": last, "kind": kind}))
        .collect())
}

pub(super) fn selections(document: &Document, _: &mut Workspace, parameters: &Value) -> Answer {
    /// Clients refuse JSON that is nested much deeper.
    const MOST_LEVELS: usize = 60;
    let (places, root) = (document.places(), document.parse.tree.root());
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
