//! SARIF 2.1.0.

use serde_json::{Value, json};

use super::finding::{Finding, Place};
use crate::Code;
use crate::render::file_uri;

pub(super) fn log(findings: &[&Finding]) -> Value {
    let rules = Code::ALL.iter().map(|code| {
        json!({
            "id": code.name(),
            "shortDescription": { "text": code.summary() },
            "defaultConfiguration": { "level": code.severity().name() },
        })
    });
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "shlingo", "version": env!("CARGO_PKG_VERSION"), "rules": Value::from_iter(rules) } },
            "columnKind": "unicodeCodePoints",
            "results": Value::from_iter(findings.iter().map(|finding| result(finding))),
        }],
    })
}

fn result(finding: &Finding) -> Value {
    let location = |place: &Place| {
        json!({
            "artifactLocation": { "uri": file_uri(&finding.exact_path) },
            "region": { "startLine": place.line, "startColumn": place.column, "endLine": place.last.line, "endColumn": place.last.column },
        })
    };
    let related = finding.labels.iter().enumerate().map(|(id, label)| {
        json!({ "id": id, "message": message(&label.message), "physicalLocation": location(&label.place) })
    });
    let help = finding.help.as_ref().map_or(String::new(), |help| format!("\nhelp: {help}"));
    json!({
        "ruleId": finding.code,
        "level": finding.severity,
        "message": message(&format!("{}{help}", finding.message)),
        "locations": [{ "physicalLocation": location(&finding.place) }],
        "relatedLocations": Value::from_iter(related),
    })
}

/// In a SARIF message, braces make placeholders and `[text](target)` makes a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "\\](") })
}
