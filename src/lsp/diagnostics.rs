//! Findings, as the protocol has them.

use serde_json::{Value, json};

use super::client::Client;
use super::document::Document;
use super::file::{File, LARGEST_TEXT};
use super::places::Places;
use crate::syntax::{Code, Diagnostic, Label};

/// No editor shows more to any purpose.
const MOST_PUBLISHED: usize = 1000;

/// Where not all can be published, errors come before warnings.
pub(super) fn all(document: &Document, client: &Client) -> Value {
    let (places, found) = (document.places(), document.findings());
    let mut room_for_warnings = MOST_PUBLISHED.saturating_sub(found.iter().filter(|found| found.is_error()).count());
    let mut has_room = || room_for_warnings.checked_sub(1).map(|rest| room_for_warnings = rest).is_some();
    let published = found.iter().filter(|found| found.is_error() || has_room()).take(MOST_PUBLISHED);
    published.map(|found| describe(found, document, &places, client)).collect()
}

/// A file that is not read gets no findings, but the user is told if its size is the reason.
pub(super) fn of_unread(file: Option<&File>) -> Value {
    if !file.is_some_and(|file| file.is_too_large() && !file.is_foreign && !file.is_excluded()) {
        return json!([]);
    }
    let (start, mebibytes) = (json!({"line": 0, "character": 0}), LARGEST_TEXT >> 20);
    json!([{
        "range": {"start": start, "end": start},
        "severity": 2,
        "code": Code::TooLarge.name(),
        "source": "shlingo",
        "message": format!("the language server reads files of up to {mebibytes} MiB; run `shlingo check` on this one"),
    }])
}

pub(super) fn describe(found: &Diagnostic, document: &Document, places: &Places<'_>, client: &Client) -> Value {
    let mut described = json!({
        "range": places.shown(&found.range),
        "severity": if found.is_error() { 1 } else { 2 },
        "code": found.code.name(),
        "source": "shlingo",
    });
    let mut message = found.message.clone();
    if client.takes_related_information {
        let related = |label: &Label| json!({"message": label.message, "location": {"uri": document.file.uri, "range": places.shown(&label.range)}});
        described["relatedInformation"] = found.labels.iter().map(related).collect();
    } else {
        let line = |label: &Label| places.position(label.range.start).line + 1;
        message.extend(found.labels.iter().map(|label| format!("\nline {}: {}", line(label), label.message)));
    }
    message.extend(found.help.iter().map(|help| format!("\nhelp: {help}")));
    described["message"] = message.into();
    described
}

pub(super) fn publication(uri: &str, version: Option<i64>, diagnostics: Value) -> Value {
    let mut message = json!({"method": "textDocument/publishDiagnostics", "params": {"uri": uri}});
    message["params"]["diagnostics"] = diagnostics;
    if let Some(version) = version {
        message["params"]["version"] = version.into();
    }
    message
}
