//! Standard output, and what may be written to it.

use std::io::{self, BufWriter, IsTerminal, Write};

use crate::render::printable;
use crate::source::Encoding;

pub(crate) fn stdout() -> BufWriter<io::StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Writes text that came from a file: byte for byte, except that a terminal gets nothing that it would obey.
pub(crate) fn write_text(text: &str, encoding: Encoding, out: &mut impl Write) -> io::Result<()> {
    if !io::stdout().is_terminal() {
        return out.write_all(&encoding.encode(text));
    }
    text.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

pub(crate) fn stdout_has_color() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

/// Whether the user has turned colours off, as opposed to there being no terminal.
pub(crate) fn is_color_refused() -> bool {
    anstream::ColorChoice::global() == anstream::ColorChoice::Never
        || std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}

/// "1 file", "2 files".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
