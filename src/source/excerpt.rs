//! The value of a quoted stretch of text, which remembers where each byte came from.

use std::ops::Range;

use super::OffsetMap;

/// Built from left to right. Whatever lies between two pieces in the origin is dropped.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub(crate) text: String,
    pub(crate) map: OffsetMap,
    origin_end: usize,
}

impl Excerpt {
    pub(crate) fn starting_at(start: usize) -> Self {
        Self { text: String::new(), map: OffsetMap::starting_at(start), origin_end: start }
    }

    /// Adds `value`, which stands for the text at `origin`.
    pub(crate) fn push(&mut self, origin: Range<usize>, value: &str) {
        let end = self.text.len();
        if origin.start > self.origin_end {
            self.map.replace(end..end + origin.start - self.origin_end, 0);
        }
        if origin.len() != value.len() {
            self.map.replace(end..end + origin.len(), value.len());
        }
        self.text.push_str(value);
        self.origin_end = origin.end;
    }
}
