//! Rules about what passes between Kakoune and the shell.

pub(super) mod fails_in_sh;
pub(super) mod list_as_text;
pub(super) mod quoted_without_eval;
pub(super) mod spliced_value;
pub(super) mod unknown_kak_variable;
pub(super) mod unquoted_kak_variable;

use super::*;
use crate::analysis::kakoune::{Hazard, Shell, Variable};

/// Each expansion of a variable in a shell block.
fn variables<'o, 't>(outline: &'o Outline<'t>) -> impl Iterator<Item = (&'o Shell<'t>, Variable<'t>)> {
    outline.shells.iter().flat_map(|shell| shell.variables().iter().map(move |&variable| (shell, variable)))
}

/// The name of the simple command that `word` is an operand of.
fn receiver(word: Node<'_>) -> Option<&str> {
    let name = word.parent().filter(|parent| parent.kind() == Kind::Command)?.child(Kind::Word)?;
    (name != word).then(|| name.text())
}

/// Whether `word` is one of those that a `for` loops over.
fn is_looped_over(word: Node<'_>) -> bool {
    word.parent().is_some_and(|parent| parent.kind() == Kind::For)
}
