//! The protocol's way of naming places in a text.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Lines;

/// What the characters of a position count.
#[derive(Clone, Copy)]
pub(super) enum Units {
    Bytes,
    Utf16,
}

impl Units {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Bytes => "utf-8",
            Self::Utf16 => "utf-16",
        }
    }
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub(super) struct Span {
    pub(super) start: Position,
    pub(super) end: Position,
}

/// Converts between offsets and positions. The protocol ends a line at a lone carriage return too.
pub(super) struct Places<'t> {
    text: &'t str,
    lines: Lines<'t>,
    units: Units,
    /// The last offset that was converted, from which the next on its line is counted on.
    last: std::cell::Cell<(usize, Position)>,
}

impl<'t> Places<'t> {
    pub(super) fn new(text: &'t str, units: Units) -> Self {
        Self {
            text,
            lines: Lines::with_carriage_returns(text),
            units,
            last: (0, Position { line: 0, character: 0 }).into(),
        }
    }

    fn width(&self, character: char) -> usize {
        match self.units {
            Units::Bytes => character.len_utf8(),
            Units::Utf16 => character.len_utf16(),
        }
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let line = self.lines.index_of(offset);
        let (range, (last_offset, last)) = (self.lines.range(line), self.last.get());
        let offset = offset.min(range.end);
        let (start, before) =
            if last.line == line && last_offset <= offset { (last_offset, last.character) } else { (range.start, 0) };
        let position = Position {
            line,
            character: before + self.text[start..offset].chars().map(|character| self.width(character)).sum::<usize>(),
        };
        self.last.set((offset, position));
        position
    }

    pub(super) fn span(&self, range: &Range<usize>) -> Span {
        Span { start: self.position(range.start), end: self.position(range.end) }
    }

    /// Like [`span`](Self::span), but the end of the input is on the last line that has text, where an editor shows it.
    pub(super) fn shown(&self, range: &Range<usize>) -> Span {
        if range.start < self.text.len() {
            return self.span(range);
        }
        let end = self.text.trim_end_matches(['\n', '\r']).len();
        self.span(&(end..end))
    }

    /// A position past the end of its line or of the text counts as that end.
    pub(super) fn offset(&self, position: Position) -> usize {
        let (line, mut counted) = (self.lines.range(position.line.min(self.text.len() + 1)), 0);
        let mut characters = self.text[line.clone()].char_indices();
        let found = characters.find(|&(_, character)| {
            counted += self.width(character);
            counted > position.character
        });
        found.map_or(line.end, |(index, _)| line.start + index)
    }

    pub(super) fn range(&self, span: Span) -> Range<usize> {
        let start = self.offset(span.start);
        start..self.offset(span.end).max(start)
    }
}
