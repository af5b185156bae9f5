//! Text before any language sees it: encodings, lines and offsets.

#[cfg(feature = "cli")]
mod encoding;
mod excerpt;
mod lines;
mod offset_map;
mod spliced;

#[cfg(feature = "cli")]
pub(crate) use encoding::{Encoding, decode, decode_bytes};
pub(crate) use excerpt::Excerpt;
pub use lines::{Lines, Position};
pub(crate) use offset_map::OffsetMap;
pub(crate) use spliced::Spliced;

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';
