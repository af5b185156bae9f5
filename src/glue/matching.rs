//! One run of a pest rule on a text. It is all that the glue knows of how a `.pest` file is run.
//!
//! pest_derive's parsers and pest_vm hand their pairs to [`Matching::record`]. The parsers that the build emits write
//! them one by one, with the steps in `steps.rs`.

use std::ops::Range;

use pest::error::{Error, ErrorVariant};
use pest::iterators::Pairs;
use smallvec::SmallVec;

use super::{Grammar, RuleId, Trace};

/// One end of a pair. It is one number, which is quicker to write and to move than three fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Event(u64);

impl Event {
    const START: u64 = 1 << 16;

    #[inline(always)]
    pub(super) fn new(rule: RuleId, is_start: bool, offset: usize) -> Self {
        Self(u64::from(rule.0) | if is_start { Self::START } else { 0 }).moved_by(offset)
    }

    #[inline(always)]
    pub(super) fn moved_by(self, distance: usize) -> Self {
        Self(self.0 + ((distance as u64) << 32))
    }

    #[inline]
    pub(super) fn rule(self) -> RuleId {
        RuleId(self.0 as u16)
    }

    #[inline]
    pub(super) fn is_start(self) -> bool {
        self.0 & Self::START != 0
    }

    #[inline]
    pub(super) fn offset(self) -> usize {
        (self.0 >> 32) as usize
    }
}

/// The rules of a `.pest` file, in a form that can be run.
pub(crate) trait Matcher: Sync {
    /// Matches `rule` at the start of the text, and tells whether it did.
    fn run(&self, rule: RuleId, matching: &mut Matching<'_>) -> bool;
}

impl Matcher for () {
    fn run(&self, _: RuleId, _: &mut Matching<'_>) -> bool {
        false
    }
}

pub(crate) struct Matching<'t> {
    pub(crate) text: &'t str,
    /// New events go after those that are there, in the order of the text.
    pub(crate) events: Vec<Event>,
    pub(super) is_too_deep: bool,
    pub(super) is_too_large: bool,
    #[cfg(feature = "emitter")]
    pub(super) progress: super::steps::Progress,
}

/// The most pairs that may wait at once. A match takes a few lines at most, so only a huge word has so many.
pub(super) const MOST_PAIRS: usize = 500_000;

/// Enough for a word that is nested as deeply as the tree may be, also without optimisation.
const DEEP_STACK: usize = 32 << 20;

impl<'t> Matching<'t> {
    #[inline]
    pub(crate) fn new(text: &'t str, events: Vec<Event>) -> Self {
        Self {
            text,
            events,
            is_too_deep: false,
            is_too_large: false,
            #[cfg(feature = "emitter")]
            progress: Default::default(),
        }
    }

    /// Takes over the pairs that one of pest's own parsers gives, and tells whether it matched.
    #[allow(dead_code, reason = "the emitted parsers do without it, unless a grammar falls back to pest_derive")]
    pub(crate) fn record<'p, R: pest::RuleType>(
        &mut self,
        parse: impl Fn() -> Result<Pairs<'p, R>, Error<R>>,
        id_of: impl Fn(R) -> RuleId,
    ) -> bool {
        let is_out_of_stack = |parsed: &Result<_, Error<R>>| {
            matches!(parsed, Err(Error { variant: ErrorVariant::CustomError { .. }, .. }))
        };
        let mut parsed = parse();
        // What is accepted must not depend on how much stack the caller happens to have.
        if is_out_of_stack(&parsed) {
            parsed = stacker::grow(DEEP_STACK, parse);
            self.is_too_deep = is_out_of_stack(&parsed);
        }
        let Ok(pairs) = parsed else { return false };
        self.events.extend(pairs.tokens().map(|token| {
            let (pest::Token::Start { rule, pos } | pest::Token::End { rule, pos }) = &token;
            Event::new(id_of(*rule), matches!(token, pest::Token::Start { .. }), pos.pos())
        }));
        true
    }
}

pub(super) enum Failure {
    NoMatch,
    TooDeep,
    TooLarge,
}

/// Adds the events of a match of `rule` at the start of `text` to `events`.
#[inline(always)]
pub(super) fn run(
    grammar: &Grammar,
    rule: RuleId,
    text: &str,
    events: &mut Vec<Event>,
    trace: Option<&mut Trace>,
) -> Result<(), Failure> {
    if let Some(trace) = trace {
        trace.call(grammar, rule, text);
    }
    let (known, mut matching) = (events.len(), Matching::new(text, std::mem::take(events)));
    let has_matched = grammar.words.matcher.run(rule, &mut matching);
    *events = matching.events;
    let failure = match has_matched {
        _ if matching.is_too_deep => Failure::TooDeep,
        _ if matching.is_too_large || events.len() > 2 * MOST_PAIRS => Failure::TooLarge,
        true => return Ok(()),
        false => Failure::NoMatch,
    };
    events.truncate(known);
    Err(failure)
}

/// Whether `rule` matches at the start of `text`.
pub(crate) fn matches(grammar: &'static Grammar, rule: RuleId, text: &str) -> bool {
    grammar.current().words.matcher.run(rule, &mut Matching::new(text, Vec::new()))
}

/// The pairs inside a match of `rule` at the start of `text`, outer ones first. It builds no nodes.
pub(crate) fn pairs(grammar: &'static Grammar, rule: RuleId, text: &str) -> Vec<(RuleId, Range<usize>)> {
    traced_pairs(grammar, rule, text, None)
}

/// The same for a match that is part of a parse, and so belongs in its trace.
pub(crate) fn traced_pairs(
    grammar: &'static Grammar,
    rule: RuleId,
    text: &str,
    trace: Option<&mut Trace>,
) -> Vec<(RuleId, Range<usize>)> {
    const USUAL_EVENTS: usize = 32;
    let mut events = Vec::with_capacity(USUAL_EVENTS);
    _ = run(grammar.current(), rule, text, &mut events, trace);
    let (mut pairs, mut open) = (Vec::with_capacity(events.len() / 2), SmallVec::<[usize; 8]>::new());
    for event in events.iter().skip(1) {
        if event.is_start() {
            open.push(pairs.len());
            pairs.push((event.rule(), event.offset()..event.offset()));
        } else if let Some(index) = open.pop() {
            pairs[index].1.end = event.offset();
        }
    }
    pairs
}
