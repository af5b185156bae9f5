//! A text that can be edited at the place being read, in time that does not depend on its length.

use std::borrow::Cow;
use std::ops::Range;

/// A gap buffer: the text is `head` followed by `tail[gap..]`. Until the first edit it only borrows.
pub(crate) struct Spliced<'a> {
    head: String,
    tail: Cow<'a, str>,
    gap: usize,
}

impl<'a> Spliced<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { head: String::new(), tail: Cow::Borrowed(text), gap: 0 }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.head.len() + self.tail.len() - self.gap
    }

    /// The text from `offset` on, which must not lie before the last edit or [`rewind`](Self::rewind).
    #[inline]
    pub(crate) fn rest(&self, offset: usize) -> &str {
        &self.tail[offset - self.head.len() + self.gap..]
    }

    /// The bytes at `range`, if they lie after the last edit.
    #[inline]
    pub(crate) fn unbroken(&self, range: Range<usize>) -> Option<&[u8]> {
        let start = range.start.checked_sub(self.head.len())? + self.gap;
        self.tail.as_bytes().get(start..start + (range.end - range.start))
    }

    #[inline]
    pub(crate) fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        let split = self.head.len();
        if range.start >= split {
            Cow::Borrowed(&self.rest(range.start)[..range.len()])
        } else if range.end <= split {
            Cow::Borrowed(&self.head[range])
        } else {
            Cow::Owned([&self.head[range.start..], &self.rest(split)[..range.end - split]].concat())
        }
    }

    pub(crate) fn replace(&mut self, range: Range<usize>, value: &str) {
        self.rewind(range.start);
        let kept = range.start - self.head.len();
        self.head.push_str(&self.tail[self.gap..self.gap + kept]);
        self.gap += kept + range.len();
        self.prepend(value);
    }

    /// Makes the text from `offset` on readable again.
    pub(crate) fn rewind(&mut self, offset: usize) {
        if offset < self.head.len() {
            let moved = self.head.split_off(offset);
            self.prepend(&moved);
        }
    }

    fn prepend(&mut self, value: &str) {
        if self.gap < value.len() {
            let gap = value.len() + self.tail.len();
            self.tail = Cow::Owned(" ".repeat(gap) + &self.tail[self.gap..]);
            self.gap = gap;
        }
        // A replacement of equal length moves nothing, but it has to cover whole characters.
        let start = self.gap - value.len();
        let whole = self.tail.floor_char_boundary(start);
        self.tail.to_mut().replace_range(whole..self.gap, &(" ".repeat(start - whole) + value));
        self.gap = start;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_like_a_string() {
        let mut expected = String::from("éé a b ü");
        let mut spliced = Spliced::new("éé a b ü");
        for (range, value) in [(5..6, "xy"), (5..7, "a much longer välue"), (0..2, ""), (3..4, "猫")] {
            expected.replace_range(range.clone(), value);
            spliced.replace(range.clone(), value);
            assert_eq!(spliced.slice(0..spliced.len()), expected);
            assert_eq!(spliced.rest(range.start), &expected[range.start..]);
        }
    }
}
