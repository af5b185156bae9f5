//! A finished tree, with the text that it is of.

use std::fmt;

use super::Node;
use super::arena::{Arena, SlotId};

/// The syntax tree of a text in any of the languages. Its leaves, joined in order, are the text.
#[derive(Clone)]
pub struct Tree {
    pub(super) text: String,
    /// The root is the last.
    pub(super) slots: Arena,
    /// Each here-document's marker and its body, sorted.
    pub(super) heredocs: Vec<(SlotId, SlotId)>,
    /// The programs that are POSIX sh within another language, sorted.
    pub(super) foreign: Vec<SlotId>,
    /// The nodes that were built as functions. Many rules ask for these, and a search would read the whole tree.
    pub(super) functions: Vec<SlotId>,
}

impl Tree {
    /// The [`Kind::Program`](super::Kind::Program) that spans the text.
    pub fn root(&self) -> Node<'_> {
        Node::stored(self, self.slots.len() as SlotId - 1)
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// An outline with one node a line, as `shlingo parse` prints it.
impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn outline(node: Node<'_>, depth: usize, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            writeln!(formatter, "{:indent$}{node:?}", "", indent = 2 * depth)?;
            node.children().try_for_each(|child| outline(child, depth + 1, formatter))
        }
        outline(self.root(), 0, formatter)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
