//! Coloured stretches of text, in the seven kinds that Pepper has.

use std::ops::Range;

/// What a highlighter takes a stretch of text for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// A reserved word.
    Keyword,
    /// An operator or a bracket.
    Symbol,
    /// A type, or the name of a command.
    Type,
    /// A number, a constant, an escape or a variable.
    Literal,
    /// A string.
    String,
    /// A comment.
    Comment,
    /// Anything else.
    Text,
}

impl TokenKind {
    /// Every kind, in the order that settles a tie in a classic definition.
    pub const ALL: &[Self] =
        &[Self::Keyword, Self::Symbol, Self::Type, Self::Literal, Self::String, Self::Comment, Self::Text];

    /// The name, as `shlingo highlight` prints it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Symbol => "symbol",
            Self::Type => "type",
            Self::Literal => "literal",
            Self::String => "string",
            Self::Comment => "comment",
            Self::Text => "text",
        }
    }
}

/// A stretch of one line. It is never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Its byte offsets in the text that was given.
    pub range: Range<usize>,
}
