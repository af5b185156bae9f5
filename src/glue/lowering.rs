//! Lowers pairs into nodes, as the directives of the grammar say.

use std::ops::Range;

use super::{Role, RuleId, Scanner, TerminalId, TokenSource};
use crate::syntax::{DEPTH_LIMIT, Kind};

/// Some pairs make no node, so more of them may be open than the tree has levels.
const MOST_OPEN: usize = 2 * DEPTH_LIMIT;

/// A pair whose end has not been reached.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) start: usize,
    pub(super) mark: usize,
    pub(super) is_node: bool,
}

/// A pair whose nodes have been built.
pub(crate) struct Lowered {
    pub(crate) rule: RuleId,
    pub(crate) range: Range<usize>,
    pub(crate) terminal: Named,
    /// The kind of the builder's latest node, if there is one.
    pub(crate) latest: Option<Kind>,
}

/// The last `@terminal` in a pair, and where that rule ended.
type Named = Option<(TerminalId, usize)>;

/// Lowers the next pair that was read ahead, or else the first in a new match of the rule that `entry` gives.
#[inline(always)]
pub(super) fn next_pair<'a, S: TokenSource<'a>>(source: &mut S, entry: impl FnOnce(&S) -> RuleId) -> Option<Lowered> {
    if let Some(leaf) = source.scanner().lower_lone_pair() {
        return Some(leaf);
    }
    if !source.scanner().is_at_pair() {
        let entry = entry(source);
        source.scanner().read_ahead(entry)?;
    }
    // Taken apart, so that the usual way above need not pass through memory to join this one.
    let Lowered { rule, range: Range { start, end }, terminal, latest } = lower(source)?;
    Some(Lowered { rule, range: start..end, terminal, latest })
}

pub(super) fn read<'a, S: TokenSource<'a>>(source: &mut S, rule: RuleId) -> Option<Lowered> {
    if source.scanner().run(rule) { lower(source) } else { None }
}

/// Builds the nodes of the pair that starts at the next event.
#[inline(never)]
fn lower<'a, S: TokenSource<'a>>(source: &mut S) -> Option<Lowered> {
    let (outside, mut terminal) = (source.scanner().open.len(), None);
    loop {
        let ended = match source.scanner().lower_plain_pairs(outside, &mut terminal) {
            None if source.scanner().events.last()?.is_start() => {
                source.scanner().open_with_care();
                continue;
            }
            None => close_with_care(source, &mut terminal)?,
            Some(ended) => ended,
        };
        if source.scanner().open.len() == outside {
            let ((rule, start), scanner) = (ended, source.scanner());
            let latest = scanner.session.builder.latest_kind();
            return Some(Lowered { rule, range: start..scanner.cursor, terminal, latest });
        }
    }
}

/// Ends a pair that has a hook or a finding, and gives its rule and its start.
#[inline(never)]
fn close_with_care<'a, S: TokenSource<'a>>(source: &mut S, terminal: &mut Named) -> Option<(RuleId, usize)> {
    let scanner = source.scanner();
    let (rule, Open { start, mark, .. }) = (scanner.pass_event()?, *scanner.open.last()?);
    let role = scanner.grammar.words.role(rule);
    if role.hook && !scanner.session.builder.has_refused() {
        source.hook(rule, start, mark);
    }
    let scanner = source.scanner();
    let range = start..scanner.cursor;
    scanner.open.pop();
    if let Some(note) = role.note {
        scanner.report(note, range.clone());
    }
    if let Some(kind) = role.node_of(&range) {
        scanner.session.builder.wrap(kind, mark, range.clone());
    }
    role.name_terminal(terminal, range.end);
    Some((rule, start))
}

impl Role {
    /// No leaf is empty.
    #[inline(always)]
    fn node_of(&self, range: &Range<usize>) -> Option<Kind> {
        if range.is_empty() { self.empty_node() } else { self.node }
    }

    #[cold]
    fn empty_node(&self) -> Option<Kind> {
        self.node.filter(|kind| !kind.is_leaf())
    }

    #[inline(always)]
    fn name_terminal(&self, named: &mut Named, end: usize) {
        if let Some(terminal) = self.terminal {
            *named = Some((terminal, end));
        }
    }
}

impl Scanner<'_> {
    #[inline]
    fn is_at_pair(&self) -> bool {
        self.has_read_ahead() && self.events.last().is_some_and(|event| event.is_start())
    }

    /// Matches `entry` until a pair waits. There is none at the end of the text.
    #[inline(never)]
    fn read_ahead(&mut self, entry: RuleId) -> Option<()> {
        while !self.is_at_pair() {
            if self.has_read_ahead() {
                self.pass_event();
            } else if self.is_at_end() {
                return None;
            } else {
                let matched = self.run(entry) && self.pass_event().is_some();
                let next = self.events[self.floor..].last();
                if !matched || next.is_none_or(|event| !event.is_start() && event.offset() == self.cursor) {
                    self.events.truncate(self.floor);
                    self.skip_stray();
                }
            }
        }
        Some(())
    }

    /// Moves the cursor to the next event, and gives its rule.
    fn pass_event(&mut self) -> Option<RuleId> {
        let event = self.events.pop()?;
        self.cursor = self.cursor.max(event.offset());
        Some(event.rule())
    }

    /// Lowers the next pair if it is plain, holds no other and makes a leaf, as most tokens do.
    #[inline(always)]
    fn lower_lone_pair(&mut self) -> Option<Lowered> {
        let &[.., end, start] = self.events.get(self.floor..)? else { return None };
        if !start.is_start() || end.is_start() {
            return None;
        }
        let (rule, range) = (start.rule(), self.cursor.max(start.offset())..end.offset());
        let &Role { node: Some(kind), terminal, is_plain: true, .. } = self.grammar.words.role(rule) else {
            return None;
        };
        if range.is_empty() {
            return None;
        }
        self.events.truncate(self.events.len() - 2);
        self.cursor = range.end;
        self.session.builder.leaf(kind, range.clone());
        Some(Lowered { rule, terminal: terminal.map(|terminal| (terminal, range.end)), range, latest: Some(kind) })
    }

    /// Goes on until only `outside` pairs are open, and gives the rule and the start of the last that ended. It stops
    /// early at an event that needs more care.
    #[inline(always)]
    fn lower_plain_pairs(&mut self, outside: usize, terminal: &mut Named) -> Option<(RuleId, usize)> {
        let (roles, builder, open) = (self.grammar.words.roles, &mut self.session.builder, &mut self.open);
        let (mut events, mut cursor) = (&self.events[..], self.cursor);
        let ended = loop {
            let [later @ .., event] = events else { break None };
            let role = &roles[event.rule().index()];
            if !role.is_plain {
                break None;
            }
            let mut start = cursor.max(event.offset());
            match later {
                _ if !event.is_start() => {
                    let Some(opened) = open.pop() else { break None };
                    (events, cursor, start) = (later, start, opened.start);
                    if let Some(kind) = role.node_of(&(start..cursor)) {
                        builder.wrap(kind, opened.mark, start..cursor);
                    }
                }
                _ if open.len() >= MOST_OPEN => break None,
                [later @ .., end] if !end.is_start() => {
                    (events, cursor) = (later, start.max(end.offset()));
                    if let Some(kind) = role.node_of(&(start..cursor)) {
                        builder.leaf(kind, start..cursor);
                    }
                }
                _ => {
                    (events, cursor) = (later, start);
                    open.push(Open { start, mark: builder.mark(), is_node: role.node.is_some() });
                    continue;
                }
            }
            role.name_terminal(terminal, cursor);
            if open.len() == outside {
                break Some((event.rule(), start));
            }
        };
        self.cursor = cursor;
        self.events.truncate(events.len());
        ended
    }

    /// Starts a pair that may be too deep, or may go on with another rule.
    #[inline(never)]
    fn open_with_care(&mut self) {
        let Some(role) = self.pass_event().map(|rule| self.grammar.words.role(rule)) else { return };
        self.open.push(Open { start: self.cursor, mark: self.session.builder.mark(), is_node: role.node.is_some() });
        if self.open.len() > MOST_OPEN {
            self.session.builder.refuse_depth(self.cursor);
        }
        if let Some(rest) = role.resume.filter(|_| !self.session.builder.has_refused()) {
            self.run(rest);
        }
    }
}
