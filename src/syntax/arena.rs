//! Where nodes are stored: one flat row, which drops without recursion and can cross threads.
//!
//! Blanks, delimiters and plain text are not stored. They are the gaps between the nodes that are.

use std::ops::Range;

use foldhash::HashMap;

use super::Kind;

/// A place in the [`Arena`].
pub(crate) type SlotId = u32;

/// The largest number that fits in three bytes.
pub(super) const NO_SLOT: SlotId = (1 << 24) - 1;

/// A copy of what a stored node says about itself.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub(crate) id: SlotId,
    pub(super) kind: Kind,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Slot {
    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    #[inline]
    pub(crate) fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Link {
    FirstChild,
    NextSibling,
}

/// How far away a linked node is stored.
type Distance = i16;

const UNLINKED: Distance = 0;

/// The link is in the table of far ones. Only a link that spans a huge node needs that.
const FAR: Distance = Distance::MIN;

/// A node in 16 bytes.
#[derive(Clone, Copy)]
#[repr(C)]
struct Record {
    start: u32,
    end: u32,
    parent: [u8; 3],
    kind: Kind,
    /// Indexed by [`Link`].
    links: [Distance; 2],
}

impl Record {
    #[inline(always)]
    fn new(kind: Kind, range: Range<usize>) -> Self {
        let (start, end, parent) = (range.start as u32, range.end as u32, three_bytes(NO_SLOT));
        Self { start, end, parent, kind, links: [UNLINKED; 2] }
    }

    #[inline(always)]
    fn slot(&self, id: SlotId) -> Slot {
        Slot { id, kind: self.kind, start: self.start, end: self.end }
    }
}

#[inline(always)]
fn three_bytes(id: SlotId) -> [u8; 3] {
    let [low @ .., _] = id.to_le_bytes();
    low
}

#[derive(Clone, Default)]
pub(super) struct Arena {
    records: Vec<Record>,
    far_links: HashMap<(SlotId, Link), SlotId>,
}

impl Arena {
    pub(super) fn with_capacity(nodes: usize) -> Self {
        Self { records: Vec::with_capacity(nodes), far_links: HashMap::default() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.records.len()
    }

    #[inline(always)]
    pub(super) fn get(&self, id: SlotId) -> Slot {
        self.records[id as usize].slot(id)
    }

    /// There is none for [`NO_SLOT`].
    #[inline(always)]
    pub(super) fn try_get(&self, id: SlotId) -> Option<Slot> {
        self.records.get(id as usize).map(|record| record.slot(id))
    }

    /// All the nodes, in the order in which they were stored.
    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = Slot> {
        self.records.iter().enumerate().map(|(id, record)| record.slot(id as SlotId))
    }

    #[inline(always)]
    pub(super) fn parent(&self, id: SlotId) -> SlotId {
        // With the kind as the fourth byte, this is a single load.
        let Record { parent: [low, middle, high], kind, .. } = self.records[id as usize];
        SlotId::from_le_bytes([low, middle, high, kind as u8]) & NO_SLOT
    }

    #[inline(always)]
    pub(super) fn follow(&self, id: SlotId, link: Link) -> SlotId {
        match self.records[id as usize].links[link as usize] {
            UNLINKED => NO_SLOT,
            FAR => self.follow_far(id, link),
            distance => id.wrapping_add_signed(distance.into()),
        }
    }

    #[cold]
    #[inline(never)]
    fn follow_far(&self, id: SlotId, link: Link) -> SlotId {
        self.far_links[&(id, link)]
    }

    /// Stores a node that has no links yet.
    #[inline(always)]
    pub(super) fn push(&mut self, kind: Kind, range: Range<usize>) {
        self.records.push(Record::new(kind, range));
    }

    #[inline(always)]
    pub(super) fn link(&mut self, id: SlotId, link: Link, target: SlotId) {
        self.records[id as usize].links[link as usize] = match Distance::try_from(target.wrapping_sub(id) as i32) {
            Ok(distance) if distance != FAR => distance,
            _ => self.link_far(id, link, target),
        };
    }

    #[cold]
    #[inline(never)]
    fn link_far(&mut self, id: SlotId, link: Link, target: SlotId) -> Distance {
        self.far_links.insert((id, link), target);
        FAR
    }

    #[inline(always)]
    pub(super) fn unlink(&mut self, id: SlotId, link: Link) {
        self.records[id as usize].links[link as usize] = UNLINKED;
    }

    #[inline(always)]
    pub(super) fn set_parent(&mut self, id: SlotId, parent: SlotId) {
        self.records[id as usize].parent = three_bytes(parent);
    }

    #[inline(always)]
    pub(super) fn set_kind(&mut self, id: SlotId, kind: Kind) {
        self.records[id as usize].kind = kind;
    }

    pub(super) fn set_range(&mut self, id: SlotId, range: Range<usize>) {
        let record = &mut self.records[id as usize];
        (record.start, record.end) = (range.start as u32, range.end as u32);
    }

    /// Makes a node an empty blank without links.
    pub(super) fn clear(&mut self, id: SlotId) {
        self.records[id as usize] = Record::new(Kind::Blank, 0..0);
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.records.truncate(length);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_leads_to_its_target_at_any_distance() {
        const MIDDLE: SlotId = 70_000;
        let mut arena = Arena::default();
        (0..=2 * MIDDLE).for_each(|_| arena.push(Kind::Word, 0..0));
        for distance in [1, 32_767, 32_768, 32_769, 65_536, MIDDLE] {
            for (child, sibling) in [(MIDDLE - distance, MIDDLE + distance), (MIDDLE + distance, MIDDLE - distance)] {
                arena.link(MIDDLE, Link::FirstChild, child);
                arena.link(MIDDLE, Link::NextSibling, sibling);
                assert_eq!(arena.follow(MIDDLE, Link::FirstChild), child);
                assert_eq!(arena.follow(MIDDLE, Link::NextSibling), sibling);
            }
        }
        arena.unlink(MIDDLE, Link::FirstChild);
        assert_eq!(arena.follow(MIDDLE, Link::FirstChild), NO_SLOT);
    }

    #[test]
    fn a_node_takes_16_bytes() {
        assert_eq!(size_of::<Record>(), 16);
    }
}
