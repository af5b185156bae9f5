//! A rename changes every use of a name, or is refused with the reason.

use serde_json::{Value, json};

use super::document::Document;
use super::index::Age;
use super::navigation::name_at;
use super::obstacles::Obstacles;
use super::places::Places;
use super::relatives::Relatives;
use super::workspace::Workspace;
use super::{Answer, MOST_LISTED, Refusal, field};
use crate::Language;
use crate::analysis::symbols::{Namespace, Occurrence, is_reserved};
use crate::syntax::quote;

/// The name at the cursor and the files around it, if every use of it is known.
fn renamable<'d>(
    document: &'d Document,
    workspace: &mut Workspace,
    parameters: &Value,
) -> Answer<(&'d Occurrence, Relatives)> {
    let wanted = name_at(document, parameters)?.ok_or_else(|| Refusal::because("there is no name here to rename"))?;
    let relatives = Relatives::of(wanted, &document.file, workspace, Age::Current);
    let uses: usize = relatives.holders.iter().map(|file| file.symbols().same_as(wanted).count()).sum();
    let too_many = (uses > MOST_LISTED).then(|| format!("it has more than {MOST_LISTED} uses"));
    match too_many.or_else(|| Obstacles { wanted, relatives: &relatives, index: &workspace.index }.first()) {
        Some(cause) => Err(Refusal::because(format!("{} cannot be renamed: {cause}", quote(&wanted.name)))),
        None => Ok((wanted, relatives)),
    }
}

pub(super) fn prepare(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    Ok(json!(document.places().span(&renamable(document, workspace, parameters)?.0.range)))
}

pub(super) fn rename(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let (name, (wanted, relatives)) =
        (field::<&str>(parameters, "/newName")?, renamable(document, workspace, parameters)?);
    if name != wanted.name {
        if !can_be_written(name, wanted.namespace, &relatives) {
            return Err(Refusal::because(format!(
                "{} cannot be the name of this {}",
                quote(name),
                wanted.namespace.noun()
            )));
        }
        if is_reserved(wanted.namespace, name, document.language()) {
            return Err(Refusal::because(format!("{} is taken: it is built in", quote(name))));
        }
        if let Some(cause) = (Obstacles { wanted, relatives: &relatives, index: &workspace.index }).clash_with(name) {
            return Err(Refusal::because(format!("{} is taken: {cause}", quote(name))));
        }
    }
    let edits = relatives.holders.iter().map(|file| {
        let places = Places::new(&file.text, workspace.client.units);
        let edit = |found: &Occurrence| json!({"range": places.span(&found.range), "newText": name});
        (&**file, file.symbols().same_as(wanted).map(edit).collect())
    });
    Ok(workspace.client.edit(edits))
}

/// Which names a function can have is up to the grammar of each shell that is to read it.
fn can_be_written(name: &str, namespace: Namespace, relatives: &Relatives) -> bool {
    let defines_a_function = |language| {
        let language = if language == Language::Kakoune { Language::Posix } else { language };
        crate::parse(language, format!("{name}() {{ a; }}; {name} a")).diagnostics.is_empty()
    };
    let is_admitted =
        |character| namespace.admits(character) || namespace == Namespace::Function && ":.".contains(character);
    let is_bare = !name.is_empty() && !name.starts_with('-') && name.chars().all(is_admitted);
    is_bare
        && match namespace {
            Namespace::Function => relatives.holders.iter().all(|file| defines_a_function(file.guess.likeliest())),
            Namespace::Variable => !name.starts_with(|first: char| first.is_ascii_digit()),
            _ => true,
        }
}
