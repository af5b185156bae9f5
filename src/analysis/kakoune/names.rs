//! A table of names, each with what its definitions agree on.

use crate::order::Order;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Space {
    /// Commands and aliases.
    Command,
    Option,
    Module,
    UserMode,
    /// Whole paths, such as `shared/c/code`.
    Highlighter,
}

impl Space {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Command => "command",
            Self::Option => "option",
            Self::Module => "module",
            Self::UserMode => "mode",
            Self::Highlighter => "highlighter",
        }
    }
}

/// What a definition says about the uses of its name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Unknown,
    Command {
        fewest: usize,
        most: Option<usize>,
    },
    Alias(Box<str>),
    /// The name of its type.
    Option(&'static str),
    /// The type that takes its children. For a region, it is that of the highlighter in it.
    Highlighter(&'static str),
}

impl Shape {
    /// A use is right if it suits either definition.
    fn merge(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Command { fewest, most }, Self::Command { fewest: other_fewest, most: other_most }) => {
                *fewest = (*fewest).min(*other_fewest);
                *most = most.zip(*other_most).map(|(most, other)| most.max(other));
            }
            (shape, other) if shape == other => {}
            _ => *self = Self::Unknown,
        }
    }
}

pub(super) type Entry<S> = (Space, S, Shape);

/// Sorted, with one entry for each name.
pub(super) struct Names<S>(Vec<Entry<S>>);

impl<S> Default for Names<S> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<S: AsRef<str>> FromIterator<Entry<S>> for Names<S> {
    fn from_iter<I: IntoIterator<Item = Entry<S>>>(entries: I) -> Self {
        let mut entries: Vec<_> = entries.into_iter().collect();
        entries.order_with(|first, second| key(first).cmp(&key(second)));
        entries.dedup_by(|later, kept| {
            let is_same = key(later) == key(kept);
            if is_same {
                kept.2.merge(&later.2);
            }
            is_same
        });
        Self(entries)
    }
}

impl<S: AsRef<str>> Names<S> {
    pub(super) fn get(&self, space: Space, name: &str) -> Option<&Shape> {
        self.0.binary_search_by(|entry| key(entry).cmp(&(space, name))).ok().map(|index| &self.0[index].2)
    }

    pub(super) fn of(&self, space: Space) -> &[Entry<S>] {
        let rest = &self.0[self.0.partition_point(|entry| entry.0 < space)..];
        &rest[..rest.partition_point(|entry| entry.0 == space)]
    }
}

fn key<S: AsRef<str>>(entry: &Entry<S>) -> (Space, &str) {
    (entry.0, entry.1.as_ref())
}
