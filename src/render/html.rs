//! Self-contained HTML pages.

use std::borrow::Cow;
use std::io::{self, Write};

use super::colors::each_stretch;
use super::is_unprintable;
use crate::syntax::{Token, TokenKind};

/// `text` as it can stand in an element or a quoted attribute.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    let is_hidden = |character: char| is_unprintable(character) && !matches!(character, '\n' | '\r');
    if !text.contains(|character| matches!(character, '&' | '<' | '>' | '"') || is_hidden(character)) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ if is_hidden(character) => escaped.extend(character.escape_default()),
            _ => escaped.push(character),
        }
    }
    Cow::Owned(escaped)
}

/// A page up to the start of its body. It has the colours of `page.css`, in light and dark, and then `style`.
pub(crate) fn page_start(title: &str, style: &str) -> String {
    let (title, colors) = (escape(title), include_str!("page.css"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
        <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
        <title>{title}</title>\n<style>\n{colors}{style}</style>\n"
    )
}

pub(crate) fn write_highlighted(
    title: &str,
    text: &str,
    tokens: impl Iterator<Item = Token>,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, "{}<pre><code>", page_start(title, ""))?;
    each_stretch(text, tokens, |kind, stretch| match kind {
        TokenKind::Text => out.write_all(escape(stretch).as_bytes()),
        _ => write!(out, "<span class=\"{}\">{}</span>", kind.name(), escape(stretch)),
    })?;
    writeln!(out, "</code></pre>\n</html>")
}
