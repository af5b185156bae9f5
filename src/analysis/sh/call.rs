//! A simple command, seen as a name and its arguments.

use super::options::Options;
use super::word;
use crate::syntax::{Kind, Node, view};

#[derive(Clone, Copy)]
pub(crate) struct Call<'t> {
    pub(crate) node: Node<'t>,
    /// The word that names what runs. It comes after any `command` or `builtin`.
    pub(crate) word: Node<'t>,
    /// The name without its quotes, and without a folder such as `/usr/bin`. It is empty if it is computed.
    pub(crate) name: &'t str,
}

impl<'t> Call<'t> {
    /// There is none for a command that only assigns or redirects.
    #[inline]
    pub(crate) fn of(node: Node<'t>) -> Option<Self> {
        let first = node.child(Kind::Word).filter(|_| node.kind() == Kind::Command)?;
        let call = Self::at(node, first);
        if !matches!(call.name, "command" | "builtin") {
            return Some(call);
        }
        let inner = call.arguments().next().filter(|next| !next.text().starts_with('-'));
        Some(inner.map_or(call, |inner| Self::at(node, inner)))
    }

    /// The call that starts at a later word, as the command after `sudo` does.
    #[inline(always)]
    pub(crate) fn at(node: Node<'t>, word: Node<'t>) -> Self {
        let name =
            word::plain(word).filter(|name| !matches!(name.as_bytes(), [b'/', ..])).unwrap_or_else(|| bare_name(word));
        Self { node, word, name }
    }

    /// The call that is the whole of a substitution, or the first stage of its pipeline.
    pub(crate) fn first_in(substitution: Node<'t>) -> Option<Self> {
        let statement = word::only_statement(substitution)?;
        Self::of(if statement.kind() == Kind::Pipeline { view::parts(statement).next()? } else { statement })
    }

    #[inline]
    pub(crate) fn arguments(self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.word.later_siblings().only(|kind| kind == Kind::Word)
    }

    pub(crate) fn options(self) -> Options<'t> {
        Options::read(self)
    }

    /// Whether this is an `exec` that is sure to name a program.
    pub(crate) fn replaces_shell(self) -> bool {
        let is_program = |&operand: &Node<'_>| !word::may_be_several(operand) && !operand.text().starts_with('{');
        self.name == "exec" && self.options().operands.iter().any(is_program)
    }

    pub(crate) fn inputs(self) -> impl Iterator<Item = Node<'t>> {
        Self::inputs_of(self.node)
    }

    /// The redirections that give a command its standard input.
    #[inline]
    pub(crate) fn inputs_of(command: Node<'t>) -> impl Iterator<Item = Node<'t>> {
        command.children_of(Kind::Redirection).filter(|found| matches!(found.bytes(), [b'<', ..] | [b'0', b'<', ..]))
    }
}

#[inline(never)]
fn bare_name(word: Node<'_>) -> &str {
    let written = word::only_piece(word).and_then(word::Piece::text).unwrap_or("");
    if written.starts_with('/') { written.rsplit('/').next().unwrap_or(written) } else { written }
}
