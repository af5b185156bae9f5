//! Formatting. The editor's own options are passed over, so that the result is always that of `shlingo fmt`.

use std::ops::Range;
use std::time::Duration;

use serde_json::{Value, json};

use super::document::Document;
use super::workspace::Workspace;
use super::{Answer, Refusal, field};
use crate::check::apply;
use crate::format::editorconfig::Settings;
use crate::lang::{Detection, Guess};
use crate::syntax::Fix;
use crate::{Code, Language, Style};

struct Formatted {
    text: String,
    language: Language,
    style: Style,
}

/// There is nothing for a file that the settings leave out, or that has an error. Its diagnostics tell of that.
fn format(document: &Document) -> Answer<Option<Formatted>> {
    let file = &document.file;
    let settings = Settings::of(&file.path, file.guess.likeliest()).map_err(Refusal::because)?;
    let guess = match settings.variant {
        _ if settings.is_ignored || file.is_excluded() || document.language() == Language::Pepper => return Ok(None),
        Some(Detection::Known(variant)) => Guess::Sure(variant),
        Some(_) => return Ok(None),
        None => file.guess,
    };
    let language = guess.language_of(document.text());
    match crate::format(language, document.text(), &settings.style) {
        Ok(text) => Ok(Some(Formatted { text, language, style: settings.style })),
        Err(reason) if reason.code == Code::NotFormatted => Err(Refusal::because(reason.message)),
        Err(_) => Ok(None),
    }
}

pub(super) fn whole(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    Ok(format(document)?.map_or(Value::Null, |formatted| edits_between(document, &formatted.text).into()))
}

/// Gives those of the whole document's changes that touch the range. As one change may need another, the range grows to
/// whole statements until the result is a text from which formatting leads to the same end.
pub(super) fn range(document: &Document, _: &mut Workspace, parameters: &Value) -> Answer {
    let asked = document.places().range(field(parameters, "/range")?);
    let Some(Formatted { text, language, style }) = format(document)? else { return Ok(Value::Null) };
    let overlaps = |first: &Range<usize>, second: &Range<usize>| {
        first.start < second.end.max(second.start + 1) && second.start < first.end.max(first.start + 1)
    };
    let statements = document.root().children().map(|child| child.range()).filter(|range| overlaps(range, &asked));
    let wider = statements.reduce(|first, last| first.start..last.end).unwrap_or(asked.clone());
    for (range, by_line) in [(&asked, true), (&asked, false), (&wider, false)] {
        let mut changes = changes(document.text(), &text, by_line);
        changes.retain(|change| overlaps(&change.range, range));
        if crate::format(language, &apply(document.text(), &changes), &style).is_ok_and(|again| again == text) {
            return Ok(as_edits(document, &changes).into());
        }
    }
    Err(Refusal::because("these lines cannot be formatted without others; format the whole document"))
}

pub(super) fn edits_between(document: &Document, new: &str) -> Vec<Value> {
    as_edits(document, &changes(document.text(), new, false))
}

fn as_edits(document: &Document, changes: &[Fix]) -> Vec<Value> {
    let places = document.places();
    changes.iter().map(|change| json!({"range": places.span(&change.range), "newText": change.replacement})).collect()
}

/// The runs of lines that differ. With `by_line`, a run that keeps its number of lines is split into those.
fn changes(old: &str, new: &str, by_line: bool) -> Vec<Fix> {
    let [old, new] = [old, new].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let diff = similar::TextDiff::configure().timeout(Duration::from_millis(200)).diff_slices(&old, &new);
    let (mut offset, mut changes) = (0, Vec::new());
    let mut pass = |old: &[&str], new: &[&str]| {
        let start = offset;
        offset += old.iter().map(|line| line.len()).sum::<usize>();
        changes.extend((old != new).then(|| Fix { range: start..offset, replacement: new.concat(), is_safe: true }));
    };
    for operation in diff.ops() {
        let (old, new) = (&old[operation.old_range()], &new[operation.new_range()]);
        if by_line && old.len() == new.len() {
            old.chunks(1).zip(new.chunks(1)).for_each(|(old, new)| pass(old, new));
        } else {
            pass(old, new);
        }
    }
    changes
}
