//! Maps offsets in a derived text (undoubled quotes, substituted aliases) back to its origin.

use std::ops::Range;

/// A stretch of the origin that the derived text has something else for.
#[derive(Clone, Debug)]
struct Change {
    derived: Range<usize>,
    origin: Range<usize>,
}

/// Between changes, the two texts run in step.
#[derive(Clone, Debug)]
pub(crate) struct OffsetMap {
    /// Where the derived text starts in the origin.
    start: usize,
    changes: Vec<Change>,
}

impl OffsetMap {
    pub(crate) fn starting_at(start: usize) -> Self {
        Self { start, changes: Vec::new() }
    }

    /// Records that `replaced`, in the derived text as it is so far, became `length` bytes.
    /// Changes must come in order; one that starts inside the last is merged with it.
    pub(crate) fn replace(&mut self, replaced: Range<usize>, length: usize) {
        let (derived_end, origin_end) = self.ends_of(self.changes.len());
        let in_origin = |offset: usize| origin_end + offset.saturating_sub(derived_end);
        match self.changes.last_mut() {
            Some(last) if replaced.start < derived_end => {
                last.origin.end = in_origin(replaced.end);
                last.derived.end = derived_end.max(replaced.end) - replaced.len() + length;
            }
            _ => self.changes.push(Change {
                origin: in_origin(replaced.start)..in_origin(replaced.end),
                derived: replaced.start..replaced.start + length,
            }),
        }
    }

    /// Where the first `count` changes end, in the derived text and in the origin.
    fn ends_of(&self, count: usize) -> (usize, usize) {
        self.changes[..count].last().map_or((0, self.start), |change| (change.derived.end, change.origin.end))
    }

    /// The offset in the origin. It never decreases, so trees keep their shape; inside a change it is that one's end.
    #[inline]
    pub(crate) fn offset(&self, derived: usize) -> usize {
        let (derived_end, origin_end) =
            self.ends_of(self.changes.partition_point(|change| change.derived.start < derived));
        origin_end + derived.saturating_sub(derived_end)
    }

    /// The smallest range of the origin that gives rise to all of `derived`.
    pub(crate) fn range(&self, derived: Range<usize>) -> Range<usize> {
        let before = self.changes.partition_point(|change| change.derived.end <= derived.start);
        let start = match self.changes.get(before) {
            Some(change) if change.derived.start <= derived.start => change.origin.start,
            _ => {
                let (derived_end, origin_end) = self.ends_of(before);
                origin_end + (derived.start - derived_end)
            }
        };
        let end = self.offset(derived.end);
        start.min(end)..end
    }

    /// Whether no change touches `derived`.
    pub(crate) fn is_verbatim(&self, derived: Range<usize>) -> bool {
        let before = self.changes.partition_point(|change| change.derived.end <= derived.start);
        self.changes.get(before).is_none_or(|change| change.derived.start >= derived.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_an_undoubled_quote() {
        // `a''b` at offset 10, read as `a'b`.
        let mut map = OffsetMap::starting_at(10);
        map.replace(1..3, 1);
        assert_eq!([0, 1, 2, 3].map(|offset| map.offset(offset)), [10, 11, 13, 14]);
        assert_eq!(map.range(1..2), 11..13);
        assert!(map.is_verbatim(2..3) && !map.is_verbatim(0..2));
    }

    #[test]
    fn merges_a_change_inside_a_change() {
        // `a z` becomes `b 1 z`, then `ccc 1 z`.
        let mut map = OffsetMap::starting_at(0);
        map.replace(0..1, 3);
        map.replace(0..1, 3);
        assert_eq!(map.range(4..5), 0..1);
        assert_eq!(map.range(6..7), 2..3);
    }
}
