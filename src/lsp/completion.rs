//! The names that can stand at the cursor.

use std::collections::HashMap;

use serde_json::json;

use super::document::Document;
use super::hover::documentation;
use super::index::Age;
use super::relatives::with_sourced;
use super::roles::{Role, role_at};
use super::workspace::Workspace;
use super::{Answer, field};
use crate::analysis::symbols::{Namespace, Occurrence};
use crate::lang::kakoune::builtins::{Builtins, builtins};
use crate::order::Order;

/// The protocol's `CompletionItemKind`s.
const FUNCTION: u8 = 3;
const VARIABLE: u8 = 6;
const VALUE: u8 = 12;

/// For each name, what it is for.
type Candidates = HashMap<String, Option<String>>;

pub(super) fn complete(document: &Document, workspace: &mut Workspace, parameters: &serde_json::Value) -> Answer {
    let (places, text) = (document.places(), document.text());
    let offset = places.offset(field(parameters, "/position")?);
    // One more letter makes sure that there is a word at the cursor.
    let tree = crate::lang::parse(document.language(), [&text[..offset], "x", &text[offset..]].concat()).tree;
    let Some((role, word)) = role_at(tree.root(), document.language(), offset) else { return Ok(json!([])) };
    let mut candidates = Candidates::from_iter(built_in(&role));
    if let Role::Name(namespace) = role {
        candidates.extend(defined(namespace, offset, document, workspace));
    }
    let kind = match role {
        Role::Name(Namespace::Function | Namespace::Command) => FUNCTION,
        Role::Name(Namespace::Variable | Namespace::Option) => VARIABLE,
        _ => VALUE,
    };
    // The protocol wants the range on one line, and a string may have several.
    let line_start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let range = places.span(&(word.start.max(line_start)..offset));
    let mut candidates = Vec::from_iter(candidates);
    candidates.order();
    let items = candidates.into_iter().take(super::MOST_LISTED).map(|(name, about)| {
        let mut item = json!({"label": name, "kind": kind, "textEdit": {"range": range, "newText": name}});
        about.inspect(|about| item["documentation"] = json!(about));
        item
    });
    Ok(items.collect())
}

fn built_in(role: &Role) -> Vec<(String, Option<String>)> {
    let described = |name: &str| (name.to_owned(), Builtins::about(name).map(str::to_owned));
    let bare = |name: &str| (name.to_owned(), None);
    match *role {
        Role::Argument(signature, "switch") => signature.switches.iter().map(|(name, _)| bare(name)).collect(),
        Role::Argument(_, "highlighter") => builtins().highlighters.keys().copied().map(bare).collect(),
        Role::Argument(_, "hook") => builtins().set("hook").names().map(described).collect(),
        Role::Argument(_, kind) => builtins().set(kind).names().map(bare).collect(),
        Role::Value => builtins().set("value").names().map(bare).collect(),
        Role::Name(Namespace::Command) => builtins().commands.values().map(|command| described(command.name)).collect(),
        Role::Name(Namespace::Option) => builtins().options.keys().copied().map(bare).collect(),
        Role::Name(Namespace::UserMode) => builtins().set("built-in-mode").names().map(bare).collect(),
        Role::Name(_) => Vec::new(),
    }
}

/// The names that the code at `offset` can see. Of several definitions, the first in the nearest file describes one.
fn defined(namespace: Namespace, offset: usize, document: &Document, workspace: &mut Workspace) -> Candidates {
    let mut files = with_sourced(&document.file, workspace);
    if namespace.is_kakounes() {
        files.extend(workspace.files(Age::Recent).into_iter().filter(|file| file.is_kakoune()));
    }
    let mut candidates = Candidates::new();
    for file in &files {
        let is_in_sight = |found: &Occurrence| {
            let is_around = |scope: &std::ops::Range<usize>| (scope.start..=scope.end).contains(&offset);
            found.scope.as_ref().is_none_or(|scope| file.uri == document.file.uri && is_around(scope))
        };
        let definitions =
            file.symbols().occurrences.iter().filter(|found| found.namespace == namespace && found.is_write());
        for found in definitions.filter(|found| is_in_sight(found)) {
            candidates.entry(found.name.clone()).or_insert_with(|| documentation(&file.text, found));
        }
    }
    candidates
}
