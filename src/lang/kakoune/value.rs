//! What a word stands for, as far as the text alone tells.

use std::ops::Range;

use crate::source::Excerpt;

#[derive(Clone)]
pub(super) struct Value {
    /// The text without the expansions.
    pub(super) known: Excerpt,
    pub(super) expansions: Vec<Expansion>,
    /// Whether the word is one expansion outside double quotes, and so gives as many words as that has items.
    pub(super) is_bare: bool,
}

#[derive(Clone)]
pub(super) struct Expansion {
    /// Where it goes in the known text.
    pub(super) offset: usize,
    pub(super) kind: String,
    pub(super) content: String,
    pub(super) range: Range<usize>,
}

impl Value {
    pub(super) fn starting_at(start: usize) -> Self {
        Self { known: Excerpt::starting_at(start), expansions: Vec::new(), is_bare: false }
    }

    /// The whole text, if no expansion has a part in it.
    pub(super) fn literal(&self) -> Option<&str> {
        self.expansions.is_empty().then_some(&self.known.text)
    }

    /// The text before the first expansion.
    pub(super) fn start(&self) -> &str {
        &self.known.text[..self.expansions.first().map_or(self.known.text.len(), |first| first.offset)]
    }

    /// Adds `inner`, whose places are offsets into `outer`.
    pub(super) fn append_within(&mut self, inner: Self, outer: &Excerpt) {
        let offset = self.known.text.len();
        self.known.append(&inner.known, &outer.map);
        let relocate = |expansion: Expansion| Expansion {
            offset: offset + expansion.offset,
            range: outer.map.range(expansion.range),
            ..expansion
        };
        self.expansions.extend(inner.expansions.into_iter().map(relocate));
    }
}
