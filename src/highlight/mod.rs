//! Colours any of the languages from the common tree.

#[cfg(feature = "cli")]
pub(crate) mod bundled;

use std::ops::Range;

use crate::syntax::{Kind, Node, Token, TokenKind, Tree};

/// The tokens of a tree in order, with those of embedded code. They are split at line ends, and blanks between
/// tokens are left out.
///
/// ```
/// use shlingo::{Language, TokenKind};
///
/// let parse = shlingo::parse(Language::Kakoune, "nop %sh{ if a; then b; fi }");
/// let keywords = shlingo::highlight(&parse.tree).into_iter().filter(|token| token.kind == TokenKind::Keyword);
/// assert_eq!(keywords.map(|token| &parse.tree.text()[token.range]).collect::<Vec<_>>(), ["sh", "if", "then", "fi"]);
/// ```
pub fn highlight(tree: &Tree) -> Vec<Token> {
    let mut painter = Painter { text: tree.text(), tokens: Vec::new() };
    painter.node(tree.root(), TokenKind::Text);
    painter.tokens
}

struct Painter<'t> {
    text: &'t str,
    tokens: Vec<Token>,
}

impl Painter<'_> {
    /// `plain` is the kind that mere text has here.
    fn node(&mut self, node: Node<'_>, plain: TokenKind) {
        let holds_code = || node.child(Kind::Program).is_some();
        let plain = match node.kind() {
            Kind::String | Kind::DoubleQuoted if holds_code() => TokenKind::Text,
            Kind::String | Kind::DoubleQuoted | Kind::HeredocBody => TokenKind::String,
            Kind::Program | Kind::Substitution | Kind::Backquote | Kind::Arithmetic => TokenKind::Text,
            Kind::Expansion => TokenKind::Literal,
            _ => plain,
        };
        let mut awaits_name = matches!(node.kind(), Kind::Command | Kind::Function | Kind::Pair | Kind::Invocation);
        for child in node.children() {
            let is_name = matches!(child.kind(), Kind::Word | Kind::Name) && std::mem::take(&mut awaits_name);
            let kind = match (child.kind(), node.kind()) {
                (Kind::Blank | Kind::Newline | Kind::Missing, _) => continue,
                _ if is_name => TokenKind::Type,
                (Kind::Comment, _) => TokenKind::Comment,
                (Kind::Keyword, _) | (Kind::Name, Kind::Expansion) => TokenKind::Keyword,
                (Kind::Name | Kind::Number | Kind::Escape | Kind::Class | Kind::Anchor, _) => TokenKind::Literal,
                (Kind::Delimiter, Kind::Parameter) => TokenKind::Literal,
                (Kind::Delimiter, Kind::String | Kind::DoubleQuoted) if plain == TokenKind::String => plain,
                (Kind::Operator | Kind::Delimiter | Kind::Continuation | Kind::HeredocEnd, _) => TokenKind::Symbol,
                _ => plain,
            };
            awaits_name &= node.kind() == Kind::Command && child.kind() != Kind::Keyword
                || child.kind() == Kind::Keyword && node.kind() == Kind::Function;
            if child.kind().is_leaf() { self.add(kind, child.range()) } else { self.node(child, kind) }
        }
    }

    fn add(&mut self, kind: TokenKind, range: Range<usize>) {
        let mut start = range.start;
        for line in self.text[range].split(['\n', '\r']) {
            // Delimiters take in the blanks around embedded code.
            let kept = if kind == TokenKind::Symbol { line.trim_matches([' ', '\t']) } else { line };
            let first = start + (kept.as_ptr().addr() - line.as_ptr().addr());
            match self.tokens.last_mut() {
                _ if kept.is_empty() => {}
                Some(last) if last.kind == kind && last.range.end == first && kind != TokenKind::Symbol => {
                    last.range.end += kept.len();
                }
                _ => self.tokens.push(Token { kind, range: first..first + kept.len() }),
            }
            start += line.len() + 1;
        }
    }
}
