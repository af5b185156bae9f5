//! A parsed text, and the protocol's way of naming places in it.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::symbols::{Occurrence, occurrences};
use crate::{Language, Lines, Options, Parse};

/// What the characters of a position count.
#[derive(Clone, Copy)]
pub(super) enum Units {
    Bytes,
    Utf16,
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

pub(super) struct Document {
    pub(super) uri: String,
    pub(super) path: PathBuf,
    pub(super) language: Language,
    pub(super) parse: Parse,
    units: Units,
    occurrences: OnceCell<Vec<Occurrence>>,
}

impl Document {
    pub(super) fn new(uri: String, path: PathBuf, language: Language, text: String, units: Units) -> Self {
        let parse = crate::check(language, text, &Options::default());
        Self { uri, path, language, parse, units, occurrences: OnceCell::new() }
    }

    pub(super) fn text(&self) -> &str {
        self.parse.tree.text()
    }

    pub(super) fn places(&self) -> Places<'_> {
        Places::new(self.text(), self.units)
    }

    pub(super) fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| occurrences(&self.parse.tree, self.language))
    }

    /// The name that the cursor is in or right after.
    pub(super) fn occurrence_at(&self, position: Position) -> Option<&Occurrence> {
        let offset = self.places().offset(position);
        self.occurrences().iter().find(|found| found.range.start <= offset && offset <= found.range.end)
    }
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
