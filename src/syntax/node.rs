//! Walking the common tree.

use std::ops::Range;
use std::{fmt, iter};

use super::arena::{Link, NO_SLOT, Slot, SlotId};
use super::{Kind, Tree};

/// A node or leaf of a [`Tree`]. It is cheap to copy.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    /// For a gap, the slot of its parent.
    slot: SlotId,
    is_gap: bool,
    kind: Kind,
    start: u32,
    end: u32,
}

impl<'t> Node<'t> {
    #[inline]
    pub(crate) fn stored(tree: &'t Tree, id: SlotId) -> Self {
        Self::of_slot(tree, tree.slots.get(id))
    }

    #[inline]
    fn of_slot(tree: &'t Tree, slot: Slot) -> Self {
        Self { tree, slot: slot.id, is_gap: false, kind: slot.kind, start: slot.start, end: slot.end }
    }

    /// Follows a link of this node's slot. A gap has no links.
    #[inline]
    fn linked(self, link: Link) -> Siblings<'t> {
        Siblings { tree: self.tree, next: if self.is_gap { NO_SLOT } else { self.tree.slots.follow(self.slot, link) } }
    }

    /// What [`stored`](Self::stored) takes to give this node again.
    pub(crate) fn id(self) -> SlotId {
        self.slot
    }

    /// What the node is.
    pub fn kind(self) -> Kind {
        self.kind
    }

    /// The node's byte offsets in the text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The node's source text, with its quotes and escapes as they are written.
    #[inline]
    pub fn text(self) -> &'t str {
        &self.tree.text[self.range()]
    }

    /// The same as bytes, which are quicker to get.
    #[inline]
    pub(crate) fn bytes(self) -> &'t [u8] {
        &self.tree.text.as_bytes()[self.range()]
    }

    /// The node that holds this one. The root has none.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        let parent = if self.is_gap { self.slot } else { self.tree.slots.parent(self.slot) };
        (parent != NO_SLOT).then(|| Self::stored(self.tree, parent))
    }

    /// This node, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        iter::successors(Some(self), |node| node.parent())
    }

    /// The children in order, blanks and comments included. Together they cover the node.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let (filler, mut stored, mut covered) = (self.kind.filler(), self.stored_children(), self.start);
        iter::from_fn(move || {
            let gap_end = self.tree.slots.try_get(stored.next).map_or(self.end, |next| next.start);
            let child = match filler {
                Some(kind) if covered < gap_end => Self { is_gap: true, kind, start: covered, end: gap_end, ..self },
                _ => stored.next()?,
            };
            covered = child.end;
            Some(child)
        })
    }

    /// This node and everything inside it, each node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let (mut first, mut open) = (Some(self), Vec::new());
        iter::from_fn(move || {
            let node = match first.take() {
                Some(node) => node,
                None => loop {
                    match Iterator::next(open.last_mut()?) {
                        Some(child) => break child,
                        None => open.pop(),
                    };
                },
            };
            if !node.kind.is_leaf() {
                open.push(node.children());
            }
            Some(node)
        })
    }

    /// The leaves in order. Joined, their texts are the node's text.
    pub fn leaves(self) -> impl Iterator<Item = Self> {
        self.descendants().filter(|node| node.kind.is_leaf())
    }

    /// The leaf that holds the byte at `offset`.
    pub fn leaf_at(self, offset: usize) -> Option<Self> {
        let inside = |node: &Self| node.children().find(|child| child.range().contains(&offset));
        iter::successors(inside(&self), inside).last()
    }

    /// The children but the gaps, which makes this the fast way down a tree.
    #[inline]
    pub(crate) fn stored_children(self) -> Siblings<'t> {
        self.linked(Link::FirstChild)
    }

    #[inline(always)]
    pub(crate) fn has_stored_children(self) -> bool {
        self.stored_children().next != NO_SLOT
    }

    /// The stored children of the parent that come after this one.
    #[inline]
    pub(crate) fn later_siblings(self) -> Siblings<'t> {
        self.linked(Link::NextSibling)
    }

    /// The descendants but the gaps.
    pub(crate) fn stored_descendants(self) -> impl Iterator<Item = Self> {
        self.pruned_descendants(|_| true)
    }

    /// This node, and the stored descendants that are wanted and lie in no unwanted one.
    pub(crate) fn pruned_descendants(self, is_wanted: impl Fn(Self) -> bool) -> impl Iterator<Item = Self> {
        let (mut siblings, mut outer) = (self.stored_children(), Vec::new());
        iter::once(self).chain(iter::from_fn(move || {
            loop {
                match siblings.next() {
                    None => siblings.next = outer.pop()?,
                    Some(node) if is_wanted(node) => {
                        let first_child = node.stored_children().next;
                        if first_child != NO_SLOT {
                            outer.push(std::mem::replace(&mut siblings.next, first_child));
                        }
                        return Some(node);
                    }
                    Some(_) => {}
                }
            }
        }))
    }

    /// The stored nodes of the whole tree whose kinds are wanted, in no order. This is much faster than a walk.
    ///
    /// There are none unless this is the root, and of a tree that is all in one language.
    #[inline]
    pub(crate) fn search(self, is_wanted: impl Fn(Kind) -> bool) -> Option<impl Iterator<Item = Self>> {
        let tree = self.tree;
        (self == tree.root() && tree.foreign.is_empty() && !is_wanted(Kind::Blank))
            .then(|| tree.slots.search(is_wanted).map(move |slot| Self::of_slot(tree, slot)))
    }

    /// The stored descendants of one kind, in no order.
    pub(crate) fn find_all(self, kind: Kind) -> impl Iterator<Item = Self> {
        let searched = self.search(move |other| other == kind);
        let walked = searched.is_none().then(|| self.stored_descendants().filter(move |node| node.kind == kind));
        searched.into_iter().flatten().chain(walked.into_iter().flatten())
    }

    /// The functions that are defined anywhere in this node, in no order.
    pub(crate) fn functions(self) -> Vec<Self> {
        if self != self.tree.root() {
            return self.find_all(Kind::Function).collect();
        }
        let noted = self.tree.functions.iter().map(|&id| Self::stored(self.tree, id));
        noted.filter(|node| node.kind == Kind::Function).collect()
    }

    /// How many nodes the whole tree stores.
    pub(crate) fn tree_size(self) -> usize {
        self.tree.slots.len()
    }

    #[inline]
    pub(crate) fn children_of(self, kind: Kind) -> impl Iterator<Item = Self> + Clone {
        self.stored_children().only(move |other| other == kind)
    }

    #[inline]
    pub(crate) fn child(self, kind: Kind) -> Option<Self> {
        self.stored_children().find(|child| child.kind == kind)
    }

    /// Whether this is a program in POSIX sh that another language holds.
    pub(crate) fn is_foreign(self) -> bool {
        self.kind == Kind::Program && self.tree.foreign.binary_search(&self.slot).is_ok()
    }

    /// The body of the here-document that this node announces.
    pub(crate) fn heredoc_body(self) -> Option<Self> {
        let found = self.tree.heredocs.binary_search_by_key(&self.slot, |&(marker, _)| marker).ok()?;
        Some(Self::stored(self.tree, self.tree.heredocs[found].1))
    }
}

/// A stored node and those that follow it in its parent.
#[derive(Clone)]
pub(crate) struct Siblings<'t> {
    tree: &'t Tree,
    next: SlotId,
}

impl<'t> Siblings<'t> {
    /// Those whose kinds are wanted. `filter` would do, but the release build cannot inline its call of the closure.
    #[inline]
    pub(crate) fn only(mut self, is_wanted: impl Fn(Kind) -> bool + Clone) -> impl Iterator<Item = Node<'t>> + Clone {
        iter::from_fn(move || self.find(|sibling| is_wanted(sibling.kind)))
    }
}

impl<'t> Iterator for Siblings<'t> {
    type Item = Node<'t>;

    #[inline]
    fn next(&mut self) -> Option<Node<'t>> {
        let slot = self.tree.slots.try_get(self.next)?;
        self.next = self.tree.slots.follow(slot.id, Link::NextSibling);
        Some(Node::of_slot(self.tree, slot))
    }
}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tree, other.tree)
            && (self.slot, self.is_gap, self.start) == (other.slot, other.is_gap, other.start)
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {:?}", self.kind.name(), self.range())?;
        if self.kind.is_leaf() {
            write!(formatter, " {:?}", self.text())?;
        }
        Ok(())
    }
}
