//! The data that a Termpose file holds.

use std::fmt;
use std::ops::Range;

/// A list or an atom. Two terms are equal if their data is, wherever they were read.
#[derive(Clone)]
pub struct Term {
    value: Value,
    start: u32,
    end: u32,
}

#[derive(Clone, PartialEq, Eq)]
enum Value {
    Atom(Box<str>),
    List(Box<[Term]>),
}

impl Term {
    /// An atom that was not read from any text.
    pub fn atom(text: impl Into<Box<str>>) -> Self {
        Self { value: Value::Atom(text.into()), start: 0, end: 0 }
    }

    /// A list that was not read from any text.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self { value: Value::List(items.into_iter().collect()), start: 0, end: 0 }
    }

    /// The string, if this is an atom.
    pub fn as_atom(&self) -> Option<&str> {
        match &self.value {
            Value::Atom(text) => Some(text),
            Value::List(_) => None,
        }
    }

    /// The items, if this is a list.
    pub fn as_list(&self) -> Option<&[Self]> {
        match &self.value {
            Value::Atom(_) => None,
            Value::List(items) => Some(items),
        }
    }

    /// The byte offsets that it was read from. They are empty if it was not.
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(super) fn at(self, range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32, ..self }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Term {}

impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Value::Atom(text) => text.fmt(formatter),
            Value::List(items) => items.fmt(formatter),
        }
    }
}

/// An atom is a string, and a list is a sequence.
#[cfg(feature = "serde")]
impl serde::Serialize for Term {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.value {
            Value::Atom(text) => serializer.serialize_str(text),
            Value::List(items) => serializer.collect_seq(items),
        }
    }
}
