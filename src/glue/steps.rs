//! The steps that an emitted parser is made of. Each has the meaning that pest gives it.

#![allow(dead_code, reason = "which steps are used depends on the grammars")]

use std::ops::Range;

use super::RuleId;
use super::matching::{Event, MOST_PAIRS, Matching};
use crate::syntax::{DEPTH_LIMIT, descend};

/// What [`Text::next`] gives at the end of the text.
const END: usize = 256;

/// How often rules may call themselves. Each level of the tree may take a few such calls.
const RECURSION_LIMIT: usize = 8 * DEPTH_LIMIT;

/// So many levels of recursion fit into the stack that [`descend`] keeps free.
const LEVELS_BETWEEN_CHECKS: usize = 8;

#[derive(Default)]
pub(super) struct Progress {
    /// Everything that `PUSH` has ever pushed, each with the `top` of its time. Going back only has to reset `top`.
    pushed: Vec<(Range<usize>, u32)>,
    /// One more than the place of the top entry, or 0 if the stack is empty.
    top: u32,
    depth: usize,
}

/// A state to go back to when an alternative fails.
#[derive(Clone, Copy)]
pub(crate) struct Saved {
    events: usize,
    top: u32,
}

/// The text that is matched. Each rule gets it as an argument, so that the compiler knows it to stay the same.
#[derive(Clone, Copy)]
pub(crate) struct Text<'t>(pub(crate) &'t str);

/// The function of a rule. It takes the place to match at, and gives the end of the match.
type Rule = fn(&mut Matching<'_>, Text<'_>, usize) -> Option<usize>;

impl Text<'_> {
    /// The byte at `at`, as an index into the sets of an emitted parser.
    #[inline(always)]
    pub(crate) fn next(self, at: usize) -> usize {
        self.0.as_bytes().get(at).map_or(END, |&byte| usize::from(byte))
    }

    #[inline(always)]
    pub(crate) fn has(self, at: usize, text: &[u8]) -> bool {
        self.0.as_bytes().get(at..at + text.len()) == Some(text)
    }

    pub(crate) fn has_in_any_case(self, at: usize, text: &[u8]) -> bool {
        self.0.as_bytes().get(at..at + text.len()).is_some_and(|found| found.eq_ignore_ascii_case(text))
    }

    /// The end of the character that starts at `at`.
    #[inline(always)]
    pub(crate) fn after(self, at: usize) -> usize {
        at + (self.next(at) as u8).leading_ones().max(1) as usize
    }

    /// The end of the character at `at`, if it is one that `is_wanted`.
    pub(crate) fn character(self, at: usize, is_wanted: fn(char) -> bool) -> Option<usize> {
        self.0[at..].chars().next().filter(|&next| is_wanted(next)).map(|next| at + next.len_utf8())
    }

    /// Steps over the bytes whose entry in `table` has `bit`.
    #[inline(always)]
    pub(crate) fn skip(self, mut at: usize, table: &[u8; END + 1], bit: u8) -> usize {
        let text = self.0.as_bytes();
        while at < text.len() && table[usize::from(text[at])] & bit != 0 {
            at += 1;
        }
        at
    }

    /// The place of the next `stop`, or the end of the text.
    #[inline]
    pub(crate) fn until(self, at: usize, stop: u8) -> usize {
        memchr::memchr(stop, &self.0.as_bytes()[at..]).map_or(self.0.len(), |distance| at + distance)
    }
}

impl Matching<'_> {
    #[inline(always)]
    pub(crate) fn open(&mut self, rule: RuleId, at: usize) {
        self.add(Event::new(rule, true, at));
    }

    #[inline(always)]
    pub(crate) fn close(&mut self, rule: RuleId, at: usize) {
        self.add(Event::new(rule, false, at));
    }

    #[inline(always)]
    fn add(&mut self, event: Event) {
        if self.events.len() == self.events.capacity() { self.grow_by(event) } else { self.events.push(event) }
    }

    #[cold]
    #[inline(never)]
    fn grow_by(&mut self, event: Event) {
        self.is_too_large |= self.events.len() > 2 * MOST_PAIRS;
        if !self.is_too_large {
            self.events.push(event);
        }
    }

    #[inline(always)]
    pub(crate) fn save(&self) -> Saved {
        Saved { events: self.events.len(), top: self.progress.top }
    }

    #[inline(always)]
    pub(crate) fn restore(&mut self, saved: Saved) {
        self.forget_pairs(saved);
        self.progress.top = saved.top;
    }

    /// An atomic rule has no pairs inside it.
    #[inline(always)]
    pub(crate) fn forget_pairs(&mut self, since: Saved) {
        self.events.truncate(since.events);
    }

    /// Runs a rule that may call itself. Past the limit, every such rule fails from then on.
    #[inline(always)]
    pub(crate) fn recurse(&mut self, text: Text<'_>, at: usize, rule: Rule) -> Option<usize> {
        self.progress.depth += 1;
        let needs_check = self.progress.depth.is_multiple_of(LEVELS_BETWEEN_CHECKS) || self.is_too_deep;
        let end = if needs_check { self.recurse_with_care(text, at, rule) } else { rule(self, text, at) };
        self.progress.depth -= 1;
        end
    }

    #[cold]
    fn recurse_with_care(&mut self, text: Text<'_>, at: usize, rule: Rule) -> Option<usize> {
        self.is_too_deep |= self.progress.depth > RECURSION_LIMIT;
        if self.is_too_deep { None } else { descend(|| rule(self, text, at)) }
    }

    #[inline(always)]
    pub(crate) fn has_pushed(&self) -> bool {
        self.progress.top != 0
    }

    pub(crate) fn push(&mut self, text: Range<usize>) {
        self.progress.pushed.push((text, self.progress.top));
        self.progress.top = self.progress.pushed.len() as u32;
    }

    /// The stack, from the top down.
    fn stack(&self) -> impl Iterator<Item = &(Range<usize>, u32)> {
        let entry = |top: u32| self.progress.pushed.get((top as usize).checked_sub(1)?);
        std::iter::successors(entry(self.progress.top), move |(_, below)| entry(*below))
    }

    fn repeat(&self, at: usize, pushed: &Range<usize>) -> Option<usize> {
        Text(self.text).has(at, &self.text.as_bytes()[pushed.clone()]).then_some(at + pushed.len())
    }

    pub(crate) fn peek(&self, at: usize) -> Option<usize> {
        self.repeat(at, &self.stack().next()?.0)
    }

    pub(crate) fn pop(&mut self, at: usize) -> Option<usize> {
        let end = self.peek(at)?;
        self.drop_top(end)
    }

    pub(crate) fn drop_top(&mut self, at: usize) -> Option<usize> {
        let below = self.stack().next()?.1;
        self.progress.top = below;
        Some(at)
    }

    /// `PEEK[0..count]`: the lowest entries, from the bottom up.
    #[inline(always)]
    pub(crate) fn peek_lowest(&self, at: usize, count: usize) -> Option<usize> {
        if self.progress.top == 0 && count > 0 { None } else { self.repeat_lowest(at, count) }
    }

    #[cold]
    fn repeat_lowest(&self, at: usize, count: usize) -> Option<usize> {
        let stack: smallvec::SmallVec<[_; 4]> = self.stack().collect();
        stack[stack.len().checked_sub(count)?..].iter().rev().try_fold(at, |at, (pushed, _)| self.repeat(at, pushed))
    }
}
