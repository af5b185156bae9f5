//! From byte offsets to lines and columns.

use std::ops::Range;
use std::sync::OnceLock;

/// The text is indexed in stretches of this many bytes, so that finding a place never costs the length of a whole line.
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
    ends_at_carriage_return: bool,
    miles: Vec<Mile>,
    /// How many characters start before each mile.
    characters: OnceLock<Vec<usize>>,
}

/// Counting line ends is far quicker than listing them, and a few findings in a large file need only a few lists.
#[derive(Clone, Debug)]
struct Mile {
    earlier_line_ends: usize,
    line_ends: OnceLock<Vec<usize>>,
}

impl<'a> Lines<'a> {
    /// Indexes `text`, whose lines end in a line feed.
    pub fn new(text: &'a str) -> Self {
        Self::index(text, false)
    }

    /// Like [`new`](Self::new), but a carriage return alone ends a line too.
    pub(crate) fn with_carriage_returns(text: &'a str) -> Self {
        Self::index(text, true)
    }

    fn index(text: &'a str, ends_at_carriage_return: bool) -> Self {
        let mut lines = Self { text, ends_at_carriage_return, miles: Vec::new(), characters: OnceLock::new() };
        let mut earlier_line_ends = 0;
        for mile in 0..=text.len() / MILE {
            lines.miles.push(Mile { earlier_line_ends, line_ends: OnceLock::new() });
            earlier_line_ends += memchr::memchr_iter(b'\n', lines.bytes_of(mile)).count();
            if ends_at_carriage_return {
                let returns = memchr::memchr_iter(b'\r', lines.bytes_of(mile));
                earlier_line_ends += returns.filter(|&place| lines.is_last_of_line(mile * MILE + place)).count();
            }
        }
        lines
    }

    fn bytes_of(&self, mile: usize) -> &'a [u8] {
        &self.text.as_bytes()[mile * MILE..self.text.len().min((mile + 1) * MILE)]
    }

    fn find_line_ends(&self, mile: usize) -> impl Iterator<Item = usize> {
        let other_end = if self.ends_at_carriage_return { b'\r' } else { b'\n' };
        let offsets = memchr::memchr2_iter(b'\n', other_end, self.bytes_of(mile)).map(move |end| mile * MILE + end);
        offsets.filter(|&end| self.is_last_of_line(end))
    }

    /// Whether the line feed or carriage return at `offset` is the last byte of its line.
    fn is_last_of_line(&self, offset: usize) -> bool {
        !self.text.as_bytes()[offset..].starts_with(b"\r\n")
    }

    /// The offset of the last byte of each line end in a mile.
    fn line_ends(&self, mile: usize) -> &[usize] {
        self.miles[mile].line_ends.get_or_init(|| self.find_line_ends(mile).collect())
    }

    /// The place of the byte at `offset`. An offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let index = self.index_of(offset);
        let before = match self.start(index).unwrap_or(offset) {
            start if offset - start <= MILE => self.text[start..offset].chars().count(),
            start => self.characters_before(offset) - self.characters_before(start),
        };
        Position { line: index + 1, column: before + 1 }
    }

    fn characters_before(&self, offset: usize) -> usize {
        let count = |range: Range<usize>| range.filter(|&at| self.text.is_char_boundary(at)).count();
        let milestones = self.characters.get_or_init(|| {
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
        let mile = offset.min(self.text.len()) / MILE;
        self.miles[mile].earlier_line_ends + self.line_ends(mile).partition_point(|&end| end < offset)
    }

    /// Where the line with this index starts, if there is one.
    pub(crate) fn start(&self, index: usize) -> Option<usize> {
        let Some(previous) = index.checked_sub(1) else { return Some(0) };
        let mile = self.miles.partition_point(|mile| mile.earlier_line_ends <= previous) - 1;
        self.line_ends(mile).get(previous - self.miles[mile].earlier_line_ends).map(|end| end + 1)
    }

    /// Where the line after the next line feed starts. This is quicker than [`start`](Self::start) from line to line.
    #[inline]
    pub(crate) fn start_after(&self, offset: usize) -> Option<usize> {
        memchr::memchr(b'\n', self.text.as_bytes().get(offset..)?).map(|distance| offset + distance + 1)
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
    fn finds_each_line_wherever_the_miles_cut_it() {
        for line_end in ["\n", "\r\n", "\r"] {
            let lengths = [MILE - 1, 0, MILE - 3, 0, 0, 3 * MILE, 5, MILE - 2, MILE];
            let text: String = lengths.iter().map(|&length| "a".repeat(length) + line_end).collect();
            let (lines, mut start) = (Lines::with_carriage_returns(&text), 0);
            for (index, length) in lengths.into_iter().enumerate() {
                assert_eq!(lines.range(index), start..start + length);
                let next = start + length + line_end.len();
                assert_eq!([start, next - 1].map(|offset| lines.index_of(offset)), [index; 2]);
                start = next;
            }
            assert_eq!(lines.start(lengths.len()), Some(text.len()));
            assert_eq!(lines.start(lengths.len() + 1), None);
            assert_eq!(Lines::new(&text).index_of(text.len()), if line_end == "\r" { 0 } else { lengths.len() });
        }
    }

    #[test]
    fn counts_the_columns_of_a_long_line() {
        let text = format!("é\n{}", "a猫é".repeat(3 * MILE));
        let lines = Lines::new(&text);
        for (index, (offset, _)) in text.char_indices().chain([(text.len(), ' ')]).skip(2).enumerate().step_by(96) {
            assert_eq!(lines.position(offset), Position { line: 2, column: index + 1 });
        }
    }
}
