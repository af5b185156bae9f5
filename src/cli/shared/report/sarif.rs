//! SARIF 2.1.0.

use std::ops::Range;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use super::Report;
use super::finding::{Finding, Fix};
use super::location::Location;
use crate::check::{Entry, Group};
use crate::render::explanation::{as_markdown, as_text, group_of};
use crate::render::file_uri;
use crate::{Code, Position};

/// GitHub takes no longer description of a rule.
const LONGEST_DESCRIPTION: usize = 1000;

/// `failures` say which files could not be checked.
pub(super) fn log(reports: &[&Report], failures: &[String]) -> Value {
    let (mut bases, mut results) = (Bases::default(), Vec::new());
    for report in reports {
        let location = Location::of(&report.name);
        let (artifact, path) = (bases.artifact(&location), location.with_slashes());
        results.extend(report.findings.iter().map(|finding| result(finding, &artifact, &path)));
    }
    let rules = Value::from_iter(Code::ALL.iter().map(|&code| rule(&Entry::of(code))));
    let notifications = failures.iter().map(|failure| json!({ "level": "error", "message": message(failure) }));
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "shlingo", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{
                "executionSuccessful": failures.is_empty(),
                "toolExecutionNotifications": Value::from_iter(notifications),
            }],
            "originalUriBaseIds": bases.described(),
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

/// The folders from which the paths count. There is only one, unless the files are in several repositories.
#[derive(Default)]
struct Bases(Vec<PathBuf>);

impl Bases {
    fn id(index: usize) -> String {
        if index == 0 { "%SRCROOT%".to_owned() } else { format!("%SRCROOT{}%", index + 1) }
    }

    fn artifact(&mut self, location: &Location) -> Value {
        let uri = file_uri(&location.path);
        let Some(base) = &location.base else { return json!({ "uri": uri }) };
        let index = self.0.iter().position(|known| known == base).unwrap_or_else(|| {
            self.0.push(base.clone());
            self.0.len() - 1
        });
        json!({ "uri": uri, "uriBaseId": Self::id(index) })
    }

    fn described(&self) -> Map<String, Value> {
        let folder = |base: &Path| json!({ "uri": file_uri(&base.join("")) });
        self.0.iter().enumerate().map(|(index, base)| (Self::id(index), folder(base))).collect()
    }
}

fn rule(entry: &Entry) -> Value {
    let description = entry.explanation.join(" ");
    let tags = [group_of(entry).to_owned()].into_iter().chain(entry.numbers());
    json!({
        "id": entry.code.name(),
        "shortDescription": { "text": entry.code.summary() },
        "fullDescription": { "text": description[..description.floor_char_boundary(LONGEST_DESCRIPTION)] },
        "help": { "text": as_text(entry), "markdown": as_markdown(entry) },
        "defaultConfiguration": {
            "level": entry.code.severity().name(),
            "enabled": entry.group.is_none_or(|group| group == Group::Fault),
        },
        "properties": { "tags": Value::from_iter(tags) },
    })
}

fn result(finding: &Finding, artifact: &Value, path: &str) -> Value {
    let location = |range| json!({ "artifactLocation": artifact, "region": region(range) });
    let related = finding.labels.iter().enumerate().map(|(id, label)| {
        json!({ "id": id, "message": message(&label.message), "physicalLocation": location(&label.place.shown) })
    });
    let help = finding.help.as_ref().map_or(String::new(), |help| format!("\nhelp: {help}"));
    json!({
        "ruleId": finding.code,
        "ruleIndex": Code::ALL.iter().position(|code| code.name() == finding.code),
        "level": finding.severity,
        "message": message(&format!("{}{help}", finding.message)),
        "locations": [{ "physicalLocation": location(&finding.place.shown) }],
        "relatedLocations": Value::from_iter(related),
        "partialFingerprints": { "shlingoLineHash/v1": finding.fingerprint(path) },
        "fixes": Value::from_iter(finding.fix.iter().map(|offered| fix(offered, artifact))),
    })
}

fn fix(fix: &Fix, artifact: &Value) -> Value {
    let description = if fix.safe { "A safe fix" } else { "A fix that can change what the script does" };
    let replacement =
        json!({ "deletedRegion": region(&fix.place.exact()), "insertedContent": { "text": fix.replacement } });
    json!({
        "description": message(description),
        "artifactChanges": [{ "artifactLocation": artifact, "replacements": [replacement] }],
    })
}

fn region(Range { start, end }: &Range<Position>) -> Value {
    json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
}

/// In a SARIF message, braces make placeholders and `[text](target)` makes a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "\\](") })
}
