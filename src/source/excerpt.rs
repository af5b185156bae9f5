//! The value of a quoted stretch of text, which remembers where each byte came from.

use std::ops::Range;

use super::OffsetMap;

/// Built from left to right. Whatever lies between two pieces in the origin is dropped.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub(crate) text: String,
    pub(crate) map: OffsetMap,
    /// Where the last piece ended, once there is one.
    origin_end: Option<usize>,
}

impl Excerpt {
    /// `start` is where it lies for as long as it has no piece.
    pub(crate) fn starting_at(start: usize) -> Self {
        Self { text: String::new(), map: OffsetMap::starting_at(start), origin_end: None }
    }

    /// Adds `value`, which stands for the text at `origin`.
    pub(crate) fn push(&mut self, origin: Range<usize>, value: &str) {
        let end = self.text.len();
        match self.origin_end {
            None => self.map = OffsetMap::starting_at(origin.start),
            Some(last) if origin.start > last => self.map.replace(end..end + origin.start - last, 0),
            Some(_) => {}
        }
        if origin.len() != value.len() {
            self.map.replace(end..end + origin.len(), value.len());
        }
        self.text.push_str(value);
        self.origin_end = Some(origin.end);
    }

    /// Adds all of `inner`, whose origin is itself a derived text that `outer` maps.
    pub(crate) fn append(&mut self, inner: &Self, outer: &OffsetMap) {
        let mut unmapped = vec![(0, inner.text.len())];
        while let Some((start, end)) = unmapped.pop() {
            let (piece, between) = (&inner.text[start..end], inner.map.range(start..end));
            // Halving finds the few changes in a long text without looking at each character.
            let middle = match piece.floor_char_boundary(piece.len() / 2) {
                0 => piece.ceil_char_boundary(1),
                middle => middle,
            };
            if middle < piece.len() && !(inner.map.is_verbatim(start..end) && outer.is_verbatim(between.clone())) {
                unmapped.extend([(start + middle, end), (start, start + middle)]);
            } else if !piece.is_empty() {
                self.push(outer.range(between), piece);
            }
        }
    }
}
