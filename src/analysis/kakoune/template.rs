//! Text that is known but for some holes, and that remembers where each part of it is written.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

/// Stands in the text for what only running the script would tell. It is ASCII's "substitute".
pub(crate) const HOLE: char = '\u{1a}';

#[derive(Clone, Default)]
pub(crate) struct Template<'t> {
    text: Cow<'t, str>,
    /// In the order of the text. Their origins need not be in order, as `printf` has its arguments after its format.
    spans: SmallVec<[Span; 1]>,
}

#[derive(Clone)]
struct Span {
    start: usize,
    origin: Range<usize>,
    /// For a hole, the value that fills it, as `%val{}` names it: `buffile`, `opt_path`, `reg_slash`.
    source: Option<Box<str>>,
}

impl<'t> Template<'t> {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The text, if it has no hole.
    pub(crate) fn literal(&self) -> Option<&str> {
        (!self.text.contains(HOLE)).then_some(&self.text)
    }

    /// Adds `text`, which stands for what is written at `origin`.
    pub(super) fn push(&mut self, text: &'t str, origin: Range<usize>) {
        if self.text.is_empty() && !text.is_empty() {
            self.spans.push(Span { start: 0, origin, source: None });
            self.text = Cow::Borrowed(text);
        } else {
            self.push_copy(text, origin, None);
        }
    }

    pub(super) fn push_hole(&mut self, origin: Range<usize>, source: Option<&str>) {
        self.push_copy(HOLE.encode_utf8(&mut [0]), origin, source.map(Box::from));
    }

    fn push_copy(&mut self, text: &str, origin: Range<usize>, source: Option<Box<str>>) {
        if !text.is_empty() {
            self.spans.push(Span { start: self.text.len(), origin, source });
            self.text.to_mut().push_str(text);
        }
    }

    pub(super) fn append(&mut self, other: &Self) {
        self.append_part(other, 0..other.text.len());
    }

    pub(super) fn append_part(&mut self, other: &Self, part: Range<usize>) {
        let mut start = part.start;
        while start < part.end {
            let index = other.span_at(start);
            let end = other.end_of(index).min(part.end);
            self.push_copy(&other.text[start..end], other.origin(start..end), other.spans[index].source.clone());
            start = end;
        }
    }

    /// Adds the value of a variable. Its holes are put down to the place where the variable is `used`.
    pub(super) fn append_value(&mut self, value: &Self, used: &Range<usize>) {
        let first = self.spans.len();
        self.append(value);
        self.spans[first..].iter_mut().filter(|span| span.source.is_some()).for_each(|span| span.origin = used.clone());
    }

    /// The holes whose value has a name: the offset of each, and that name.
    pub(crate) fn sources(&self) -> impl Iterator<Item = (usize, &str)> {
        self.spans.iter().filter_map(|span| Some((span.start, span.source.as_deref()?)))
    }

    /// Where `range` of the text is written. Of a range that lies in several places, this is the first.
    pub(crate) fn origin(&self, range: Range<usize>) -> Range<usize> {
        if self.spans.is_empty() {
            return 0..0;
        }
        let (first, last) = (self.span_at(range.start), self.span_at(range.end.max(range.start + 1) - 1));
        let start = self.within(first, range.start).unwrap_or(self.spans[first].origin.start);
        let end = self.within(last, range.end).unwrap_or(self.spans[last].origin.end);
        start..if end < start { self.spans[first].origin.end } else { end }
    }

    /// Whether `range` of the text is written just as it reads.
    pub(crate) fn is_verbatim(&self, range: Range<usize>) -> bool {
        let index = self.span_at(range.start);
        !self.spans.is_empty() && range.end <= self.end_of(index) && self.within(index, range.start).is_some()
    }

    /// Where `offset` is written, if the span at `index` is written as it reads.
    fn within(&self, index: usize, offset: usize) -> Option<usize> {
        let span = &self.spans[index];
        (span.origin.len() == self.end_of(index) - span.start).then(|| span.origin.start + offset - span.start)
    }

    fn span_at(&self, offset: usize) -> usize {
        self.spans.partition_point(|span| span.start <= offset).saturating_sub(1)
    }

    fn end_of(&self, index: usize) -> usize {
        self.spans.get(index + 1).map_or(self.text.len(), |next| next.start)
    }
}
