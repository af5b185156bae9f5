//! Why a value cannot be read from Termpose, or written as it.

use std::fmt;
use std::ops::Range;

use crate::{Language, Position};

/// A syntax error, a term that does not fit its type, or a value that Termpose cannot hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    offset: Option<usize>,
    position: Option<Position>,
}

impl Error {
    /// Where the fault is in the text. An error in writing has no place.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    pub(super) fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), offset: None, position: None }
    }

    /// The innermost term that an error passes through is its place.
    pub(super) fn within(mut self, range: &Range<usize>) -> Self {
        self.offset.get_or_insert(range.start);
        self
    }

    pub(super) fn placed_in(self, text: &str) -> Self {
        Self { position: self.offset.map(|offset| Language::Termpose.lines(text).position(offset)), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column }) = self.position {
            write!(formatter, "line {line}, column {column}: ")?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl serde::de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(message)
    }
}

impl serde::ser::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(message)
    }
}
