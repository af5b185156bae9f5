//! The storage of the common tree: one flat arena, which drops without recursion and can cross threads.

use std::fmt;
use std::ops::Range;

use super::{Kind, Node};

/// The index of a [`Slot`].
pub(crate) type SlotId = u32;

/// The largest number that fits in three bytes.
pub(super) const NO_SLOT: SlotId = (1 << 24) - 1;

/// A stored node, in 20 bytes. Blanks, delimiters and plain text are not stored: they are the gaps between slots.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) next_sibling: SlotId,
    pub(super) parent: SlotId,
    first_child: [u8; 3],
    pub(super) kind: Kind,
}

impl Slot {
    #[inline]
    pub(super) fn new(kind: Kind, range: Range<usize>, first_child: SlotId) -> Self {
        let (start, end, [first_child @ .., _]) = (range.start as u32, range.end as u32, first_child.to_le_bytes());
        Self { start, end, next_sibling: NO_SLOT, parent: NO_SLOT, first_child, kind }
    }

    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    #[inline]
    pub(crate) fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(crate) fn first_child(&self) -> SlotId {
        // With the kind as the fourth byte, this is a single load.
        let [low, middle, high] = self.first_child;
        SlotId::from_le_bytes([low, middle, high, self.kind as u8]) & NO_SLOT
    }

    pub(crate) fn next_sibling(&self) -> SlotId {
        self.next_sibling
    }

    #[inline]
    pub(super) fn set_first_child(&mut self, first: SlotId) {
        let [first @ .., _] = first.to_le_bytes();
        self.first_child = first;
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
