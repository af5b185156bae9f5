//! Workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};
use std::ops::Range;

use super::Report;
use super::finding::Finding;
use super::location::Location;
use crate::render::printable;

/// `failures` say which files could not be checked.
pub(super) fn write(reports: &[&Report], failures: &[String], out: &mut impl Write) -> io::Result<()> {
    for report in reports {
        let file = escape(&Location::of(&report.name).with_slashes()).replace(':', "%3A").replace(',', "%2C");
        report.findings.iter().try_for_each(|finding| annotate(finding, &file, out))?;
    }
    failures.iter().try_for_each(|failure| writeln!(out, "::error title=shlingo::{}", escape(failure)))
}

fn annotate(finding: &Finding, file: &str, out: &mut impl Write) -> io::Result<()> {
    let (Finding { severity, code, .. }, Range { start, end }) = (finding, &finding.place.shown);
    write!(out, "::{severity} file={file},line={},col={},endLine={}", start.line, start.column, end.line)?;
    if end.line == start.line {
        write!(out, ",endColumn={}", end.column)?;
    }
    write!(out, ",title=shlingo {code}::{}", escape(&finding.message))?;
    for label in &finding.labels {
        write!(out, "%0Aline {}: {}", label.place.shown.start.line, escape(&label.message))?;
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
