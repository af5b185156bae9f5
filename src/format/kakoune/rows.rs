//! The lines of a text, each with the blanks that start it.

use std::ops::Range;

pub(super) struct Rows<'t> {
    pub(super) text: &'t str,
    /// Where each line starts, and where its margin ends.
    margins: Vec<Range<usize>>,
}

impl<'t> Rows<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let starts = std::iter::once(0).chain(memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1));
        let width = |start: usize| text[start..].bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        Self { text, margins: starts.map(|start| start..start + width(start)).collect() }
    }

    pub(super) fn count(&self) -> usize {
        self.margins.len()
    }

    pub(super) fn row_of(&self, offset: usize) -> usize {
        self.margins.partition_point(|margin| margin.start <= offset) - 1
    }

    /// The row that has only its margin before `offset`.
    pub(super) fn started_by(&self, offset: usize) -> Option<usize> {
        Some(self.row_of(offset)).filter(|&row| self.margins[row].end == offset)
    }

    pub(super) fn margin_range(&self, row: usize) -> Range<usize> {
        self.margins[row].clone()
    }

    pub(super) fn margin(&self, row: usize) -> &'t str {
        &self.text[self.margin_range(row)]
    }

    /// The width of the margin.
    pub(super) fn depth(&self, row: usize) -> usize {
        self.margin(row).chars().fold(0, next_column)
    }

    /// The line without its margin and its end.
    pub(super) fn content(&self, row: usize) -> &'t str {
        &self.text[self.margins[row].end..self.margins.get(row + 1).map_or(self.text.len(), |next| next.start - 1)]
    }
}

pub(super) fn next_column(column: usize, character: char) -> usize {
    const TAB_STOP: usize = 8;
    if character == '\t' { (column + 1).next_multiple_of(TAB_STOP) } else { column + 1 }
}
