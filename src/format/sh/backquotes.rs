//! Turns backquotes into `$( )`.

use crate::glue::pairs;
use crate::lang::grammars::sh::{YASH, rule};
use crate::order::Order;
use crate::syntax::{Code, Diagnostic, Kind, Node, Tree};
use crate::{Language, parse};

/// The commands in `backquote`, without the backslashes that only the backquotes needed.
pub(in crate::format) fn backquoted_commands(backquote: Node<'_>) -> String {
    let is_quoted = backquote.parent().is_some_and(|parent| parent.kind() == Kind::DoubleQuoted);
    let (rule, text) = (if is_quoted { rule::BACKQUOTE_IN_QUOTES } else { rule::BACKQUOTE }, backquote.text());
    let pieces = pairs(&YASH, rule, text).into_iter().map(|(rule, range)| match rule {
        rule::BACKQUOTE_ESCAPE | rule::QUOTED_ESCAPE => &text[range][1..],
        _ => &text[range],
    });
    pieces.collect()
}

/// The tree of the text with its outermost backquotes replaced, if any can be.
pub(super) fn rewrite(tree: &Tree, language: Language) -> Result<Option<Tree>, Box<Diagnostic>> {
    let (text, mut rewritten, mut copied) = (tree.text(), String::new(), 0);
    for backquote in outermost(tree, language) {
        if let Some(replacement) = replacement(backquote, language)
            && !text[..backquote.range().start].ends_with('$')
        {
            rewritten.extend([&text[copied..backquote.range().start], &replacement]);
            copied = backquote.range().end;
        }
    }
    (copied > 0).then(|| parse(language, rewritten + &text[copied..]).into_result()).transpose()
}

/// The backquotes to replace, in their order.
fn outermost(tree: &Tree, language: Language) -> Vec<Node<'_>> {
    let marks: Vec<_> = memchr::memchr_iter(b'`', tree.text().as_bytes()).collect();
    let has_mark = |node: &Node<'_>| {
        marks.get(marks.partition_point(|&mark| mark < node.range().start)).is_some_and(|&mark| mark < node.range().end)
    };
    let (mut found, mut unvisited) = (Vec::new(), Vec::from_iter(Some(tree.root()).filter(has_mark)));
    while let Some(node) = unvisited.pop() {
        match node.kind() {
            Kind::Backquote => found.push(node),
            // The word after `<<` is not expanded. Patterns, and the words in yash's `[[ ]]`, stay as they are.
            Kind::Test if matches!(language, Language::Yash | Language::Posix) => {}
            Kind::Glob => {}
            Kind::Word if node.heredoc_body().is_some() => {}
            _ => unvisited.extend(node.stored_children().filter(|child| !child.kind().is_leaf()).filter(has_mark)),
        }
    }
    found.order_by(|backquote| backquote.range().start);
    found
}

fn replacement(backquote: Node<'_>, language: Language) -> Option<String> {
    let commands = backquoted_commands(backquote);
    // Backquotes are the only way to have a comment within a line.
    let program = backquote.child(Kind::Program)?;
    if commands.trim_start().starts_with('#') && !commands.contains('\n') {
        return None;
    }
    let blank = if commands.starts_with(['(', '\\']) { " " } else { "" };
    let needs_line_end =
        |last: Node<'_>| matches!(last.kind(), Kind::Comment | Kind::HeredocEnd) && !commands.ends_with('\n');
    let line_end = if program.stored_children().last().is_some_and(needs_line_end) { "\n" } else { "" };
    Some(format!("$({blank}{commands}{line_end})")).filter(|text| can_become(backquote, text, language))
}

fn can_become(backquote: Node<'_>, replacement: &str, language: Language) -> bool {
    // Shells disagree on what `\"` is in backquotes within a here-document, or within a quoted `${ }`.
    let in_quotes = || backquote.ancestors().any(|node| matches!(node.kind(), Kind::DoubleQuoted | Kind::HeredocBody));
    if replacement.contains("\\\"")
        && in_quotes()
        && backquote.parent().is_some_and(|parent| parent.kind() != Kind::DoubleQuoted)
    {
        return false;
    }
    let parse = parse(language, replacement);
    let nodes = || parse.tree.root().descendants();
    // Backquotes join continued lines even in single quotes.
    let keeps_continuation = |node: Node<'_>| match node.kind() {
        Kind::String | Kind::HeredocBody => node.text().contains("\\\n"),
        kind => kind == Kind::Comment && node.text().ends_with('\\'),
    };
    parse.diagnostics.iter().all(|found| !found.is_error() && found.code != Code::Unclosed)
        && !nodes().any(keeps_continuation)
        && nodes().any(|node| node.kind() == Kind::Substitution && node.text() == replacement)
}
