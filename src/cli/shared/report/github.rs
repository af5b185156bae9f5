//! Workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use super::finding::Finding;
use crate::render::printable;

pub(super) fn write(finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let Finding { path, severity, code, place, .. } = finding;
    let file = escape(path).replace(':', "%3A").replace(',', "%2C");
    write!(out, "::{severity} file={file},line={},col={},endLine={}", place.line, place.column, place.last.line)?;
    if place.last.line == place.line {
        write!(out, ",endColumn={}", place.last.column)?;
    }
    write!(out, ",title=shlingo {code}::{}", escape(&finding.message))?;
    for label in &finding.labels {
        write!(out, "%0Aline {}: {}", label.place.line, escape(&label.message))?;
    }
    if let Some(help) = &finding.help {
        write!(out, "%0Ahelp: {}", escape(help))?;
    }
    writeln!(out)
}

fn escape(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}

/// A file name that cannot be taken for a workflow command when a line starts with it.
pub(in crate::cli) fn inert_at_line_start(path: &str) -> String {
    let prefix = if path.trim_start().starts_with("::") || path.trim_start().starts_with("##") { "./" } else { "" };
    format!("{prefix}{}", printable(path))
}
