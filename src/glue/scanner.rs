//! Runs pest rules at the place being read, keeps the pairs that wait to be lowered, and reports their findings.

use std::ops::Range;

use super::lowering::Open;
use super::matching::{Event, Failure, MOST_PAIRS, run};
use super::{Grammar, Note, RuleId, Session, TerminalId, Token};
use crate::source::Spliced;
use crate::syntax::{Builder, Code, Diagnostic, Kind, quote};

pub(crate) struct Scanner<'a> {
    pub(crate) grammar: &'static Grammar,
    pub(crate) text: Spliced<'a>,
    pub(crate) session: &'a mut Session,
    /// How far nodes have been built. A nested program moves it past the offsets of the events that still wait.
    pub(crate) cursor: usize,
    /// Whether the grammar's `not-posix` findings apply.
    pub(crate) is_strict: bool,
    /// Set once something unclosed has taken the rest of the text, so that all around it is unclosed too.
    pub(super) end_is_swallowed: bool,
    /// The next event is the last.
    pub(super) events: Vec<Event>,
    /// The events below this belong to an enclosing program.
    pub(super) floor: usize,
    pub(super) open: Vec<Open>,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(grammar: &'static Grammar, text: &'a str, session: &'a mut Session) -> Self {
        let (grammar, text, events, open) = (grammar.current(), Spliced::new(text), Vec::new(), Vec::new());
        Self { grammar, text, session, cursor: 0, is_strict: false, end_is_swallowed: false, events, floor: 0, open }
    }

    #[inline]
    pub(crate) fn builder(&mut self) -> &mut Builder {
        &mut self.session.builder
    }

    #[inline]
    pub(crate) fn rest(&self) -> &str {
        self.text.rest(self.cursor)
    }

    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.cursor >= self.text.len() || self.session.builder.has_refused()
    }

    pub(crate) fn has_swallowed_end(&self) -> bool {
        self.end_is_swallowed
    }

    /// Leaves later syntax errors unreported, after a mistake that makes them meaningless.
    pub(crate) fn silence(&mut self) {
        self.end_is_swallowed = true;
    }

    /// Builds a leaf of the next `length` bytes.
    pub(crate) fn take(&mut self, kind: Kind, length: usize) -> Range<usize> {
        let range = self.cursor..self.cursor + length;
        self.session.builder.leaf(kind, range.clone());
        self.cursor = range.end;
        range
    }

    /// The terminal that the text at `range` spells.
    #[inline]
    pub(crate) fn spelled(&self, range: Range<usize>) -> Option<TerminalId> {
        self.grammar.spelled(&self.text.slice(range))
    }

    /// A token that has no text, such as a change of indentation.
    pub(crate) fn marker(&mut self, terminal: TerminalId) -> Token {
        Token::new(terminal, self.take(Kind::Blank, 0))
    }

    /// Forgets the pairs that were read ahead, and goes on from `offset`.
    pub(crate) fn restart_at(&mut self, offset: usize) {
        self.events.truncate(self.floor);
        self.text.rewind(offset);
        self.cursor = offset;
    }

    /// Hides the waiting pairs from a nested program, until the result goes to [`resume`](Self::resume).
    pub(super) fn suspend(&mut self) -> usize {
        std::mem::replace(&mut self.floor, self.events.len())
    }

    pub(super) fn resume(&mut self, suspended: usize) {
        self.events.truncate(std::mem::replace(&mut self.floor, suspended));
    }

    #[inline]
    pub(crate) fn has_read_ahead(&self) -> bool {
        self.events.len() > self.floor
    }

    /// The pairs in a match of `rule` against `range` of the text, with their true offsets. It builds no nodes.
    pub(crate) fn inspect(&mut self, rule: RuleId, range: Range<usize>) -> Vec<(RuleId, Range<usize>)> {
        let mut pairs =
            super::traced_pairs(self.grammar, rule, &self.text.slice(range.clone()), self.session.trace.as_mut());
        for (_, found) in &mut pairs {
            *found = range.start + found.start..range.start + found.end;
        }
        pairs
    }

    /// Reports what `rule` finds in `range` of the text.
    pub(crate) fn verify(&mut self, rule: RuleId, range: Range<usize>) {
        for (rule, range) in self.inspect(rule, range) {
            self.grammar.words.role(rule).note.inspect(|note| self.report(note, range));
        }
    }

    /// Gives `error` the words of the first rule with `@report` that `mistakes` matches at one of `starts`.
    pub(crate) fn explain(&mut self, error: &mut Diagnostic, mistakes: RuleId, starts: [usize; 2]) {
        const WINDOW: usize = 120;
        for start in starts {
            self.text.rewind(start);
            let end = start + self.text.rest(start).floor_char_boundary(WINDOW);
            let mut pairs = self.inspect(mistakes, start..end).into_iter();
            if let Some((note, range)) =
                pairs.find_map(|(rule, range)| Some((self.grammar.words.role(rule).note?, range)))
            {
                let known = note.about(range.clone(), &self.text.slice(range));
                (error.code, error.message, error.help, error.fix) = (known.code, known.message, known.help, known.fix);
                error.labels.clear();
                return;
            }
        }
    }

    /// Reports that the text ends inside what `opener` began, unless something within that was reported first.
    pub(crate) fn report_unclosed(&mut self, error: Diagnostic, opener: Range<usize>) {
        if !std::mem::replace(&mut self.end_is_swallowed, self.cursor >= self.text.len()) {
            let label = format!("this {} is never closed", quote(&self.text.slice(opener.clone())));
            self.session.builder.report(error.label(opener, label));
        }
    }

    #[cold]
    pub(super) fn report(&mut self, note: &Note, range: Range<usize>) {
        if note.code == Code::NotPosix && !self.is_strict {
            return;
        }
        let matched = self.text.slice(range.clone());
        let mut diagnostic = note.about(range.clone(), &matched);
        if diagnostic.is_error() && matched.contains("\\\n") {
            diagnostic = diagnostic.label(range.end..range.end, "its line continuations lead to here");
        }
        match self.open.iter().rfind(|open| open.is_node) {
            Some(&open) if note.code == Code::Unclosed => self.report_unclosed(diagnostic, self.opener(open)),
            _ => self.session.builder.report(diagnostic),
        }
    }

    /// The delimiter that an open node starts with.
    fn opener(&self, open: Open) -> Range<usize> {
        let first_content = self
            .session
            .builder
            .since(open.mark)
            .find(|child| child.kind() != Kind::Name || child.range().start > open.start + 1);
        let end = first_content.map_or(self.cursor, |child| child.range().start);
        // Text that is not parsed yet has no node to tell where the delimiter ends.
        let content = self.text.slice(open.start..end).find('(').filter(|_| first_content.is_none());
        open.start..content.map_or(end, |parenthesis| open.start + parenthesis + 1)
    }

    /// Adds the events of a match of `rule` at the cursor.
    pub(super) fn run(&mut self, rule: RuleId) -> bool {
        let (cursor, known) = (self.cursor, self.events.len());
        let outcome = run(self.grammar, rule, self.text.rest(cursor), &mut self.events, self.session.trace.as_mut());
        match outcome {
            Err(Failure::TooDeep) => self.session.builder.refuse_depth(cursor),
            Err(Failure::TooLarge) => self.session.builder.refuse_amount(cursor, MOST_PAIRS, "parts in one word"),
            _ => {}
        }
        let added = &mut self.events[known..];
        added.reverse();
        added.iter_mut().for_each(|event| *event = event.moved_by(cursor));
        outcome.is_ok()
    }

    /// Steps over a character that no rule takes, so that no grammar can make the parser hang.
    #[cold]
    pub(crate) fn skip_stray(&mut self) {
        let Some(stray) = self.rest().chars().next() else { return };
        let range = self.take(Kind::Invalid, stray.len_utf8());
        let message = format!("unexpected {}", quote(stray.encode_utf8(&mut [0; 4])));
        self.session.builder.report(Diagnostic::new(Code::UnexpectedToken, range, message));
    }
}
