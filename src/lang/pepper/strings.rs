//! The values of the strings in a definition.

use super::Dialect;
use crate::glue::Scanner;
use crate::source::Excerpt;
use crate::syntax::{Code, Diagnostic, Kind, Slot, quote};

/// The text of `word` without its quotes, and with its escapes applied.
pub(super) fn value(word: Slot, dialect: Dialect, scanner: &mut Scanner<'_>) -> Excerpt {
    let builder = &scanner.session.builder;
    let Some(last) = builder.children(word).last() else { return Excerpt::starting_at(word.range().end) };
    let pieces: Vec<_> = if last.kind() == Kind::String { builder.children(last).collect() } else { vec![last] };
    let mut value = Excerpt::starting_at(last.range().start + 1);
    for piece in pieces {
        let written = scanner.text.slice(piece.range()).into_owned();
        let meant = match (piece.kind(), dialect) {
            (Kind::Text, _) => Some(written.clone()),
            (Kind::Escape, Dialect::Classic) => lua_escape(&written[1..]),
            (Kind::Escape, Dialect::Modern) => Some(written[1..].replace('t', "\t").replace('n', "\n")),
            _ => continue,
        };
        match meant {
            Some(meant) => value.push(piece.range(), &meant),
            None => {
                let message = format!("{} stands for no character", quote(&written));
                let error = Diagnostic::new(Code::InvalidEscape, piece.range(), message);
                scanner.builder().report(error.help("patterns are UTF-8; write the character itself, or `\\u{…}`"));
            }
        }
    }
    value
}

/// `escape` comes without its first backslash.
fn lua_escape(escape: &str) -> Option<String> {
    let character = match escape.chars().next()? {
        'x' | '0'..='9' => {
            let bytes = escape.split('\\').map(|byte| match byte.strip_prefix('x') {
                Some(digits) => u8::from_str_radix(digits, 16).ok(),
                None => byte.parse().ok(),
            });
            return String::from_utf8(bytes.collect::<Option<_>>()?).ok();
        }
        'u' => char::from_u32(u32::from_str_radix(escape[1..].trim_matches(['{', '}']), 16).ok()?)?,
        'z' => return Some(String::new()),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' | '\r' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        other => other,
    };
    Some(character.into())
}
