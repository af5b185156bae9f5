//! Definitions, references, highlights and links.

use std::rc::Rc;

use serde_json::{Value, json};

use super::document::Document;
use super::file::File;
use super::index::Age;
use super::outline::{is_listed, symbol_kind};
use super::places::{Places, Units};
use super::relatives::{Relatives, with_sourced};
use super::workspace::Workspace;
use super::{Answer, MOST_LISTED, field};
use crate::analysis::symbols::{Namespace, Occurrence};
use crate::render::file_uri;

/// The name that the cursor is in or right after.
pub(super) fn name_at<'d>(document: &'d Document, parameters: &Value) -> Answer<Option<&'d Occurrence>> {
    Ok(document.file.symbols().at(document.places().offset(field(parameters, "/position")?)))
}

/// Each occurrence in `files` that `is_wanted`, with its location.
fn located(files: &[Rc<File>], units: Units, is_wanted: impl Fn(&Occurrence) -> bool) -> Vec<(&Occurrence, Value)> {
    let mut located = Vec::new();
    for file in files.iter().filter(|file| file.symbols().occurrences.iter().any(&is_wanted)) {
        let (places, wanted) =
            (Places::new(&file.text, units), file.symbols().occurrences.iter().filter(|found| is_wanted(found)));
        let wanted = wanted.take(MOST_LISTED - located.len());
        located.extend(wanted.map(|found| (found, json!({"uri": file.uri, "range": places.span(&found.range)}))));
    }
    located
}

fn locations(files: &[Rc<File>], workspace: &Workspace, is_wanted: impl Fn(&Occurrence) -> bool) -> Value {
    located(files, workspace.client.units, is_wanted).into_iter().map(|(_, location)| location).collect()
}

/// The files that define `wanted`, a name in `own`. The search widens only for as long as it finds none.
pub(super) fn homes(wanted: &Occurrence, own: &Rc<File>, workspace: &mut Workspace, age: Age) -> Vec<Rc<File>> {
    let defining = |mut files: Vec<Rc<File>>| {
        files.retain(|file| file.symbols().same_as(wanted).any(Occurrence::is_write));
        Some(files).filter(|files| !files.is_empty())
    };
    let found = match wanted.namespace {
        _ if wanted.scope.is_some() => defining(vec![own.clone()]),
        Namespace::Function | Namespace::Variable => defining(with_sourced(own, workspace))
            .or_else(|| defining(Relatives::of(wanted, own, workspace, age).holders))
            // The path of a sourced file can be computed, so a function may come from any script.
            .or_else(|| defining(workspace.files(Age::Recent)).filter(|_| wanted.namespace == Namespace::Function)),
        _ => defining(Relatives::of(wanted, own, workspace, age).holders),
    };
    found.unwrap_or_default()
}

pub(super) fn definitions(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let offset = document.places().offset(field(parameters, "/position")?);
    let Some(wanted) = document.file.symbols().at(offset) else {
        let sourced = document.file.symbols().sourced.iter().filter(|sourced| sourced.range.contains(&offset));
        let start = Places::new("", workspace.client.units).span(&(0..0));
        return Ok(sourced
            .filter_map(|sourced| Some(json!({"uri": file_uri(sourced.path.as_ref()?), "range": start})))
            .collect());
    };
    let homes = homes(wanted, &document.file, workspace, Age::Current);
    Ok(locations(&homes, workspace, |found| found.is_same(wanted) && found.is_write()))
}

pub(super) fn references(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let Some(wanted) = name_at(document, parameters)? else { return Ok(json!([])) };
    let has_definitions = field(parameters, "/context/includeDeclaration").unwrap_or(true);
    let holders = match wanted.scope {
        Some(_) => vec![document.file.clone()],
        None => Relatives::of(wanted, &document.file, workspace, Age::Current).holders,
    };
    Ok(locations(&holders, workspace, |found| found.is_same(wanted) && (has_definitions || !found.is_write())))
}

pub(super) fn highlights(document: &Document, _: &mut Workspace, parameters: &Value) -> Answer {
    /// The protocol's `DocumentHighlightKind`s.
    const READ: u8 = 2;
    const WRITE: u8 = 3;
    let Some(wanted) = name_at(document, parameters)? else { return Ok(json!([])) };
    let places = document.places();
    let highlight = |found: &Occurrence| json!({"range": places.span(&found.range), "kind": if found.is_write() { WRITE } else { READ }});
    Ok(document.file.symbols().same_as(wanted).take(MOST_LISTED).map(highlight).collect())
}

pub(super) fn links(document: &Document, _: &mut Workspace, _: &Value) -> Answer {
    let (places, sourced) = (document.places(), document.file.symbols().sourced.iter().take(MOST_LISTED));
    Ok(sourced
        .filter_map(|sourced| {
            Some(json!({"range": places.span(&sourced.range), "target": file_uri(sourced.path.as_ref()?)}))
        })
        .collect())
}

pub(super) fn workspace_symbols(workspace: &mut Workspace, parameters: &Value) -> Answer {
    let query = field::<String>(parameters, "/query")?.to_lowercase();
    let is_match = |name: &str| {
        let mut letters = name.chars().flat_map(char::to_lowercase);
        query.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let mut files = workspace.files(Age::Recent);
    files.retain(|file| !file.is_foreign);
    let found = located(&files, workspace.client.units, |found| is_listed(found) && is_match(&found.name));
    let describe = |(found, location): (&Occurrence, _)| json!({"name": found.name, "kind": symbol_kind(found.namespace), "location": location});
    Ok(found.into_iter().map(describe).collect())
}
