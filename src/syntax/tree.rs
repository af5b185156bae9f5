//! The storage of the common tree: one flat arena, which drops without recursion and can cross threads.

use std::fmt;
use std::ops::Range;

use super::{Kind, Node};

/// The index of a [`Slot`].
pub(crate) type SlotId = u32;

const LINK_BITS: u32 = 28;
pub(super) const NO_SLOT: SlotId = (1 << LINK_BITS) - 1;

/// A stored node, in 16 bytes. Blanks, delimiters and plain text are not stored: they are the gaps between slots.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub(super) start: u32,
    pub(super) end: u32,
    /// From the top: the kind, the first child, the next sibling.
    links: u64,
}

impl Slot {
    pub(super) fn new(kind: Kind, range: Range<usize>, first_child: SlotId) -> Self {
        let links = (kind as u64) << (2 * LINK_BITS) | u64::from(first_child) << LINK_BITS | u64::from(NO_SLOT);
        Self { start: range.start as u32, end: range.end as u32, links }
    }

    pub(crate) fn kind(self) -> Kind {
        Kind::ALL[(self.links >> (2 * LINK_BITS)) as usize]
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn first_child(self) -> SlotId {
        (self.links >> LINK_BITS) as SlotId & NO_SLOT
    }

    pub(crate) fn next_sibling(self) -> SlotId {
        self.links as SlotId & NO_SLOT
    }

    pub(super) fn set_first_child(&mut self, first: SlotId) {
        self.links = self.links & !(u64::from(NO_SLOT) << LINK_BITS) | u64::from(first) << LINK_BITS;
    }

    pub(super) fn set_next_sibling(&mut self, next: SlotId) {
        self.links = self.links & !u64::from(NO_SLOT) | u64::from(next);
    }
}

/// The syntax tree of a text in any of the languages. Its leaves, joined in order, are the text.
#[derive(Clone)]
pub struct Tree {
    pub(super) text: String,
    /// The root is the last.
    pub(super) slots: Vec<Slot>,
    /// Each here-document's marker and its body, sorted.
    pub(super) heredocs: Vec<(SlotId, SlotId)>,
    /// The programs that are POSIX sh within another language, sorted.
    pub(super) foreign: Vec<SlotId>,
    /// One for each slot.
    pub(super) parents: Vec<SlotId>,
}

impl Tree {
    /// The [`Kind::Program`] that spans the text.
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
