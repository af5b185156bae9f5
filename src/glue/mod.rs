//! What joins a pest grammar to a LALRPOP grammar and lowers both into the common tree. It knows no language.
//!
//! A language's [`TokenSource`] reads pairs with a [`Scanner`], which turns them into nodes as the grammar's
//! directives say. [`drive`] feeds the tokens to LALRPOP's tables, whose [`Actions`] wrap the nodes in larger ones.

mod actions;
mod arrange;
mod automaton;
mod driver;
mod grammar;
mod heredoc;
mod lookahead;
mod lowering;
mod matching;
mod messages;
mod recovery;
mod scanner;
mod shortcuts;
mod stand_in;
#[cfg(feature = "emitter")]
mod steps;
mod table_format;
mod token;
mod trace;
mod words_alone;

pub(crate) use actions::{Action, Actions};
pub(crate) use arrange::LONGEST_ARRANGEMENT;
pub(crate) use automaton::{Automaton, Production};
pub(crate) use grammar::{Commands, Flavour, Grammar, Note, Role, RuleId, Terminal, TerminalId, Words};
pub(crate) use heredoc::Heredoc;
pub(crate) use lowering::Lowered;
pub(crate) use matching::{Matcher, Matching, matches, pairs, traced_pairs};
pub(crate) use scanner::Scanner;
pub(crate) use shortcuts::Shortcuts;
pub(crate) use stand_in::with_stand_ins;
#[cfg(feature = "emitter")]
pub(crate) use steps::Text;
pub(crate) use token::{Expectations, Readings, Token, TokenSource};
pub(crate) use trace::Trace;
pub(crate) use words_alone::build_nodes;

use std::ops::Range;

use crate::source::Excerpt;
use crate::syntax::{Builder, DEPTH_LIMIT, Kind, SIZE_LIMIT, descend};

/// Each level of code in strings is a copy. Together they may be this many times the text, or the limit of size.
const FREE_COPIES: usize = 4;

/// Some text has to be read again in another way. Together that may be this many times the text, or a mebibyte.
const REREADINGS: usize = 8;

/// How many steps the search for repairs may take in one text, which is about two seconds.
pub(crate) const REPAIR_BUDGET: usize = 20_000_000;

/// What a language may limit the number of, as the tools need much memory for each.
#[derive(Clone, Copy)]
pub(crate) enum Costly {
    Token,
    EmbeddedProgram,
}

/// What all the parsers of one text share, the nested ones too.
pub(crate) struct Session {
    pub(crate) builder: Builder,
    pub(crate) trace: Option<Trace>,
    /// How many pairs and parsers are open around the place being read.
    depth: usize,
    /// How many more bytes the open copies of embedded code may take.
    room_for_copies: usize,
    /// How many more bytes may be read again.
    room_for_rereading: usize,
    /// How many things of each [`Costly`] sort a language has counted.
    counts: [usize; 2],
    /// How many more steps the search for repairs may take. Hopeless input then stays fast.
    pub(crate) repair_budget: usize,
}

impl Session {
    pub(crate) fn new(text_length: usize) -> Self {
        let room_for_copies = text_length.saturating_mul(FREE_COPIES).max(SIZE_LIMIT);
        let room_for_rereading = text_length.max(1 << 20).saturating_mul(REREADINGS);
        let builder = Builder::new(text_length);
        Self {
            builder,
            trace: None,
            depth: 0,
            room_for_copies,
            room_for_rereading,
            counts: [0; 2],
            repair_budget: REPAIR_BUDGET,
        }
    }

    /// Counts one of `things`, and refuses the text once it has more than `most` of them.
    pub(crate) fn count(&mut self, sort: Costly, offset: usize, most: usize, things: &str) {
        self.counts[sort as usize] += 1;
        if self.counts[sort as usize] > most {
            self.builder.refuse_amount(offset, most, things);
        }
    }

    /// Notes that `range` is read again, and refuses the text for `cause` once that has cost too much.
    pub(crate) fn reread(&mut self, range: Range<usize>, cause: &str) {
        match self.room_for_rereading.checked_sub(range.len()) {
            Some(left) => self.room_for_rereading = left,
            None => self.builder.refuse_nesting(range.start, cause),
        }
    }

    /// Runs `parse` one level further in, unless that is past the limit.
    fn deeper<S, T>(
        state: &mut S,
        session: fn(&mut S) -> &mut Self,
        offset: usize,
        parse: impl FnOnce(&mut S) -> T,
    ) -> Option<T> {
        if session(state).depth > DEPTH_LIMIT / 2 {
            session(state).builder.refuse_depth(offset);
            return None;
        }
        session(state).depth += 1;
        let result = descend(|| parse(state));
        session(state).depth -= 1;
        Some(result)
    }

    /// Lets `parse` build nodes for the text of `excerpt`, then moves them to where that text came from.
    pub(crate) fn embed<T>(&mut self, excerpt: &Excerpt, parse: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.within(excerpt, |session| Self::deeper(session, |session| session, 0, parse))
    }

    /// The same, with one program around the nodes.
    pub(crate) fn embed_program<T>(&mut self, excerpt: &Excerpt, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.within(excerpt, |session| {
            let (mark, result) = (session.builder.mark(), parse(session));
            session.builder.wrap(Kind::Program, mark, 0..excerpt.text.len());
            result
        })
    }

    fn within<T>(&mut self, excerpt: &Excerpt, parse: impl FnOnce(&mut Self) -> T) -> T {
        let (checkpoint, room) = (self.builder.checkpoint(), self.room_for_copies);
        match room.checked_sub(excerpt.text.len()) {
            Some(left) => self.room_for_copies = left,
            None => self.builder.refuse_nesting(0, "so much code cannot lie within so many strings"),
        }
        let result = parse(self);
        self.room_for_copies = room;
        self.builder.relocate(checkpoint, &excerpt.map);
        result
    }
}
