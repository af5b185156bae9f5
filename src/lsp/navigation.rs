//! Definitions, references and renaming, across the workspace.

use std::collections::BTreeMap;
use std::rc::Rc;

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::document::Document;
use super::symbols::{Namespace, Occurrence};
use super::workspace::Workspace;
use super::{Answer, Refusal, field};
use crate::Language;
use crate::lang::kakoune::builtins::builtins;
use crate::syntax::{quote, view};

fn is_same(found: &Occurrence, wanted: &Occurrence) -> bool {
    found.namespace == wanted.namespace && found.name == wanted.name
}

fn defines(document: &Document, wanted: &Occurrence) -> bool {
    document.occurrences().iter().any(|found| is_same(found, wanted) && found.definition.is_some())
}

/// Whether `script` has a `.` or `source` command whose file has the name of `library`.
pub(super) fn sources(script: &Document, library: &Document) -> bool {
    let name = library.path.file_name().unwrap_or_default().to_string_lossy();
    let is_named =
        |word: view::Word<'_>| word.node().text().trim_matches(['"', '\'']).rsplit(['/', '"']).next() == Some(&name);
    let mut commands = script.parse.tree.root().stored_descendants().filter_map(view::Command::cast);
    script.text().contains(&*name)
        && commands.any(|command| {
            command.name().is_some_and(|name| matches!(name.node().text(), "." | "source"))
                && command.arguments().take(1).any(is_named)
        })
}

/// The documents in which the name of `wanted` means what it does in `document`.
///
/// Kakoune has one namespace. A function belongs to the script that defines it, and to those that source that one.
pub(super) fn scope(document: &Document, wanted: &Occurrence, mut all: Vec<Rc<Document>>) -> Vec<Rc<Document>> {
    if wanted.namespace != Namespace::Function {
        all.retain(|other| other.language == Language::Kakoune);
        return all;
    }
    let is_home = |other: &&Rc<Document>| match defines(document, wanted) {
        true => other.uri == document.uri,
        false => defines(other, wanted) && (sources(document, other) || sources(other, document)),
    };
    let homes: Vec<_> = all.iter().filter(is_home).cloned().collect();
    let is_linked = |other: &Document| {
        homes.iter().any(|home| {
            home.uri == other.uri || !defines(other, wanted) && (sources(other, home) || sources(home, other))
        })
    };
    all.retain(|other| other.uri == document.uri || is_linked(other));
    all
}

/// Calls `describe` with each occurrence that `is_wanted`, and with its location.
fn each<T>(
    documents: &[Rc<Document>],
    is_wanted: impl Fn(&Occurrence) -> bool,
    describe: impl Fn(&Occurrence, Value) -> T,
) -> Vec<T> {
    let mut described = Vec::new();
    for document in documents.iter().filter(|document| document.occurrences().iter().any(&is_wanted)) {
        let places = document.places();
        let wanted = document.occurrences().iter().filter(|found| is_wanted(found));
        described.extend(
            wanted.map(|found| describe(found, json!({"uri": document.uri, "range": places.span(&found.range)}))),
        );
    }
    described
}

fn locations(
    document: &Document,
    workspace: &mut Workspace,
    parameters: &Value,
    is_listed: impl Fn(&Occurrence) -> bool,
) -> Answer<Vec<Value>> {
    let Some(wanted) = document.occurrence_at(field(parameters, "/position")?) else { return Ok(Vec::new()) };
    let documents = scope(document, wanted, workspace.current_documents());
    Ok(each(&documents, |found| is_same(found, wanted) && is_listed(found), |_, location| location))
}

/// A function that no linked script defines may come from any, as the name of a sourced file can be computed.
pub(super) fn definitions(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let near = locations(document, workspace, parameters, |found| found.definition.is_some())?;
    let Some(wanted) = document.occurrence_at(field(parameters, "/position")?).filter(|_| near.is_empty()) else {
        return Ok(near.into());
    };
    Ok(each(
        &workspace.recent_documents(),
        |found| is_same(found, wanted) && found.definition.is_some(),
        |_, location| location,
    )
    .into())
}

pub(super) fn references(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let has_definitions = field(parameters, "/context/includeDeclaration").unwrap_or(true);
    locations(document, workspace, parameters, |found| has_definitions || found.definition.is_none()).map(Value::from)
}

fn renamable<'d>(document: &'d Document, workspace: &mut Workspace, parameters: &Value) -> Answer<&'d Occurrence> {
    let wanted = document.occurrence_at(field(parameters, "/position")?);
    let defined = wanted.filter(|wanted| {
        scope(document, wanted, workspace.current_documents()).iter().any(|other| defines(other, wanted))
    });
    defined
        .ok_or_else(|| Refusal(ErrorCode::RequestFailed, "only what the workspace defines can be renamed".to_owned()))
}

pub(super) fn prepare_rename(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    Ok(json!(document.places().span(&renamable(document, workspace, parameters)?.range)))
}

pub(super) fn rename(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let (wanted, name) = (renamable(document, workspace, parameters)?, field::<String>(parameters, "/newName")?);
    let is_in_name = |character: char| {
        character.is_ascii_alphanumeric()
            || character == '_'
            || character == '-' && wanted.namespace == Namespace::Command
    };
    let is_valid = match wanted.namespace {
        Namespace::Function => {
            let language = if document.language == Language::Kakoune { Language::Posix } else { document.language };
            let trial = crate::parse(language, format!("{name}() {{ a; }}; {name} a"));
            !trial.has_errors()
        }
        _ => !name.is_empty() && !name.starts_with('-'),
    };
    let renamed = Occurrence { namespace: wanted.namespace, name: name.clone(), range: 0..0, definition: None };
    let is_taken = scope(document, wanted, workspace.recent_documents()).iter().any(|other| defines(other, &renamed))
        || wanted.namespace == Namespace::Command && builtins().commands.contains_key(&*name);
    if !is_valid || !name.chars().all(is_in_name) || is_taken && name != wanted.name {
        let cause = if is_taken { "is taken" } else { "cannot be such a name" };
        return Err(Refusal(ErrorCode::RequestFailed, format!("{} {cause}", quote(&name))));
    }
    let mut changes = BTreeMap::<_, Vec<_>>::new();
    for location in locations(document, workspace, parameters, |_| true)? {
        changes
            .entry(field::<String>(&location, "/uri")?)
            .or_default()
            .push(json!({"range": location["range"], "newText": name}));
    }
    Ok(json!({"changes": changes}))
}

pub(super) fn workspace_symbols(workspace: &mut Workspace, parameters: &Value) -> Answer {
    let query = field::<String>(parameters, "/query")?.to_lowercase();
    let is_match = |name: &str| {
        let mut letters = name.chars().flat_map(char::to_lowercase);
        query.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let describe = |found: &Occurrence, location| json!({"name": found.name, "kind": found.namespace.symbol_kind(), "location": location});
    Ok(each(&workspace.recent_documents(), |found| found.definition.is_some() && is_match(&found.name), describe)
        .into())
}
