//! The expansions whose values the shell splits at blanks and takes for globs.

use super::lists::DECLARATIONS;
use super::notation::{self, form};
use super::{Call, Parameter, word};
use crate::analysis::Script;
use crate::lang::Language;
use crate::syntax::{Kind, Node, view};

#[derive(Clone, Copy)]
pub(crate) enum Place<'t> {
    /// The expansion is all of a command's name.
    Name,
    Argument(Call<'t>),
    /// The file of a redirection.
    Target,
    /// A word of `for`.
    Item,
    /// An element of an array.
    Element,
}

#[derive(Clone, Copy)]
pub(crate) struct Unquoted<'t> {
    /// A parameter, or the output of commands.
    pub(crate) node: Node<'t>,
    pub(crate) word: Node<'t>,
    pub(crate) place: Place<'t>,
}

impl<'t> Unquoted<'t> {
    pub(crate) fn parameter(self) -> Option<Parameter<'t>> {
        Parameter::cast(self.node)
    }
}

pub(super) fn unquoted(script: Script<'_>) -> Vec<Unquoted<'_>> {
    let mut found = Vec::new();
    for node in script.root.stored_descendants() {
        let mut add_all = |place| node.children_of(Kind::Word).for_each(|word| add(word, place, &mut found));
        match node.kind() {
            Kind::For => add_all(Place::Item),
            Kind::List => add_all(Place::Element),
            Kind::Redirection if takes_file(node) => add_all(Place::Target),
            Kind::Command => add_command(node, script.language, &mut found),
            _ => {}
        }
    }
    found
}

fn takes_file(redirection: Node<'_>) -> bool {
    let operator = view::Redirection::cast(redirection).and_then(view::Redirection::operator);
    operator.is_some_and(|operator| !matches!(operator.text(), "<<" | "<<-"))
}

fn add_command<'t>(command: Node<'t>, language: Language, found: &mut Vec<Unquoted<'t>>) {
    let Some(call) = Call::of(command).filter(|call| call.name != "[[") else { return };
    let is_whole_name = word::only_piece(call.word).is_some();
    add(call.word, if is_whole_name { Place::Name } else { Place::Argument(call) }, found);
    // Older versions of dash split the values in `export name=$value`.
    let keeps_values = !matches!(language, Language::Posix | Language::Dash) && DECLARATIONS.has(call.name);
    for word in call.arguments() {
        let is_assignment = || notation::parts(form::VARIABLE, word::start(word)).len() > 1;
        if !(keeps_values && is_assignment()) {
            add(word, Place::Argument(call), found);
        }
    }
}

fn add<'t>(word: Node<'t>, place: Place<'t>, found: &mut Vec<Unquoted<'t>>) {
    // `${name:+operand}` is the usual way to pass some words or none.
    let splits =
        |&node: &Node<'_>| Parameter::cast(node).map_or(word::is_output(node), |found| !found.is_alternative());
    found.extend(word.stored_children().filter(splits).map(|node| Unquoted { node, word, place }));
}
