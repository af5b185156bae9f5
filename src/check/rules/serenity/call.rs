//! A call of a builtin, as far as its words are known.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashSet;

use super::{Kind, Node, view};
use crate::lang::serenity::builtin;
use crate::lang::serenity::signature::Signature;

pub(in crate::check) struct Context<'t> {
    root: Node<'t>,
    /// The names that the script makes aliases of, which hide builtins.
    aliases: OnceCell<HashSet<&'t str>>,
}

pub(super) struct Call<'t> {
    pub(super) signature: &'static Signature,
    pub(super) name: Node<'t>,
    /// The arguments before the first whose value is computed.
    pub(super) words: Vec<Node<'t>>,
    pub(super) values: Vec<Vec<u8>>,
    /// Whether those are all that it gets.
    pub(super) is_whole: bool,
}

fn literal(word: Node<'_>) -> Option<Cow<'_, str>> {
    view::Word::cast(word)?.literal()
}

impl<'t> Context<'t> {
    pub(super) fn new(root: Node<'t>) -> Self {
        Self { root, aliases: OnceCell::new() }
    }

    pub(super) fn builtin_call(&self, command: Node<'t>) -> Option<Call<'t>> {
        let name = command.child(Kind::Word)?;
        let signature = builtin(literal(name)?.as_bytes())?;
        if self.aliases.get_or_init(|| aliases(self.root)).contains(&*signature.name) {
            return None;
        }
        let arguments = || command.children_of(Kind::Word).skip(1);
        let (words, values): (Vec<_>, _) =
            arguments().map_while(|word| Some((word, literal(word)?.into_owned().into_bytes()))).unzip();
        // A command in a variable gets more words where it is used.
        let is_stored = command.ancestors().skip(1).take(2).any(|outer| outer.kind() == Kind::List);
        Some(Call { signature, name, is_whole: !is_stored && words.len() == arguments().count(), words, values })
    }
}

fn aliases(root: Node<'_>) -> HashSet<&str> {
    let is_alias = |node: &Node<'_>| node.child(Kind::Word).is_some_and(|name| name.text() == "alias");
    let commands = root.stored_descendants().filter(|node| node.kind() == Kind::Command).filter(is_alias);
    let definitions = commands.flat_map(|command| command.children_of(Kind::Word));
    definitions.filter_map(|word| Some(word.text().split_once('=')?.0.trim_matches(['"', '\'']))).collect()
}
