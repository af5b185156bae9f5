//! Tells the arrays whose subscripts are arithmetic from those that may be associative, where `a-b` is not `a - b`.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::syntax::{Kind, Node};

/// The indexed arrays that bash itself sets.
const BUILT_IN: [&str; 14] = [
    "BASH_ARGC",
    "BASH_ARGV",
    "BASH_LINENO",
    "BASH_REMATCH",
    "BASH_SOURCE",
    "BASH_VERSINFO",
    "COMPREPLY",
    "COMP_WORDS",
    "COPROC",
    "DIRSTACK",
    "FUNCNAME",
    "GROUPS",
    "MAPFILE",
    "PIPESTATUS",
];

pub(in crate::format) struct Arrays<'t> {
    root: Node<'t>,
    /// Whether each name that the script makes an array is always an indexed one. Few scripts need to know.
    is_indexed: OnceCell<HashMap<&'t str, bool>>,
}

impl<'t> Arrays<'t> {
    pub(in crate::format) fn of(root: Node<'t>) -> Self {
        Self { root, is_indexed: OnceCell::new() }
    }

    /// Whether the script shows that `index` is arithmetic. Another file may have declared any other array.
    pub(in crate::format) fn is_numeric(&self, index: Node<'_>) -> bool {
        let Some(name) = array_of(index) else { return false };
        let known = self.is_indexed.get_or_init(|| survey(self.root));
        known.get(name).copied().unwrap_or_else(|| BUILT_IN.contains(&name))
    }
}

/// The name of the array that `index` selects from. For a key in a list, that is the name before the list.
fn array_of(index: Node<'_>) -> Option<&str> {
    let owner = index.parent().filter(|owner| owner.kind() != Kind::Word)?;
    let name_in = |node: Node<'_>| node.stored_children().take(2).position(|child| child.kind() == Kind::Name);
    let named =
        if name_in(owner).is_none() && owner.kind() == Kind::Assignment { owner.parent()?.parent()? } else { owner };
    named.stored_children().nth(name_in(named)?).map(Node::text)
}

fn survey(root: Node<'_>) -> HashMap<&str, bool> {
    let mut known = HashMap::new();
    for command in root.stored_descendants().filter(|node| node.kind() == Kind::Command) {
        for (name, is_indexed) in arrays_made_by(command) {
            *known.entry(name).or_insert(true) &= is_indexed;
        }
    }
    known
}

/// The arrays that `command` makes, each with whether it is indexed.
fn arrays_made_by(command: Node<'_>) -> impl Iterator<Item = (&str, bool)> {
    let mut words =
        command.children_of(Kind::Word).map(Node::text).skip_while(|&word| matches!(word, "builtin" | "command"));
    let name = words.next().unwrap_or_default();
    let has_option = |letter: char| words.clone().any(|word| word.starts_with('-') && word.contains(letter));
    let declares = matches!(name, "declare" | "local" | "typeset" | "readonly");
    let stated = match name {
        _ if declares && (has_option('A') || has_option('n')) => Some(false),
        "mapfile" | "readarray" => Some(true),
        _ => ((declares || name == "read") && has_option('a')).then_some(true),
    };
    let named = words.filter_map(move |word| Some((word.trim_matches(['"', '\'']).split('=').next()?, stated?)));
    let assigned = command.children_of(Kind::Assignment).filter_map(move |assignment| {
        // A list without keys makes an indexed array. An empty one may also clear an associative array.
        let mut elements = crate::syntax::view::parts(assignment.child(Kind::List)?);
        let is_plain = elements.next().map_or(declares, |first| first.kind() == Kind::Word);
        Some((assignment.child(Kind::Name)?.text(), stated.or(is_plain.then_some(true))?))
    });
    named.chain(assigned)
}
