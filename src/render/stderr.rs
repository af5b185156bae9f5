//! Messages on standard error. If that is closed, there is nobody to tell.

use std::io::{self, Write};

use super::printable;

/// Writes one line, in one piece, as other processes may be writing too.
pub(crate) fn tell(message: &str) {
    write(&format!("{}\n", printable(message)));
}

/// Writes text that has been rendered already.
pub(crate) fn write(rendered: &str) {
    _ = io::stderr().write_all(rendered.as_bytes());
}

pub(crate) fn has_color() -> bool {
    anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never
}
