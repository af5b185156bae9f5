//! Turns backquotes into `$( )`.

use crate::glue::{Session, pairs};
use crate::lang::grammars::sh::{YASH, rule};
use crate::syntax::{Diagnostic, Kind, Node, Tree};
use crate::{Language, parse};

/// The commands in `backquote`, without the backslashes that only the backquotes needed.
pub(in crate::format) fn backquoted_commands(backquote: Node<'_>) -> String {
    let is_quoted = backquote.parent().is_some_and(|parent| parent.kind() == Kind::DoubleQuoted);
    let (rule, text) = (if is_quoted { rule::BACKQUOTE_IN_QUOTES } else { rule::BACKQUOTE }, backquote.text());
    let pieces = pairs(&YASH, rule, text, &mut Session::new(0)).into_iter().map(|(rule, range)| match rule {
        rule::BACKQUOTE_ESCAPE | rule::QUOTED_ESCAPE => &text[range][1..],
        _ => &text[range],
    });
    pieces.collect()
}

/// The tree of the text with its outermost backquotes replaced, if any can be.
pub(super) fn rewrite(tree: &Tree, language: Language) -> Result<Option<Tree>, Box<Diagnostic>> {
    let (text, mut rewritten, mut copied) = (tree.text(), String::new(), 0);
    let mut unvisited = vec![tree.root()];
    let mut found = Vec::new();
    while let Some(node) = unvisited.pop() {
        match node.kind() {
            Kind::Backquote => found.push(node),
            // The word after `<<` is not expanded, and in `[[ ]]` words stay as they are.
            Kind::Test => {}
            Kind::Word if node.heredoc_body().is_some() => {}
            _ => unvisited
                .extend(node.stored_children().filter(|child| !child.kind().is_leaf() && child.text().contains('`'))),
        }
    }
    found.sort_unstable_by_key(|backquote| backquote.range().start);
    for backquote in found {
        let commands = backquoted_commands(backquote);
        let replacement = format!("$({}{commands})", if commands.starts_with(['(', '\\']) { " " } else { "" });
        if !text[..backquote.range().start].ends_with('$') && can_become(backquote, &replacement, language) {
            rewritten.extend([&text[copied..backquote.range().start], &replacement]);
            copied = backquote.range().end;
        }
    }
    (copied > 0).then(|| parse(language, rewritten + &text[copied..]).into_result()).transpose()
}

fn can_become(backquote: Node<'_>, replacement: &str, language: Language) -> bool {
    // Shells disagree on what `\"` is in backquotes within a here-document, or within a quoted `${ }`.
    let in_quotes = backquote.ancestors().any(|node| matches!(node.kind(), Kind::DoubleQuoted | Kind::HeredocBody));
    if replacement.contains("\\\"")
        && in_quotes
        && backquote.parent().is_some_and(|parent| parent.kind() != Kind::DoubleQuoted)
    {
        return false;
    }
    let parse = parse(language, replacement);
    let nodes = || parse.tree.root().descendants();
    // Backquotes join continued lines even in single quotes. A comment at the end would take the parenthesis along.
    let keeps_continuation = |node: Node<'_>| match node.kind() {
        Kind::String | Kind::HeredocBody => node.text().contains("\\\n"),
        kind => kind == Kind::Comment && node.text().ends_with('\\'),
    };
    !parse.has_errors()
        && !nodes().any(keeps_continuation)
        && nodes().any(|node| node.kind() == Kind::Substitution && node.text() == replacement)
}
