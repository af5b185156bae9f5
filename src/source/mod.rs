//! Text before any language sees it: encodings, lines and offsets.

#[cfg(feature = "cli")]
mod encoding;
mod excerpt;
#[cfg(feature = "cli")]
mod json;
mod lines;
mod offset_map;
mod spliced;

#[cfg(feature = "cli")]
pub(crate) use encoding::{Encoding, decode, decode_bytes};
pub(crate) use excerpt::Excerpt;
#[cfg(feature = "cli")]
pub(crate) use json::{Json, JsonError};
pub(crate) use lines::indentation_at;
pub use lines::{Lines, Position};
pub(crate) use offset_map::OffsetMap;
pub(crate) use spliced::Spliced;

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';
