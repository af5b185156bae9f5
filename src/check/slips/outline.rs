//! A script as a row of tokens in lines. The tree around an error cannot be trusted, but its tokens can.

use std::ops::Range;

use crate::syntax::{Kind, Node, Parse};

/// Only this many tokens before the first error are searched, so that a huge script needs no huge outline.
const MOST_TOKENS: usize = 200_000;

#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub(super) node: Node<'t>,
    /// The indentation of the line that its command starts on, with eight columns for a tab.
    pub(super) indentation: usize,
    pub(super) starts_line: bool,
}

impl<'t> Token<'t> {
    pub(super) fn text(self) -> &'t str {
        self.node.text()
    }

    pub(super) fn range(self) -> Range<usize> {
        self.node.range()
    }

    /// Whether this is one of `texts`, as a keyword or an operator.
    pub(super) fn is(self, texts: &[&str]) -> bool {
        matches!(self.node.kind(), Kind::Keyword | Kind::Operator) && texts.contains(&self.text())
    }
}

pub(super) struct Outline<'t> {
    pub(super) text: &'t str,
    /// Keywords, operators, names and words, with those of a `$( )` after the word that holds them. A construct that
    /// ends where its indentation says holds no slip, and is one token.
    pub(super) tokens: Vec<Token<'t>>,
    /// The quotes, expansions, escapes and here-documents.
    pub(super) parts: Vec<Node<'t>>,
}

impl<'t> Outline<'t> {
    /// The outline of the text up to the end of the line that holds the first `error`.
    pub(super) fn new(parse: &'t Parse, error: &Range<usize>) -> Self {
        let text = parse.tree.text();
        let end = text[error.end..].find('\n').map_or(text.len(), |length| error.end + length);
        let mut outline = Self { text, tokens: Vec::new(), parts: Vec::new() };
        let (mut indentation, mut starts_line, mut skipped_to, mut sound_to) = (0, true, 0, 0);
        for node in parse.tree.root().stored_descendants().take_while(|node| node.range().start <= end) {
            let is_outside = node.range().start >= sound_to;
            let is_sound = is_outside && starts_line && node.range().end <= error.start && is_aligned(node, text);
            let is_token = matches!(node.kind(), Kind::Keyword | Kind::Operator | Kind::Word | Kind::Name);
            match node.kind() {
                _ if node.range().start < skipped_to || node.range().is_empty() => {}
                Kind::Newline => starts_line |= is_outside,
                _ if is_sound || is_token && is_outside => {
                    if is_sound {
                        sound_to = node.range().end;
                    }
                    if starts_line {
                        indentation = indentation_before(text, node.range().start);
                    }
                    outline.tokens.push(Token { node, indentation, starts_line: std::mem::take(&mut starts_line) });
                }
                Kind::HeredocBody | Kind::Backquote => {
                    outline.parts.push(node);
                    skipped_to = node.range().end;
                }
                Kind::String | Kind::DoubleQuoted | Kind::Parameter | Kind::Arithmetic | Kind::Escape => {
                    outline.parts.push(node);
                }
                _ => {}
            }
            if outline.tokens.len().max(outline.parts.len()) > 2 * MOST_TOKENS {
                outline.tokens.drain(..outline.tokens.len() / 2);
                outline.parts.drain(..outline.parts.len() / 2);
            }
        }
        outline
    }

    pub(super) fn last_token(&self) -> Option<Range<usize>> {
        self.tokens.last().map(|token| token.range())
    }

    /// The end of the line that holds `offset`.
    pub(super) fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    /// The tokens after the one at `index`, up to the end of its line.
    pub(super) fn rest_of_line(&self, index: usize) -> impl Iterator<Item = Token<'t>> {
        const LONGEST: usize = 200;
        self.tokens[index + 1..].iter().copied().take_while(|token| !token.starts_line).take(LONGEST)
    }
}

/// Whether this is a construct whose closer starts a line, as far in as the construct does.
fn is_aligned(node: Node<'_>, text: &str) -> bool {
    let construct = if node.kind() == Kind::Function { node.stored_children().last() } else { Some(node) };
    let is_compound = |kind| matches!(kind, Kind::If | Kind::For | Kind::While | Kind::Case | Kind::Group);
    let closer = construct.filter(|construct| is_compound(construct.kind())).and_then(|it| it.stored_children().last());
    closer.filter(|closer| closer.kind() == Kind::Keyword).is_some_and(|closer| {
        let start = closer.range().start;
        text[..start].trim_end_matches([' ', '\t']).ends_with('\n')
            && indentation_before(text, start) == indentation_before(text, node.range().start)
    })
}

fn indentation_before(text: &str, offset: usize) -> usize {
    let blanks = text[..offset].bytes().rev().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.map(|blank| if blank == b'\t' { 8 } else { 1 }).sum()
}
