//! Text for people: diagnostics, colours, pages and messages.

mod colors;
mod excerpts;
pub(crate) mod explanation;
pub(crate) mod html;
pub(crate) mod stderr;

use std::borrow::Cow;
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

pub(crate) use colors::write_ansi;
pub(crate) use excerpts::Excerpts;

/// Whether `character` could drive a terminal, or reorder or break the line that it is on.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control() && character != '\t'
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
}

/// `text` with such characters spelt out.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let spell = |character: char| {
        if is_unprintable(character) { character.escape_default().to_string() } else { character.into() }
    };
    text.chars().map(spell).collect()
}

/// The URI of `path`, which is relative if the path is.
pub(crate) fn file_uri(path: &Path) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    let encoded = percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED).to_string();
    let encoded = if cfg!(windows) { encoded.replace("%5C", "/") } else { encoded };
    if path.has_root() { format!("file:///{}", encoded.trim_start_matches('/')) } else { encoded }
}

/// The error of the system without its number, which tells a user nothing.
pub(crate) fn cause(error: &std::io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}
