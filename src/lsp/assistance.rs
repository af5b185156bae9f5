//! Completion and hover.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::{Value, json};

use super::document::Document;
use super::navigation::{scope, sources};
use super::symbols::{Definition, Namespace, is_kakoune};
use super::workspace::Workspace;
use super::{Answer, field};
use crate::Language;
use crate::lang::kakoune::builtins::{Builtins, Signature, builtins};
use crate::syntax::{Kind, Node, view};

/// The protocol's `CompletionItemKind`s.
const FUNCTION: u8 = 3;
const VARIABLE: u8 = 6;
const VALUE: u8 = 12;

/// What the word at some place is for.
enum Role {
    Name(Namespace),
    /// A word of a built-in command, with the kind that `kakoune.builtins` gives it.
    Argument(&'static Signature, &'static str),
    /// The name in `%val{}`.
    Value,
}

/// The role of the text at `offset`, and where that text is.
fn role_at(root: Node<'_>, language: Language, offset: usize) -> Option<(Role, Range<usize>)> {
    let leaf = root.leaf_at(offset).filter(|leaf| leaf.kind() == Kind::Text && !language.is_data())?;
    let parent = leaf.parent()?;
    if parent.kind() == Kind::Expansion && language == Language::Kakoune {
        let role = match parent.child(Kind::Name)?.text() {
            "opt" => Role::Name(Namespace::Option),
            "val" => Role::Value,
            _ => return None,
        };
        return Some((role, leaf.range()));
    }
    let word = leaf.ancestors().find_map(view::Word::cast)?;
    let command = view::Command::cast(word.node().parent()?)?;
    let index = command.words().position(|other| other == word)?;
    let role = match (index, is_kakoune(command.node(), language)) {
        (0, false) => Role::Name(Namespace::Function),
        (0, true) => Role::Name(Namespace::Command),
        (_, false) => return None,
        (_, true) => {
            let signature = builtins().commands.get(&*command.name()?.literal()?)?;
            match signature.kinds(&command.arguments().map(|word| word.node().text()).collect::<Vec<_>>())[index - 1] {
                "command-name" | "joined-commands" | "commands" => Role::Name(Namespace::Command),
                "option-name" => Role::Name(Namespace::Option),
                kind => Role::Argument(signature, kind),
            }
        }
    };
    Some((role, leaf.range()))
}

pub(super) fn complete(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let places = document.places();
    let offset = places.offset(field(parameters, "/position")?);
    // One more letter makes sure that there is a word at the cursor.
    let tree =
        crate::parse(document.language, [&document.text()[..offset], "x", &document.text()[offset..]].concat()).tree;
    let Some((role, word)) = role_at(tree.root(), document.language, offset) else { return Ok(json!([])) };
    let described = |name: &'static str| (name.to_owned(), (VALUE, Builtins::about(name).map(str::to_owned)));
    let mut items: BTreeMap<_, _> = match role {
        Role::Argument(signature, "switch") => signature.switches.iter().map(|(name, _)| described(name)).collect(),
        Role::Argument(_, "highlighter") => {
            builtins().highlighters.keys().map(|name| ((*name).to_owned(), (VALUE, None))).collect()
        }
        Role::Argument(_, "hook") => builtins().set("hook").names().map(described).collect(),
        Role::Argument(_, kind) => builtins().set(kind).names().map(|name| (name.to_owned(), (VALUE, None))).collect(),
        Role::Value => builtins().set("value").names().map(|name| (name.to_owned(), (VALUE, None))).collect(),
        Role::Name(Namespace::Command) => builtins()
            .commands
            .values()
            .map(|command| (command.name.to_owned(), (FUNCTION, described(command.name).1.1)))
            .collect(),
        Role::Name(_) => BTreeMap::new(),
    };
    if let Role::Name(namespace) = role {
        let is_in_scope = |other: &Document| {
            namespace != Namespace::Function || other.uri == document.uri || sources(document, other)
        };
        for other in workspace.recent_documents().iter().filter(|other| is_in_scope(other)) {
            for found in other.occurrences().iter().filter(|found| found.namespace == namespace) {
                let kind = if namespace == Namespace::Option { VARIABLE } else { FUNCTION };
                items.extend(
                    found
                        .definition
                        .as_ref()
                        .map(|definition| (found.name.clone(), (kind, documentation(other, definition)))),
                );
            }
        }
    }
    let range = places.span(&(word.start..offset));
    let items = items.into_iter().map(|(name, (kind, about))| {
        let mut item = json!({"label": name, "kind": kind, "textEdit": {"range": range, "newText": name}});
        about.inspect(|about| item["documentation"] = json!(about));
        item
    });
    Ok(items.collect())
}

/// The docstring, or else the comment right above.
fn documentation(document: &Document, definition: &Definition) -> Option<String> {
    let before = document.text()[..definition.range.start].trim_end_matches([' ', '\t']);
    let comments = before
        .lines()
        .rev()
        .map_while(|line| line.trim().strip_prefix('#').filter(|comment| !comment.starts_with('!')));
    let mut lines: Vec<_> = comments.map(str::trim).collect();
    lines.reverse();
    let lines =
        definition.docstring.as_ref().map_or(lines, |docstring| docstring.trim().lines().map(str::trim).collect());
    (!lines.is_empty()).then(|| lines.join("\n"))
}

pub(super) fn hover(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let (places, position) = (document.places(), field(parameters, "/position")?);
    let own = document.occurrence_at(position).and_then(|wanted| {
        scope(document, wanted, workspace.recent_documents()).iter().find_map(|other| {
            let mut same = other
                .occurrences()
                .iter()
                .filter(|found| (found.namespace, &found.name) == (wanted.namespace, &wanted.name));
            let definition = same.find_map(|found| found.definition.as_ref())?;
            let first_line = other.text()[definition.range.clone()].lines().next()?.to_owned();
            Some((first_line, documentation(other, definition), wanted.range.clone()))
        })
    });
    let built_in = || {
        let (role, range) = role_at(document.parse.tree.root(), document.language, places.offset(position))?;
        let name = &document.text()[range.clone()];
        let (heading, subject) = match role {
            Role::Name(Namespace::Command) => {
                builtins().commands.get(name).map(|command| (command.usage(), command.name))?
            }
            Role::Argument(command, "switch") => (command.usage(), command.name),
            Role::Argument(_, "hook") => (format!("hook <scope> {name} <regex> <commands>"), name),
            _ => return None,
        };
        Some((heading, Some(Builtins::about(subject)?.to_owned()), range))
    };
    // As plain text, a comment cannot turn into a link or an image.
    Ok(own.or_else(built_in).map_or(Value::Null, |(heading, about, range)| {
        let value = about.map_or(heading.clone(), |about| format!("{heading}\n\n{about}"));
        json!({"contents": {"kind": "plaintext", "value": value}, "range": places.span(&range)})
    }))
}
