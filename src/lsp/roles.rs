//! What the text at some place is for. Completion and hover both start from this.

use std::ops::Range;

use crate::Language;
use crate::analysis::symbols::Namespace;
use crate::lang::kakoune::builtins::{Signature, builtins};
use crate::syntax::{Kind, Node, view};

pub(super) enum Role {
    Name(Namespace),
    /// A word of one of Kakoune's built-in commands, with the kind that `kakoune.builtins` gives it.
    Argument(&'static Signature, &'static str),
    /// The name in `%val{}`.
    Value,
}

/// The role of the text at `offset`, and where that text is.
pub(super) fn role_at(root: Node<'_>, language: Language, offset: usize) -> Option<(Role, Range<usize>)> {
    let leaf = root.leaf_at(offset).filter(|_| !language.is_data())?;
    let is_kakounes = language == Language::Kakoune && !leaf.ancestors().any(Node::is_foreign);
    let role = if is_kakounes { in_kakoune(leaf) } else { in_shell(leaf) };
    Some((role?, leaf.range()))
}

/// The command that `leaf` is in a word of, and the index of that word.
fn place_in_command(leaf: Node<'_>) -> Option<(view::Command<'_>, usize)> {
    let word = leaf.ancestors().find_map(view::Word::cast)?;
    let command = view::Command::cast(word.node().parent()?)?;
    Some((command, command.words().position(|other| other == word)?))
}

fn in_shell(leaf: Node<'_>) -> Option<Role> {
    match (leaf.kind(), leaf.parent()?.kind()) {
        (Kind::Name, Kind::Parameter | Kind::Arithmetic | Kind::Expression | Kind::Index) => {
            Some(Role::Name(Namespace::Variable))
        }
        // An editor asks after each `{`, which here opens a group.
        (Kind::Text, _) if leaf.text().starts_with('{') => None,
        (Kind::Text, _) => (place_in_command(leaf)?.1 == 0).then_some(Role::Name(Namespace::Function)),
        _ => None,
    }
}

fn in_kakoune(leaf: Node<'_>) -> Option<Role> {
    let parent = leaf.parent().filter(|_| leaf.kind() == Kind::Text)?;
    if parent.kind() == Kind::Expansion {
        return match parent.child(Kind::Name)?.text() {
            "opt" => Some(Role::Name(Namespace::Option)),
            "val" => Some(Role::Value),
            _ => None,
        };
    }
    let (command, index) = place_in_command(leaf)?;
    let Some(index) = index.checked_sub(1) else { return Some(Role::Name(Namespace::Command)) };
    let signature = builtins().commands.get(&*command.name()?.literal()?)?;
    let arguments: Vec<_> = command.arguments().map(|word| word.node().text()).collect();
    Some(match signature.kinds(&arguments)[index] {
        "command-name" | "joined-commands" | "commands" => Role::Name(Namespace::Command),
        "option-name" => Role::Name(Namespace::Option),
        "module" => Role::Name(Namespace::Module),
        "mode" | "user-mode" => Role::Name(Namespace::UserMode),
        kind => Role::Argument(signature, kind),
    })
}
