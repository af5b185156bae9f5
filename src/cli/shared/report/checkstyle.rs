//! Checkstyle's XML, which Jenkins and reviewdog read.

use std::io::{self, Write};

use super::Report;
use crate::render::printable;

pub(super) fn write(reports: &[&Report], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">")?;
    for report in reports {
        writeln!(out, "  <file name=\"{}\">", escape(&report.name.to_string_lossy()))?;
        for finding in &report.findings {
            let (start, message) = (finding.place.shown.start, escape(&finding.message_with_help()));
            write!(out, "    <error line=\"{}\" column=\"{}\"", start.line, start.column)?;
            writeln!(
                out,
                " severity=\"{}\" message=\"{message}\" source=\"shlingo.{}\"/>",
                finding.severity, finding.code
            )?;
        }
        writeln!(out, "  </file>")?;
    }
    writeln!(out, "</checkstyle>")
}

/// XML cannot hold most control characters even as references, so those are spelt out.
fn escape(text: &str) -> String {
    let escaped = |character: char| match character {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        '\t' => "&#9;".to_owned(),
        '\u{fffe}' | '\u{ffff}' => character.escape_default().to_string(),
        _ => character.to_string(),
    };
    printable(text).chars().map(escaped).collect()
}
