//! GitLab's Code Quality report.

use serde_json::{Value, json};

use super::Report;
use super::location::Location;

pub(super) fn issues(report: &Report) -> impl Iterator<Item = Value> {
    let path = Location::of(&report.name).with_slashes();
    report.findings.iter().map(move |finding| {
        let shown = &finding.place.shown;
        json!({
            "description": finding.message_with_help(),
            "check_name": finding.code,
            "fingerprint": finding.fingerprint(&path),
            "severity": if finding.severity == "error" { "major" } else { "minor" },
            "location": { "path": path, "lines": { "begin": shown.start.line, "end": shown.end.line } },
        })
    })
}
