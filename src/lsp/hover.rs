//! What the name under the cursor is: the line that defines it, and the comment above that.

use std::ops::Range;

use serde_json::{Value, json};

use super::document::Document;
use super::index::Age;
use super::navigation::homes;
use super::roles::{Role, role_at};
use super::workspace::Workspace;
use super::{Answer, field};
use crate::Language;
use crate::analysis::symbols::{Namespace, Occurrence};
use crate::lang::directive;
use crate::lang::kakoune::builtins::{Builtins, builtins};

struct Description {
    heading: String,
    about: Option<String>,
    /// The text that is described.
    range: Range<usize>,
}

pub(super) fn hover(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let places = document.places();
    let offset = places.offset(field(parameters, "/position")?);
    let description = of_definition(document, offset, workspace).or_else(|| of_built_in(document, offset));
    // As plain text, a comment cannot turn into a link or an image.
    Ok(description.map_or(Value::Null, |Description { heading, about, range }| {
        let value = about.map_or(heading.clone(), |about| format!("{heading}\n\n{about}"));
        json!({"contents": {"kind": "plaintext", "value": value}, "range": places.span(&range)})
    }))
}

fn of_definition(document: &Document, offset: usize, workspace: &mut Workspace) -> Option<Description> {
    let wanted = document.file.symbols().at(offset)?;
    let home = homes(wanted, &document.file, workspace, Age::Recent).into_iter().next()?;
    let definition = home.symbols().same_as(wanted).find(|found| found.is_write())?;
    let heading = home.text[definition.statement.clone()].lines().next()?.to_owned();
    Some(Description { heading, about: documentation(&home.text, definition), range: wanted.range.clone() })
}

fn of_built_in(document: &Document, offset: usize) -> Option<Description> {
    let (role, range) = role_at(document.root(), document.language(), offset)?;
    let name = &document.text()[range.clone()];
    let (heading, about) = match role {
        Role::Name(Namespace::Function) if document.language() == Language::Serenity => {
            (name.to_owned(), &*crate::lang::serenity::builtin(name.as_bytes())?.summary)
        }
        Role::Name(Namespace::Command) => {
            let command = builtins().commands.get(name)?;
            (command.usage(), Builtins::about(command.name)?)
        }
        Role::Argument(command, "switch") => (command.usage(), Builtins::about(command.name)?),
        Role::Argument(_, "hook") => (format!("hook <scope> {name} <regex> <commands>"), Builtins::about(name)?),
        _ => return None,
    };
    Some(Description { heading, about: Some(about.to_owned()), range })
}

/// The docstring of a definition in `text`, or else the comment right above it.
pub(super) fn documentation(text: &str, definition: &Occurrence) -> Option<String> {
    let lines = match &definition.docstring {
        Some(docstring) => docstring.trim().lines().map(str::trim).collect(),
        None => comment_above(&text[..definition.statement.start]),
    };
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// The lines of the comment that `before` ends with. A shebang and directives are not meant for people.
fn comment_above(before: &str) -> Vec<&str> {
    let lines = before.trim_end_matches([' ', '\t']).lines().rev().map(str::trim);
    let comments = lines.take_while(|line| line.starts_with('#') && !line.starts_with("#!"));
    let prose = comments.filter(|comment| directive::in_comment(comment).is_empty());
    let mut lines: Vec<_> = prose.map(|comment| comment.trim_start_matches('#').trim()).collect();
    lines.reverse();
    lines
}
