//! From the bytes of a file to text, and back without loss.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    /// Any bytes that are not UTF-8: each stands for the character of that number, so all survive.
    Latin1,
    Utf16 {
        big_endian: bool,
    },
}

/// The text of `bytes`, with its byte order mark if it has one, or why it has no text.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<(String, Encoding), &'static str> {
    Encoding::refuse_utf32(&bytes)?;
    if let Some(encoding @ Encoding::Utf16 { big_endian }) = Encoding::sniff_utf16(&bytes) {
        return Ok((Encoding::decode_utf16(&bytes, big_endian)?, encoding));
    }
    Ok(decode_bytes(bytes))
}

/// The text of `bytes`: UTF-8 if they are, and Latin-1 if not.
pub(crate) fn decode_bytes(bytes: Vec<u8>) -> (String, Encoding) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, Encoding::Utf8),
        Err(error) => (error.as_bytes().iter().copied().map(char::from).collect(), Encoding::Latin1),
    }
}

impl Encoding {
    pub(crate) fn refuse_utf32(start: &[u8]) -> Result<(), &'static str> {
        let has_mark = start.starts_with(b"\xff\xfe\0\0") || start.starts_with(b"\0\0\xfe\xff");
        if has_mark { Err("the file is UTF-32; save it as UTF-8") } else { Ok(()) }
    }

    pub(crate) fn decode_utf16(bytes: &[u8], big_endian: bool) -> Result<String, &'static str> {
        let (pairs, odd) = bytes.as_chunks::<2>();
        let units = pairs.iter().copied().map(if big_endian { u16::from_be_bytes } else { u16::from_le_bytes });
        let text = char::decode_utf16(units).collect::<Result<_, _>>().ok().filter(|_| odd.is_empty());
        text.ok_or("the file is damaged UTF-16; save it as UTF-8")
    }

    /// UTF-16 shows in its byte order mark, or in a zero beside most bytes at the start.
    pub(crate) fn sniff_utf16(bytes: &[u8]) -> Option<Self> {
        let (pairs, _) = bytes[..bytes.len().min(256)].as_chunks::<2>();
        let mostly_zero = |side: usize| {
            let zeros = pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
            zeros >= 2 && 4 * zeros >= 3 * pairs.len()
        };
        let big_endian = bytes.starts_with(b"\xfe\xff") || mostly_zero(0);
        (big_endian || bytes.starts_with(b"\xff\xfe") || mostly_zero(1)).then_some(Self::Utf16 { big_endian })
    }

    /// The bytes of `text`. What Latin-1 cannot hold was not in the file, and is written as UTF-8.
    pub(crate) fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Self::Utf8 => Cow::Borrowed(text.as_bytes()),
            Self::Latin1 => {
                let mut bytes = Vec::with_capacity(text.len());
                for character in text.chars() {
                    match u8::try_from(character) {
                        Ok(byte) => bytes.push(byte),
                        Err(_) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                    }
                }
                Cow::Owned(bytes)
            }
            Self::Utf16 { big_endian } => {
                text.encode_utf16().flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_survives() {
        let samples: [(&[u8], &str); 5] = [
            (b"caf\xc3\xa9", "café"),
            (b"caf\xe9", "café"),
            (b"\xff\xfea\0", "\u{feff}a"),
            (b"\0a\0b\0c", "abc"),
            (b"a\0b and more", "a\0b and more"),
        ];
        for (bytes, expected) in samples {
            let (text, encoding) = decode(bytes.to_vec()).unwrap();
            assert_eq!((text.as_str(), &*encoding.encode(&text)), (expected, bytes));
        }
    }
}
