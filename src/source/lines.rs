//! From byte offsets to lines and columns.

use std::ops::Range;
use std::sync::OnceLock;

/// In a longer line, a column is counted from a milestone, so that many places in it do not each cost its length.
const MILE: usize = 4096;

/// A place as people count it: both from 1, the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

/// An index of the lines of a text.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    /// How many characters start before each multiple of [`MILE`].
    milestones: OnceLock<Vec<usize>>,
}

impl<'a> Lines<'a> {
    /// Indexes `text`, whose lines end in a line feed.
    pub fn new(text: &'a str) -> Self {
        Self::ending_at(text, memchr::memchr_iter(b'\n', text.as_bytes()))
    }

    /// Like [`new`](Self::new), but a carriage return alone ends a line too.
    pub(crate) fn with_carriage_returns(text: &'a str) -> Self {
        let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
        Self::ending_at(text, ends.filter(|&end| !text[end..].starts_with("\r\n")))
    }

    fn ending_at(text: &'a str, ends: impl Iterator<Item = usize>) -> Self {
        let mut starts = Vec::with_capacity(memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1);
        starts.extend(std::iter::once(0).chain(ends.map(|end| end + 1)));
        Self { text, starts, milestones: OnceLock::new() }
    }

    /// The place of the byte at `offset`. An offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let index = self.index_of(offset);
        let before = match self.starts[index] {
            start if offset - start <= MILE => self.text[start..offset].chars().count(),
            start => self.characters_before(offset) - self.characters_before(start),
        };
        Position { line: index + 1, column: before + 1 }
    }

    fn characters_before(&self, offset: usize) -> usize {
        let count = |range: Range<usize>| range.filter(|&at| self.text.is_char_boundary(at)).count();
        let milestones = self.milestones.get_or_init(|| {
            let mut milestones = vec![0];
            for mile in 0..self.text.len() / MILE {
                milestones.push(milestones[mile] + count(mile * MILE..(mile + 1) * MILE));
            }
            milestones
        });
        milestones[offset / MILE] + count(offset - offset % MILE..offset)
    }

    /// The line that holds `offset`, from 0.
    pub(crate) fn index_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// Where the line with this index starts, if there is one.
    pub(crate) fn start(&self, index: usize) -> Option<usize> {
        self.starts.get(index).copied()
    }

    /// The line with this index, without its line end. Past the last line it is the empty end of the text.
    pub(crate) fn range(&self, index: usize) -> Range<usize> {
        let start_of = |index: usize| self.start(index).unwrap_or(self.text.len());
        let line = &self.text[start_of(index)..start_of(index + 1)];
        let line = line.strip_suffix('\n').unwrap_or(line);
        start_of(index)..start_of(index) + line.strip_suffix('\r').unwrap_or(line).len()
    }
}

/// The width of the blanks that start the line of `offset`. Only the end of a very long line is looked at.
pub(crate) fn indentation_at(text: &str, offset: usize) -> usize {
    const LONGEST_LINE: usize = 400;
    let before = &text[text.floor_char_boundary(offset.saturating_sub(LONGEST_LINE))..offset];
    let line = before.rsplit('\n').next().unwrap_or_default();
    line.len() - line.trim_start().len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_columns_of_a_long_line() {
        let text = format!("é\n{}", "a猫é".repeat(3 * MILE));
        let lines = Lines::new(&text);
        for (index, (offset, _)) in text.char_indices().chain([(text.len(), ' ')]).skip(2).enumerate().step_by(96) {
            assert_eq!(lines.position(offset), Position { line: 2, column: index + 1 });
        }
    }
}
