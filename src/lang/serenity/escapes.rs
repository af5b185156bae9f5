//! The values of the escapes in double quotes and heredocs.

use crate::syntax::view::joined;

/// What the escape `written` stands for, unless that is no text in UTF-8.
pub(crate) fn quoted_escape(written: &str) -> Option<String> {
    let written = joined(written);
    let mut characters = written.chars().skip(1);
    let character = match (characters.next().unwrap_or('\\'), characters.next()) {
        ('u', Some(_)) => char::from_u32(u32::from_str_radix(&written[2..], 16).ok()?)?,
        (_, Some(_)) => {
            let byte =
                |escape: &str| u8::from_str_radix(&escape[1..], if escape.starts_with('x') { 16 } else { 8 }).ok();
            return String::from_utf8(written.split('\\').skip(1).map(byte).collect::<Option<_>>()?).ok();
        }
        ('0', _) => '\0',
        ('a', _) => '\x07',
        ('b', _) => '\x08',
        ('e', _) => '\x1b',
        ('f', _) => '\x0c',
        ('n', _) => '\n',
        ('r', _) => '\r',
        ('t', _) => '\t',
        (other, _) => other,
    };
    Some(character.into())
}
