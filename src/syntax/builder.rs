//! Builds a tree from the bottom up, and gathers its diagnostics.

use std::ops::Range;

use super::arena::{Arena, Link, NO_SLOT, Slot, SlotId};
use super::{Code, DEPTH_LIMIT, Diagnostic, Kind, Parse, SIZE_LIMIT, Tree, descend};
use crate::order::Order;
use crate::source::OffsetMap;

/// How many diagnostics one text may have. Errors may go on to twice as many, so that warnings cannot hide them.
pub(crate) const FINDINGS_LIMIT: usize = 10_000;

/// The most nodes that a tree may store. A real script has one for every four or five bytes.
const NODE_LIMIT: usize = 12_000_000;

/// A finished node that has no parent yet.
#[derive(Clone, Copy)]
struct Orphan {
    id: SlotId,
    height: u32,
}

/// Nodes that were taken out of the row, to be put back one by one.
pub(crate) struct Lifted(std::vec::IntoIter<Orphan>);

/// A state of a [`Builder`] to go back to, or to tell what was added since.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    slots: usize,
    orphans: usize,
    heredocs: usize,
    diagnostics: usize,
}

/// Finished nodes wait in the order of the text until a parent wraps them. A *mark* is a place in that row.
#[derive(Default)]
pub(crate) struct Builder {
    slots: Arena,
    orphans: Vec<Orphan>,
    heredocs: Vec<(SlotId, SlotId)>,
    foreign: Vec<SlotId>,
    functions: Vec<SlotId>,
    diagnostics: Vec<Diagnostic>,
    /// Whether findings were left out.
    overflowed: bool,
    /// Why parsing was given up. It is the only diagnostic then, unless there were too many of those.
    refusal: Option<Diagnostic>,
}

impl Builder {
    pub(crate) fn new(text_length: usize) -> Self {
        // Growing would copy the arena, whereas room that is never used is never paged in.
        let room = (text_length / 2).min(NODE_LIMIT + 1);
        let mut builder = Self { slots: Arena::with_capacity(room), ..Self::default() };
        if text_length > SIZE_LIMIT {
            builder.refuse_size(0);
        }
        builder
    }

    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.orphans.len()
    }

    #[inline]
    pub(crate) fn id(&self, mark: usize) -> SlotId {
        self.orphans[mark].id
    }

    #[inline]
    pub(crate) fn get(&self, mark: usize) -> Slot {
        self.slots.get(self.id(mark))
    }

    #[inline]
    pub(crate) fn last(&self) -> Slot {
        self.get(self.mark() - 1)
    }

    #[inline]
    pub(crate) fn latest_kind(&self) -> Option<Kind> {
        Some(self.slots.try_get(self.orphans.last()?.id)?.kind)
    }

    /// The nodes that wait from `mark` on.
    pub(crate) fn since(&self, mark: usize) -> impl DoubleEndedIterator<Item = Slot> {
        self.orphans[mark..].iter().map(|orphan| self.slots.get(orphan.id))
    }

    /// The waiting nodes from the latest back to `mark`, each followed by everything inside it.
    pub(crate) fn latest(&self, mark: usize) -> impl Iterator<Item = Slot> {
        self.since(mark).rev().flat_map(move |orphan| {
            let mut open = Vec::new();
            std::iter::successors(Some(orphan), move |node| {
                open.push(self.children(*node));
                loop {
                    match open.last_mut()?.next() {
                        Some(next) => break Some(next),
                        None => open.pop(),
                    };
                }
            })
        })
    }

    pub(crate) fn children(&self, parent: Slot) -> impl Iterator<Item = Slot> {
        let linked = |slot: Slot, link| self.slots.try_get(self.slots.follow(slot.id, link));
        std::iter::successors(linked(parent, Link::FirstChild), move |&child| linked(child, Link::NextSibling))
    }

    #[inline(always)]
    pub(crate) fn leaf(&mut self, kind: Kind, range: Range<usize>) {
        let id = self.store(kind, range);
        self.orphans.push(Orphan { id, height: 1 });
    }

    /// Makes everything from `mark` on the children of a new node.
    #[inline]
    pub(crate) fn wrap(&mut self, kind: Kind, mark: usize, range: Range<usize>) {
        let parent = self.adopt(kind, mark..self.mark(), range);
        self.orphans.truncate(mark);
        self.orphans.push(parent);
    }

    /// Puts a new node in the place of `marks`, which become its children.
    #[inline(never)]
    pub(crate) fn wrap_between(&mut self, kind: Kind, marks: Range<usize>, range: Range<usize>) {
        let parent = self.adopt(kind, marks.clone(), range);
        match &mut self.orphans[marks.start..] {
            _ if marks.is_empty() => self.orphans.insert(marks.start, parent),
            [first, ..] if marks.len() == 1 => *first = parent,
            // Mostly, just the next token waits above them.
            [first, second, rest @ ..] if rest.len() + 1 == marks.len() => {
                (*first, *second) = (parent, rest[rest.len() - 1]);
                self.orphans.truncate(marks.start + 2);
            }
            _ => self.replace(marks, parent),
        }
    }

    fn replace(&mut self, marks: Range<usize>, node: Orphan) {
        self.orphans[marks.start] = node;
        self.orphans.drain(marks.start + 1..marks.end);
    }

    /// Stores a node whose children are those at `marks`. A leaf kind drops them.
    #[inline(always)]
    fn adopt(&mut self, kind: Kind, marks: Range<usize>, range: Range<usize>) -> Orphan {
        let (parent, mut height) = (self.store(kind, range.clone()), 0);
        if kind.is_leaf() {
            self.blank_out_all(marks);
        } else {
            let children = self.orphans[marks].iter().inspect(|child| height = height.max(child.height));
            self.slots.adopt(parent, children.map(|child| child.id));
        }
        if kind == Kind::Function {
            self.functions.push(parent);
        }
        if height as usize >= DEPTH_LIMIT {
            self.refuse_depth(range.start);
        }
        Orphan { id: parent, height: height + 1 }
    }

    #[inline(always)]
    fn store(&mut self, kind: Kind, range: Range<usize>) -> SlotId {
        let id = self.slots.len();
        self.slots.push(kind, range.clone());
        if id == NODE_LIMIT {
            self.refuse_amount(range.start, NODE_LIMIT, "nodes of the syntax tree");
        }
        id as SlotId
    }

    /// Gives the node at `mark` another kind and range. A leaf kind drops its children.
    pub(crate) fn recast(&mut self, mark: usize, kind: Kind, range: Range<usize>) {
        self.retag(mark, kind);
        self.slots.set_range(self.id(mark), range);
    }

    #[inline]
    fn blank_out_all(&mut self, marks: Range<usize>) {
        marks.for_each(|mark| self.blank_out(self.id(mark)));
    }

    /// A dropped node stays in the arena as a blank, so that a search of the arena for another kind does not find it.
    fn blank_out(&mut self, id: SlotId) {
        self.drop_children(id);
        self.slots.clear(id);
    }

    #[inline]
    fn drop_children(&mut self, parent: SlotId) {
        let mut child = self.slots.follow(parent, Link::FirstChild);
        while child != NO_SLOT {
            let next = self.slots.follow(child, Link::NextSibling);
            descend(|| self.blank_out(child));
            child = next;
        }
        self.slots.forget_children(parent);
    }

    #[inline]
    pub(crate) fn retag(&mut self, mark: usize, kind: Kind) {
        let id = self.id(mark);
        self.slots.set_kind(id, kind);
        if kind.is_leaf() {
            self.drop_children(id);
        }
    }

    /// Makes the latest node the only child of `host`, which is the node at `mark` or its child.
    pub(crate) fn embed(&mut self, mark: usize, host: SlotId) {
        let Some(guest) = self.orphans.pop() else { return };
        self.drop_children(host);
        self.slots.adopt(host, std::iter::once(guest.id));
        self.orphans[mark].height = guest.height + 2;
    }

    /// Forgets the nodes from `mark` on. Their text becomes a gap, unless other nodes cover it.
    pub(crate) fn discard(&mut self, mark: usize) {
        self.blank_out_all(mark..self.mark());
        self.orphans.truncate(mark);
    }

    pub(crate) fn lift(&mut self, mark: usize) -> Lifted {
        Lifted(self.orphans.split_off(mark).into_iter())
    }

    pub(crate) fn put_back(&mut self, lifted: &mut Lifted) -> Option<Slot> {
        self.orphans.push(lifted.0.next()?);
        Some(self.last())
    }

    pub(crate) fn link_heredoc(&mut self, marker: SlotId, body: SlotId) {
        self.heredocs.push((marker, body));
    }

    /// Notes that the latest node is a program in POSIX sh.
    pub(crate) fn mark_foreign(&mut self) {
        self.foreign.push(self.id(self.mark() - 1));
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < if diagnostic.is_error() { 2 * FINDINGS_LIMIT } else { FINDINGS_LIMIT } {
            self.diagnostics.push(diagnostic);
        } else if diagnostic.is_error() {
            self.refusal.get_or_insert(too_many_findings(diagnostic.range.start));
        } else {
            self.overflowed = true;
        }
    }

    #[inline]
    pub(crate) fn has_findings(&self) -> bool {
        !self.diagnostics.is_empty()
    }

    pub(crate) fn diagnostics_since(&mut self, checkpoint: Checkpoint) -> &mut [Diagnostic] {
        &mut self.diagnostics[checkpoint.diagnostics..]
    }

    #[cold]
    pub(crate) fn refuse_depth(&mut self, offset: usize) {
        self.refuse_nesting(offset, &format!("the limit is {DEPTH_LIMIT} levels of the syntax tree"));
    }

    #[cold]
    pub(crate) fn refuse_nesting(&mut self, offset: usize, cause: &str) {
        let message = format!("this is nested too deeply: {cause}");
        self.refusal.get_or_insert(Diagnostic::new(Code::TooDeep, offset..offset, message));
    }

    #[cold]
    pub(crate) fn refuse_size(&mut self, offset: usize) {
        let message = format!("the input is too large: the limit is {} MiB", SIZE_LIMIT >> 20);
        self.refusal.get_or_insert(Diagnostic::new(Code::TooLarge, offset..offset, message));
    }

    #[cold]
    pub(crate) fn refuse_amount(&mut self, offset: usize, most: usize, things: &str) {
        let message = format!("the input is too large: the limit is {most} {things}");
        self.refusal.get_or_insert(Diagnostic::new(Code::TooLarge, offset..offset, message));
    }

    /// Whether a limit was passed, after which nothing more should be read.
    #[inline]
    pub(crate) fn has_refused(&self) -> bool {
        self.refusal.is_some()
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            slots: self.slots.len(),
            orphans: self.orphans.len(),
            heredocs: self.heredocs.len(),
            diagnostics: self.diagnostics.len(),
        }
    }

    pub(crate) fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.roll_back_nodes(checkpoint);
        self.retain_diagnostics(checkpoint, |_| false);
    }

    pub(crate) fn roll_back_nodes(&mut self, checkpoint: Checkpoint) {
        self.slots.truncate(checkpoint.slots);
        self.orphans.truncate(checkpoint.orphans);
        self.heredocs.truncate(checkpoint.heredocs);
        for ids in [&mut self.foreign, &mut self.functions] {
            ids.truncate(ids.partition_point(|&id| (id as usize) < checkpoint.slots));
        }
    }

    pub(crate) fn retain_diagnostics(&mut self, since: Checkpoint, mut keep: impl FnMut(&mut Diagnostic) -> bool) {
        self.diagnostics.extract_if(since.diagnostics.., |diagnostic| !keep(diagnostic)).for_each(drop);
    }

    /// Moves what was added since `checkpoint` from the offsets of a derived text to those of its origin.
    pub(crate) fn relocate(&mut self, checkpoint: Checkpoint, map: &OffsetMap) {
        for id in checkpoint.slots as SlotId..self.slots.len() as SlotId {
            let Range { start, end } = self.slots.get(id).range();
            self.slots.set_range(id, map.offset(start)..map.offset(end));
        }
        for diagnostic in self.diagnostics[checkpoint.diagnostics..].iter_mut().chain(&mut self.refusal) {
            diagnostic.fix.take_if(|fix| !map.is_verbatim(fix.range.clone()));
            diagnostic.ranges_mut().for_each(|range| *range = map.range(range.clone()));
        }
    }

    pub(crate) fn finish(mut self, text: String) -> Parse {
        if !self.has_refused() {
            self.wrap(Kind::Program, 0, 0..text.len());
        }
        if let Some(mut refusal) = self.refusal.take() {
            let start = text.floor_char_boundary(refusal.range.start);
            refusal.range = start..text.ceil_char_boundary(start + 1);
            let whole = 0..text.floor_char_boundary(u32::MAX as usize);
            (self.slots, self.orphans, self.heredocs, self.foreign, self.functions) = Default::default();
            self.leaf(Kind::Invalid, whole.clone());
            self.wrap(Kind::Program, 0, whole);
            self.diagnostics.retain(|_| refusal.code == Code::TooManyFindings);
            self.diagnostics.push(refusal);
        } else if self.overflowed {
            self.diagnostics.push(too_many_findings(text.len()));
        }
        self.heredocs.order();
        let Self { slots, heredocs, foreign, functions, diagnostics, .. } = self;
        let mut parse = Parse { tree: Tree { text, slots, heredocs, foreign, functions }, diagnostics };
        parse.order_diagnostics();
        parse
    }
}

pub(crate) fn too_many_findings(offset: usize) -> Diagnostic {
    let message = "there are more findings than can be listed; mend these first";
    Diagnostic::new(Code::TooManyFindings, offset..offset, message)
}
