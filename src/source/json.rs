//! Reads JSON, with errors placed as those of the languages are.

use std::fmt;

use serde::Deserialize;

use super::{Lines, Position};

/// A JSON text, whose parts can be read one by one.
#[derive(Clone, Copy)]
pub(crate) struct Json<'j>(pub(crate) &'j str);

pub(crate) struct JsonError(Position, String);

impl<'j> Json<'j> {
    /// `part` must be a slice of the text.
    pub(crate) fn read<T: Deserialize<'j>>(self, part: &'j str) -> Result<T, JsonError> {
        serde_json::from_str(part).map_err(|error| {
            // serde_json counts the bytes up to and including the wrong one.
            let line_start = Lines::new(part).start(error.line().saturating_sub(1)).unwrap_or(0);
            let offset = part.floor_char_boundary((line_start + error.column()).saturating_sub(1));
            let message = error.to_string();
            self.error(&part[offset..], message.rsplit_once(" at line ").map_or(&message, |(cause, _)| cause))
        })
    }

    /// An error at the start of `part`.
    pub(crate) fn error(self, part: &'j str, cause: &str) -> JsonError {
        JsonError(Lines::new(self.0).position(part.as_ptr().addr() - self.0.as_ptr().addr()), cause.to_owned())
    }
}

impl fmt::Display for JsonError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(Position { line, column }, cause) = self;
        write!(formatter, "{cause} at line {line}, column {column}")
    }
}
