//! What a word is made of, once its quotes are taken away.

use std::borrow::Cow;

use super::Parameter;
use super::notation::{self, form};
use crate::syntax::{Kind, Node};

/// Text, an escape or an expansion.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'t> {
    pub(crate) node: Node<'t>,
    pub(crate) is_quoted: bool,
}

impl<'t> Piece<'t> {
    /// What the piece stands for, unless that is computed.
    #[inline]
    pub(crate) fn text(self) -> Option<&'t str> {
        let last_character = |text: &'t str| &text[text.floor_char_boundary(text.len().saturating_sub(1))..];
        match self.node.kind() {
            Kind::Text => Some(self.node.text()),
            Kind::Continuation => Some(""),
            Kind::Escape => Some(last_character(self.node.text())),
            _ => None,
        }
    }

    /// The text, if it stands outside quotes.
    pub(crate) fn bare(self) -> Option<&'t str> {
        self.text().filter(|_| !self.is_quoted)
    }

    /// Whether this is a parameter or the output of commands.
    pub(crate) fn is_expansion(self) -> bool {
        self.node.kind() == Kind::Parameter || is_output(self.node)
    }

    pub(crate) fn parameter(self) -> Option<Parameter<'t>> {
        Parameter::cast(self.node)
    }
}

#[inline]
pub(crate) fn pieces(word: Node<'_>) -> impl Iterator<Item = Piece<'_>> {
    let (mut children, mut quoted) = (word.children(), None);
    std::iter::from_fn(move || {
        loop {
            if let Some(node) = quoted.as_mut().and_then(Iterator::next) {
                return Some(Piece { node, is_quoted: true });
            }
            let node = children.next()?;
            match node.kind() {
                // The escapes of `$'…'` are not worked out, so a string that has any stays one unknown piece.
                Kind::String if node.child(Kind::Escape).is_some() => return Some(Piece { node, is_quoted: true }),
                Kind::String | Kind::DoubleQuoted => quoted = Some(node.stored_children()),
                kind => return Some(Piece { node, is_quoted: kind == Kind::Escape }),
            }
        }
    })
}

/// The text of a word that has no quote, escape or expansion.
#[inline(always)]
pub(crate) fn plain(word: Node<'_>) -> Option<&str> {
    (!word.has_stored_children()).then(|| word.text())
}

/// The word without its quotes, if nothing in it is computed. Wildcards count as text.
pub(crate) fn literal(word: Node<'_>) -> Option<Cow<'_, str>> {
    if let Some(text) = plain(word) {
        return Some(Cow::Borrowed(text));
    }
    let mut known = Cow::Borrowed("");
    for piece in pieces(word) {
        known += piece.text()?;
    }
    Some(known)
}

/// The value of a word that is the same whenever it is expanded.
pub(crate) fn constant(word: Node<'_>) -> Option<Cow<'_, str>> {
    literal(word).filter(|_| !word.text().starts_with('~') && !has_glob(word) && !has_braces(word))
}

/// The word without its quotes, and with `hole` for each part that is computed.
pub(crate) fn outline(word: Node<'_>, hole: &str) -> String {
    pieces(word).map(|piece| piece.text().unwrap_or(hole)).collect()
}

/// The text that the word is known to start with.
pub(crate) fn start(word: Node<'_>) -> &str {
    pieces(word).find(|piece| piece.text() != Some("")).and_then(Piece::text).unwrap_or("")
}

/// The unquoted text of the word, with `_` for every other piece.
fn skeleton(word: Node<'_>) -> String {
    pieces(word).map(|piece| piece.bare().unwrap_or("_")).collect()
}

/// Whether one of `signs` stands outside all quotes and expansions.
#[inline]
pub(crate) fn has_bare(word: Node<'_>, signs: &[u8]) -> bool {
    let has_sign = |text: Node<'_>| text.bytes().iter().any(|byte| signs.iter().any(|sign| sign == byte));
    if !word.has_stored_children() && word.kind() == Kind::Word {
        return has_sign(word);
    }
    word.children().any(|child| child.kind() == Kind::Text && has_sign(child))
}

/// Whether the word has a wildcard outside quotes.
pub(crate) fn has_glob(word: Node<'_>) -> bool {
    let has_bracket = || notation::parts(form::GLOB, &skeleton(word)).iter().any(|(part, _)| *part == form::BRACKET);
    word.child(Kind::Glob).is_some() || has_bare(word, b"*?[") && (has_bare(word, b"*?") || has_bracket())
}

/// Whether bash expands braces in the word.
pub(crate) fn has_braces(word: Node<'_>) -> bool {
    has_bare(word, b"{") && notation::is(form::HAS_BRACES, &skeleton(word))
}

/// Whether the word may become no argument, or several.
pub(crate) fn may_be_several(word: Node<'_>) -> bool {
    let is_several = |piece: Piece<'_>| {
        piece.is_expansion() && !piece.is_quoted || piece.parameter().is_some_and(Parameter::may_be_list)
    };
    pieces(word).any(is_several) || has_glob(word) || has_braces(word)
}

/// The word's piece, if it has just one.
pub(crate) fn only_piece(word: Node<'_>) -> Option<Piece<'_>> {
    let mut pieces = pieces(word);
    pieces.next().filter(|_| pieces.next().is_none())
}

/// The first `$@` or `${name[@]}` in the word.
pub(crate) fn list_in(word: Node<'_>) -> Option<Parameter<'_>> {
    pieces(word).filter_map(Piece::parameter).find(|parameter| parameter.is_list())
}

/// Whether `node` stands for what commands print, as `$( )` does and `<( )` does not.
pub(crate) fn is_output(node: Node<'_>) -> bool {
    node.kind() == Kind::Backquote || node.kind() == Kind::Substitution && !node.text().starts_with(['<', '>'])
}

/// The statement of a substitution that has just one.
pub(crate) fn only_statement(substitution: Node<'_>) -> Option<Node<'_>> {
    let mut statements = crate::syntax::view::parts(substitution.child(Kind::Program).unwrap_or(substitution));
    statements.next().filter(|_| is_output(substitution) && statements.next().is_none())
}
