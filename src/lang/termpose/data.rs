//! The specification's function `data`, from the tree to terms.

use super::Term;
use crate::lang::{Language, parse};
use crate::syntax::{Diagnostic, Kind, Node, view};

/// The terms of the root lines of `text`.
///
/// # Errors
/// The first error in the text.
pub fn read(text: impl Into<String>) -> Result<Vec<Term>, Box<Diagnostic>> {
    Ok(terms(parse(Language::Termpose, text).into_result()?.root()))
}

pub(crate) fn terms(root: Node<'_>) -> Vec<Term> {
    let mut terms = Vec::new();
    push_contents(root, &mut terms);
    terms
}

/// Adds the items of `node`, and the lines of its indental.
fn push_contents(node: Node<'_>, stack: &mut Vec<Term>) {
    for part in view::parts(node) {
        if part.kind() == Kind::Body { push_contents(part, stack) } else { push(part, stack) }
    }
}

fn push(node: Node<'_>, stack: &mut Vec<Term>) {
    let first = stack.len();
    match node.kind() {
        Kind::Word | Kind::String => return stack.push(atom(node).at(node.range())),
        Kind::Line => {
            let mut indental = None;
            for part in view::parts(node) {
                if part.kind() == Kind::Body { indental = Some(part) } else { push(part, stack) }
            }
            if stack.len() > first + 1 {
                close_list(node, first, stack);
            }
            let Some(indental) = indental else { return };
            push_contents(indental, stack);
        }
        Kind::Invocation => {
            for (index, part) in view::parts(node).enumerate() {
                if index > 0 && part.kind() == Kind::List { push_contents(part, stack) } else { push(part, stack) }
            }
        }
        _ => push_contents(node, stack),
    }
    close_list(node, first, stack);
}

fn close_list(node: Node<'_>, first: usize, stack: &mut Vec<Term>) {
    let start = node.range().start;
    let end = match stack[first..].last() {
        Some(last) if node.kind() == Kind::Line => last.range().end,
        _ => start + node.text().trim_end_matches(['\n', '\r']).len(),
    };
    let list = Term::list(stack.drain(first..)).at(start..end);
    stack.push(list);
}

fn atom(node: Node<'_>) -> Term {
    if node.kind() == Kind::Word && !node.has_stored_children() {
        return Term::atom(node.text());
    }
    let pieces = node.children().map(|piece| match (piece.kind(), piece.text()) {
        (Kind::Text, text) => text,
        (Kind::Newline, _) | (Kind::Escape, "\\n") => "\n",
        (Kind::Escape, "\\r") => "\r",
        (Kind::Escape, "\\t") => "\t",
        (Kind::Escape, escape) => &escape[1..],
        _ => "",
    });
    Term::atom(pieces.collect::<String>())
}
