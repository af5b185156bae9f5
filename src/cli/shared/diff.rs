//! The changes to a file, as a unified diff.

use std::io::{self, Write};
use std::time::Duration;

use anstyle::{AnsiColor, Style};

use super::input::Input;
use super::output::{stdout_has_color, write_text};
use super::spool::Spooled;
use crate::render::printable;
use crate::source::Encoding;

pub(crate) struct Diff {
    text: Spooled,
    encoding: Encoding,
}

impl Diff {
    pub(crate) fn new(input: &Input, changed: &str) -> Self {
        // After this long, a longer diff is better than waiting for the shortest one.
        const PATIENCE: Duration = Duration::from_secs(2);
        let name = printable(&input.name.to_string_lossy()).into_owned();
        let lines = similar::TextDiff::configure().timeout(PATIENCE).diff_lines(input.text.as_str(), changed);
        // Without a tab after it, `patch` takes a name only up to its first blank.
        let end = if name.contains(' ') { "\t" } else { "" };
        let text = lines.unified_diff().header(&format!("{name}.orig{end}"), &format!("{name}{end}")).to_string();
        // A patch in UTF-16 would be of no use to anything.
        let encoding = if input.encoding == Encoding::Latin1 { Encoding::Latin1 } else { Encoding::Utf8 };
        Self { text: Spooled::new(text), encoding }
    }

    /// `out` must lead to standard output.
    pub(crate) fn write(self, out: &mut impl Write) -> io::Result<()> {
        let text = self.text.into_text()?;
        if !stdout_has_color() {
            return write_text(&text, self.encoding, out);
        }
        text.lines().try_for_each(|line| {
            let style = match line.as_bytes().first() {
                Some(b'+') => AnsiColor::Green.on_default(),
                Some(b'-') => AnsiColor::Red.on_default(),
                Some(b'@') => AnsiColor::Cyan.on_default(),
                _ => Style::new(),
            };
            writeln!(out, "{style}{}{style:#}", printable(line))
        })
    }
}
