//! Diagnostics as people read them, with their source lines.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{is_unprintable, printable};
use crate::order::Order;
use crate::source::Lines;
use crate::syntax::Diagnostic;

/// How much of a long line is shown on each side of a place, in bytes.
const WINDOW: usize = 160;

/// Places further apart than this get a snippet each.
const NEARBY_LINES: usize = 6;

/// A file that diagnostics are about.
pub(crate) struct Excerpts<'a> {
    pub(crate) name: &'a str,
    pub(crate) text: &'a str,
    pub(crate) lines: Lines<'a>,
}

impl Excerpts<'_> {
    /// The diagnostic in the style of rustc, with its source lines.
    pub(crate) fn render(&self, diagnostic: &Diagnostic, has_color: bool) -> String {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(printable(&diagnostic.message)).id(diagnostic.code.name());
        let primary = self.shown(&diagnostic.range);
        let position = self.lines.position(primary.start);
        let name = printable(self.name);

        let mut places: Vec<_> =
            diagnostic.labels.iter().map(|label| (self.shown(&label.range), Some(&*label.message))).collect();
        places.push((primary, None));
        places.order_by(|(range, _)| range.start);
        let is_whole = places.iter().all(|(range, _)| self.window(range) == self.line(range.start));
        let mut group = Group::with_title(title);
        if !is_whole {
            // The renderer would count the column from the start of the window.
            group = group.element(Origin::path(name.clone()).line(position.line).char_column(position.column));
        }
        let are_near = |(a, _): &(Range<usize>, _), (b, _): &(Range<usize>, _)| {
            let (from, to) = (self.lines.index_of(a.start), self.lines.index_of(b.start));
            is_whole
                && (from..=to).take(NEARBY_LINES).all(|line| self.lines.range(line).len() <= 2 * WINDOW)
                && to - from < NEARBY_LINES
        };
        for near in places.chunk_by(are_near) {
            let (first, last) = (&near[0].0, &near[near.len() - 1].0);
            let shown = self.window(first).start..self.window(last).end;
            let (source, offsets) =
                self.defused(shown.clone(), near.iter().flat_map(|(range, _)| [range.start, range.end]));
            let mut snippet = Snippet::source(source).line_start(self.lines.index_of(first.start) + 1);
            snippet = snippet.path(is_whole.then(|| name.clone()));
            for ((_, message), span) in near.iter().zip(offsets.chunks(2)) {
                let kind = if message.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
                snippet = snippet.annotation(kind.span(span[0]..span[1]).label(message.map(printable)));
            }
            group = group.element(snippet);
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(printable(help)));
        }
        if has_color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }

    fn line(&self, offset: usize) -> Range<usize> {
        self.lines.range(self.lines.index_of(offset))
    }

    /// The part of `range` on its first line. The end of the text shows on the last line that has any.
    fn shown(&self, range: &Range<usize>) -> Range<usize> {
        let start =
            if range.start >= self.text.len() { self.text.trim_end_matches(['\n', '\r']).len() } else { range.start };
        let end = self.line(start).end;
        start.min(end)..range.end.min(end).min(self.text.floor_char_boundary(start + WINDOW)).max(start.min(end))
    }

    fn window(&self, range: &Range<usize>) -> Range<usize> {
        let line = self.line(range.start);
        if line.len() <= 2 * WINDOW {
            return line;
        }
        let start = self.text.floor_char_boundary(range.start.saturating_sub(WINDOW / 4)).max(line.start);
        start..self.text.floor_char_boundary(range.end + WINDOW / 4).min(line.end)
    }

    /// `range` of the text with nothing in it that a terminal would obey, and where `offsets` lie in that.
    fn defused(&self, range: Range<usize>, offsets: impl Iterator<Item = usize>) -> (String, Vec<usize>) {
        let defuse = |range: Range<usize>| -> String {
            let characters = self.text[range.clone()].char_indices();
            let shown = characters.filter_map(|(index, character)| match character {
                '\n' => Some('\n'),
                '\r' if self.text[range.start + index..].starts_with("\r\n") => None,
                '\r' if self.line(range.start + index).end == range.start + index => Some('\n'),
                '\t' => Some('\t'),
                '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)),
                _ if is_unprintable(character) || character == crate::source::BYTE_ORDER_MARK => Some('\u{fffd}'),
                _ => Some(character),
            });
            shown.collect()
        };
        (
            defuse(range.clone()),
            offsets.map(|offset| defuse(range.start..offset.clamp(range.start, range.end)).len()).collect(),
        )
    }
}
