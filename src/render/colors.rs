//! Highlighted text for a terminal.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::is_unprintable;
use crate::syntax::{Token, TokenKind};

/// The terminal's own palette, which its user has made readable on its background.
fn style(kind: TokenKind) -> Style {
    match kind {
        TokenKind::Keyword => AnsiColor::Magenta.on_default().bold(),
        TokenKind::Symbol => AnsiColor::Cyan.on_default(),
        TokenKind::Type => AnsiColor::Blue.on_default().bold(),
        TokenKind::Literal => AnsiColor::Yellow.on_default(),
        TokenKind::String => AnsiColor::Green.on_default(),
        TokenKind::Comment => AnsiColor::BrightBlack.on_default(),
        TokenKind::Text => Style::new(),
    }
}

/// Calls `write` for each stretch of `text` with its kind, which is text between the tokens.
pub(super) fn each_stretch(
    text: &str,
    tokens: impl Iterator<Item = Token>,
    mut write: impl FnMut(TokenKind, &str) -> io::Result<()>,
) -> io::Result<()> {
    let mut written = text.len() - text.strip_prefix(crate::source::BYTE_ORDER_MARK).unwrap_or(text).len();
    for Token { kind, range } in tokens.filter(|token| token.kind != TokenKind::Text) {
        let start = range.start.max(written);
        write(TokenKind::Text, &text[written..start])?;
        write(kind, &text[start..range.end])?;
        written = range.end;
    }
    write(TokenKind::Text, &text[written..])
}

/// Writes `text`, with nothing in it that a terminal would obey but line ends and the colours.
pub(crate) fn write_ansi(text: &str, tokens: impl Iterator<Item = Token>, out: &mut impl Write) -> io::Result<()> {
    let starts: Vec<_> = TokenKind::ALL.iter().map(|&kind| style(kind).render().to_string()).collect();
    let reset = anstyle::Reset.render().to_string();
    each_stretch(text, tokens, |kind, stretch| {
        if kind == TokenKind::Text {
            return write_inert(stretch, out);
        }
        out.write_all(starts[kind as usize].as_bytes())?;
        write_inert(stretch, out)?;
        out.write_all(reset.as_bytes())
    })
}

#[inline]
fn write_inert(text: &str, out: &mut impl Write) -> io::Result<()> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t')) {
        return out.write_all(text.as_bytes());
    }
    text.replace("\r\n", "\n").chars().try_for_each(|character| match character {
        '\n' | '\r' => writeln!(out),
        _ if is_unprintable(character) => write!(out, "{}", character.escape_default()),
        _ => write!(out, "{character}"),
    })
}
