//! Turns backquotes into `$( )`.

use crate::syntax::{Diagnostic, Kind, Node, Tree};
use crate::{Language, parse};

/// The commands in `backquote`, without the backslashes that only the backquotes needed.
pub(in crate::format) fn backquoted_commands(backquote: Node<'_>) -> String {
    let is_quoted = backquote.parent().is_some_and(|parent| parent.kind() == Kind::DoubleQuoted);
    let text = backquote.text();
    let (mut commands, mut characters) =
        (String::new(), text.get(1..text.len() - 1).unwrap_or_default().chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters
            .next_if(|&next| character == '\\' && (matches!(next, '$' | '`' | '\\') || is_quoted && next == '"'));
        commands.push(escaped.unwrap_or(character));
    }
    commands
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
        // A comment or a here-document at the end would take the parenthesis along, and a `$` before it would change.
        let is_whole = |replacement: &str| {
            let parse = parse(language, replacement);
            !parse.has_errors()
                && parse
                    .tree
                    .root()
                    .descendants()
                    .any(|node| node.kind() == Kind::Substitution && node.text() == replacement)
        };
        let replacement = format!("$({}{commands})", if commands.starts_with(['(', '\\']) { " " } else { "" });
        if !text[..backquote.range().start].ends_with('$') && is_whole(&replacement) {
            rewritten.extend([&text[copied..backquote.range().start], &replacement]);
            copied = backquote.range().end;
        }
    }
    (copied > 0).then(|| parse(language, rewritten + &text[copied..]).into_result()).transpose()
}
