//! Diagnostics, and the edits that mend or format a document.

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::document::{Document, Places};
use super::workspace::Workspace;
use super::{Answer, Refusal, field};
use crate::format::editorconfig::Settings;
use crate::syntax::{Diagnostic, quote};

/// No editor shows more to any purpose.
const MOST_PUBLISHED: usize = 1000;

pub(super) fn diagnostics(document: &Document) -> Vec<Value> {
    let places = document.places();
    document.parse.diagnostics.iter().take(MOST_PUBLISHED).map(|found| describe(found, document, &places)).collect()
}

fn describe(found: &Diagnostic, document: &Document, places: &Places<'_>) -> Value {
    let related = found.labels.iter().map(|label| json!({"message": label.message, "location": {"uri": document.uri, "range": places.span(&label.range)}}));
    json!({
        "range": places.span(&found.range),
        "severity": if found.is_error() { 1 } else { 2 },
        "code": found.code.name(),
        "source": "shlingo",
        "message": found.help.as_ref().map_or(found.message.clone(), |help| format!("{}\nhelp: {help}", found.message)),
        "relatedInformation": related.collect::<Vec<_>>(),
    })
}

pub(super) fn quick_fixes(document: &Document, _: &mut Workspace, parameters: &Value) -> Answer {
    let places = document.places();
    let asked = places.range(field(parameters, "/range")?);
    let touches = |range: &std::ops::Range<usize>| range.start <= asked.end && asked.start <= range.end;
    let actions = document.parse.diagnostics.iter().filter_map(|found| {
        let fix = found.fix.as_ref().filter(|fix| touches(&found.range) || touches(&fix.range))?;
        let (old, new) = (quote(&document.text()[fix.range.clone()]), quote(&fix.replacement));
        Some(json!({
            "title": if fix.replacement.is_empty() { format!("Remove {old}") } else { format!("Change {old} to {new}") },
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [describe(found, document, &places)],
            "edit": {"changes": {&document.uri: [{"range": places.span(&fix.range), "newText": fix.replacement}]}},
        }))
    });
    Ok(actions.take(MOST_PUBLISHED).collect())
}

/// The editor's own options are passed over, so that the result is always that of `shlingo fmt`.
pub(super) fn format(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    let style = Settings::of(&document.path, document.language)
        .map_err(|message| Refusal(ErrorCode::RequestFailed, message))?
        .style;
    let formatted = match crate::format(document.language, document.text(), &style) {
        Ok(formatted) => formatted,
        // The diagnostics say why, and saving a half-typed file should not bring up an error.
        Err(reason) if reason.code != crate::Code::NotFormatted => return Ok(Value::Null),
        Err(reason) => return Err(Refusal(ErrorCode::RequestFailed, reason.message)),
    };
    let [old, new] = [document.text(), &formatted].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let lines = similar::TextDiff::configure().timeout(std::time::Duration::from_millis(200)).diff_slices(&old, &new);
    let (places, mut offset, mut edits) = (document.places(), 0, Vec::new());
    for operation in lines.ops() {
        let start = offset;
        offset += old[operation.old_range()].iter().map(|line| line.len()).sum::<usize>();
        if operation.tag() != similar::DiffTag::Equal {
            edits.push(json!({"range": places.span(&(start..offset)), "newText": new[operation.new_range()].concat()}));
        }
    }
    Ok(edits.into())
}
