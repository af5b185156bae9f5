//! Findings in the formats of `check`.

mod checkstyle;
mod finding;
mod github;
mod gitlab;
mod location;
mod sarif;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use self::finding::{Finding, Locator};
use super::outcome::{Outcome, Status};
use super::output::count;
use crate::render::{Excerpts, printable, stderr};
use crate::{Diagnostic, Language};

/// Nobody reads more than this about one file; the formats for programs list more.
const MOST_RENDERED: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// With source lines, in the style of rustc
    Human,
    /// One line each, for editors
    Gcc,
    /// One array of objects
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
    /// GitLab's Code Quality report
    Gitlab,
    /// Checkstyle's XML, for Jenkins and reviewdog
    Checkstyle,
}

/// The findings of one file, in a form that no longer needs its text.
#[derive(Default)]
pub(crate) struct Report {
    name: PathBuf,
    rendered: String,
    findings: Vec<Finding>,
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
    pub(crate) safe_fixes: usize,
    pub(crate) unsafe_fixes: usize,
}

impl Report {
    pub(crate) fn new(
        name: &Path,
        language: Language,
        text: &str,
        diagnostics: &[Diagnostic],
        format: Format,
        has_color: bool,
    ) -> Self {
        let errors = diagnostics.iter().filter(|found| found.is_error()).count();
        let mut report = Self { errors, warnings: diagnostics.len() - errors, ..Self::default() };
        if diagnostics.is_empty() {
            return report;
        }
        for fix in diagnostics.iter().filter_map(|found| found.fix.as_ref()) {
            *if fix.is_safe { &mut report.safe_fixes } else { &mut report.unsafe_fixes } += 1;
        }
        let lines = language.lines(text);
        if format != Format::Human {
            let mut locator = Locator::new(name, text, lines);
            report.name = name.to_owned();
            report.findings = diagnostics.iter().map(|found| locator.finding(found)).collect();
            return report;
        }
        let excerpts = Excerpts { name: &name.to_string_lossy(), text, lines };
        // Where not all can be shown, errors come before warnings.
        let mut room_for_warnings = MOST_RENDERED.saturating_sub(errors);
        let mut has_room = || room_for_warnings.checked_sub(1).map(|rest| room_for_warnings = rest).is_some();
        for diagnostic in diagnostics.iter().filter(|found| found.is_error() || has_room()).take(MOST_RENDERED) {
            report.rendered += &(excerpts.render(diagnostic, has_color) + "\n\n");
        }
        if diagnostics.len() > MOST_RENDERED {
            let rest = count(diagnostics.len() - MOST_RENDERED, "more finding");
            report.rendered += &format!("{}: {rest} not shown\n\n", printable(excerpts.name));
        }
        report
    }

    pub(crate) fn write_all<'r>(
        reports: impl Iterator<Item = &'r Self>,
        format: Format,
        out: &mut impl Write,
    ) -> Outcome<()> {
        Self::write_with_failures(reports, &[], format, out)
    }

    /// `failures` say which files could not be checked. Only the formats of CI systems have a place for them.
    pub(crate) fn write_with_failures<'r>(
        reports: impl Iterator<Item = &'r Self>,
        failures: &[String],
        format: Format,
        out: &mut impl Write,
    ) -> Outcome<()> {
        let reports: Vec<_> = reports.filter(|report| report.errors + report.warnings > 0).collect();
        let mut findings = reports.iter().flat_map(|report| &report.findings);
        match format {
            Format::Human => reports.iter().try_for_each(|report| out.write_all(report.rendered.as_bytes()))?,
            Format::Gcc => findings.try_for_each(|finding| write_gcc(finding, out))?,
            Format::Json => write_json(&Vec::from_iter(findings), out)?,
            Format::Sarif => write_json(&sarif::log(&reports, failures), out)?,
            Format::Github => github::write(&reports, failures, out)?,
            Format::Gitlab => write_json(&Vec::from_iter(reports.iter().copied().flat_map(gitlab::issues)), out)?,
            Format::Checkstyle => checkstyle::write(&reports, out)?,
        }
        Ok(out.flush()?)
    }
}

/// Shows `diagnostics` on standard error, for the commands whose result is something else.
pub(crate) fn show(name: &Path, language: Language, text: &str, diagnostics: &[Diagnostic]) -> Status {
    let report = Report::new(name, language, text, diagnostics, Format::Human, stderr::has_color());
    stderr::write(&report.rendered);
    if report.errors > 0 { Status::Findings } else { Status::Clean }
}

/// Writes one line of JSON.
pub(crate) fn write_json(value: &impl serde::Serialize, out: &mut impl Write) -> Outcome<()> {
    write_json_value(value, out)?;
    writeln!(out)?;
    Ok(out.flush()?)
}

/// Characters that a terminal might obey are escaped, though JSON allows them.
pub(crate) fn write_json_value(value: &impl serde::Serialize, out: &mut impl Write) -> Outcome<()> {
    struct Inert;
    impl serde_json::ser::Formatter for Inert {
        fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
            if fragment.bytes().all(|byte| byte < 0x7f) || !fragment.contains(crate::render::is_unprintable) {
                return out.write_all(fragment.as_bytes());
            }
            fragment.chars().try_for_each(|character| match crate::render::is_unprintable(character) {
                true => write!(out, "\\u{:04x}", u32::from(character)),
                false => write!(out, "{character}"),
            })
        }
    }
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Inert))?)
}

fn write_gcc(finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let Finding { path, severity, code, message, place, .. } = finding;
    let path = github::inert_at_line_start(path);
    writeln!(
        out,
        "{path}:{}:{}: {severity}: {} [{code}]",
        place.shown.start.line,
        place.shown.start.column,
        printable(message)
    )?;
    let labels = finding.labels.iter().map(|label| (&label.place, &label.message));
    for (place, note) in labels.chain(finding.help.as_ref().map(|help| (place, help))) {
        writeln!(out, "{path}:{}:{}: note: {}", place.shown.start.line, place.shown.start.column, printable(note))?;
    }
    Ok(())
}
