//! Where nodes are stored: one flat row, which drops without recursion and can cross threads.
//!
//! Blanks, delimiters and plain text are not stored. They are the gaps between the nodes that are.

use std::ops::Range;

use foldhash::HashMap;

use super::{Kind, set_bits};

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

/// The link is among the [`FarLinks`]. Only one that spans a huge node needs that.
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
struct FarLinks(HashMap<(SlotId, Link), SlotId>);

impl FarLinks {
    /// What the node `id` has to store to lead to `target`.
    #[inline(always)]
    fn distance(&mut self, id: SlotId, link: Link, target: SlotId) -> Distance {
        match Distance::try_from(target.wrapping_sub(id) as i32) {
            Ok(distance) if distance != FAR => distance,
            _ => self.add(id, link, target),
        }
    }

    #[cold]
    #[inline(never)]
    fn add(&mut self, id: SlotId, link: Link, target: SlotId) -> Distance {
        self.0.insert((id, link), target);
        FAR
    }

    #[cold]
    #[inline(never)]
    fn target(&self, id: SlotId, link: Link) -> SlotId {
        self.0[&(id, link)]
    }
}

#[derive(Clone, Default)]
pub(super) struct Arena {
    records: Vec<Record>,
    far_links: FarLinks,
}

impl Arena {
    pub(super) fn with_capacity(nodes: usize) -> Self {
        Self { records: Vec::with_capacity(nodes), far_links: FarLinks::default() }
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

    /// The nodes whose kinds are wanted, in the order in which they were stored.
    ///
    /// Those of a block are first marked as the bits of one number, since a branch for each node is often mispredicted.
    #[inline]
    pub(super) fn search(&self, is_wanted: impl Fn(Kind) -> bool) -> impl Iterator<Item = Slot> {
        let blocks = self.records.chunks(u64::BITS as usize).zip((0..).step_by(u64::BITS as usize));
        blocks.flat_map(move |(block, first_id): (_, SlotId)| {
            let marks = block.iter().rev().fold(0, |marks, record| marks << 1 | u64::from(is_wanted(record.kind)));
            set_bits(marks).map(move |index| block[index].slot(first_id + index as SlotId))
        })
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
            FAR => self.far_links.target(id, link),
            distance => id.wrapping_add_signed(distance.into()),
        }
    }

    /// Stores a node that has no links yet.
    #[inline(always)]
    pub(super) fn push(&mut self, kind: Kind, range: Range<usize>) {
        self.records.push(Record::new(kind, range));
    }

    /// Makes `children`, which have no parent yet, the children of `parent`.
    #[inline(always)]
    pub(super) fn adopt(&mut self, parent: SlotId, children: impl DoubleEndedIterator<Item = SlotId>) {
        let (records, mut children) = (&mut self.records[..], children.rev());
        let Some(mut later) = children.next() else { return };
        records[later as usize].parent = three_bytes(parent);
        for child in children {
            let distance = self.far_links.distance(child, Link::NextSibling, later);
            let record = &mut records[child as usize];
            (record.parent, record.links[Link::NextSibling as usize], later) = (three_bytes(parent), distance, child);
        }
        let distance = self.far_links.distance(parent, Link::FirstChild, later);
        records[parent as usize].links[Link::FirstChild as usize] = distance;
    }

    #[inline(always)]
    pub(super) fn forget_children(&mut self, parent: SlotId) {
        self.records[parent as usize].links[Link::FirstChild as usize] = UNLINKED;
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
        for distance in [1, 32_767, 32_768, 32_769, 65_536, MIDDLE] {
            for (child, sibling) in [(MIDDLE - distance, MIDDLE + distance), (MIDDLE + distance, MIDDLE - distance)] {
                let (mut arena, parent) = (Arena::default(), 2 * MIDDLE + 1);
                (0..=parent).for_each(|_| arena.push(Kind::Word, 0..0));
                arena.adopt(MIDDLE, [child].into_iter());
                arena.adopt(parent, [MIDDLE, sibling].into_iter());
                assert_eq!(arena.follow(MIDDLE, Link::FirstChild), child);
                assert_eq!(arena.follow(MIDDLE, Link::NextSibling), sibling);
                assert_eq!(arena.follow(sibling, Link::NextSibling), NO_SLOT);
                assert_eq!([child, sibling].map(|id| arena.parent(id)), [MIDDLE, parent]);
            }
        }
    }

    #[test]
    fn a_node_takes_16_bytes() {
        assert_eq!(size_of::<Record>(), 16);
    }
}
