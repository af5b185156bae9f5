//! The programs that words hold.

use std::collections::HashSet;
use std::ops::Range;

use super::grammar::rule;
use super::tokens::{Lexer, Program};
use crate::glue::{Costly, RuleId, TokenSource};
use crate::source::Excerpt;
use crate::syntax::{Checkpoint, Code, Kind};

const TOO_MUCH_REREADING: &str = "too many double parentheses turn out to be no arithmetic";

/// What has come of reading `((` and `$((` as arithmetic.
#[derive(Default)]
pub(super) struct Attempts {
    /// The failures, by their distance from the end, which aliases before them do not change. Without these, each level
    /// of `$(( $(( …` would double the time.
    failures: HashSet<usize>,
    /// While a copy of a part is read: the length of the script's text after that part.
    beyond: usize,
    has_given_up: bool,
}

impl Attempts {
    pub(super) fn give_up(&mut self) {
        self.has_given_up = true;
    }
}

impl Lexer<'_> {
    /// Parses from the `$(`, `<(` or `>(` at the cursor to its `)`.
    pub(super) fn parse_nested_program(&mut self) {
        let outer = std::mem::replace(&mut self.program, Program::nested());
        self.drive_nested();
        let inner = std::mem::replace(&mut self.program, outer);
        if self.dialect.is_bash() {
            self.program.heredocs.adopt(inner.heredocs);
        }
    }

    pub(super) fn read_arithmetic_or_commands(&mut self) {
        if !self.try_arithmetic(rule::ARITHMETIC) {
            self.read(rule::COMMANDS_INSTEAD);
        }
    }

    /// Reads `rule`, and tells whether that stands. If not, everything is as it was before.
    pub(super) fn try_arithmetic(&mut self, rule: RuleId) -> bool {
        let start = self.scanner.cursor;
        let distance = self.scanner.text.len() - start + self.attempts.beyond;
        if self.attempts.failures.contains(&distance) {
            return false;
        }
        let (checkpoint, substitutions) = (self.scanner.builder().checkpoint(), self.substitutions.checkpoint());
        self.read(rule);
        if !std::mem::take(&mut self.attempts.has_given_up) {
            return true;
        }
        // A fault in an inner expansion is final.
        if self.scanner.builder().diagnostics_since(checkpoint).iter().any(|found| found.is_error()) {
            self.scanner.take(Kind::Invalid, self.scanner.rest().ceil_char_boundary(1));
            return true;
        }
        self.attempts.failures.insert(distance);
        self.scanner.session.reread(start..self.scanner.cursor, TOO_MUCH_REREADING);
        self.scanner.builder().roll_back(checkpoint);
        self.substitutions.roll_back(substitutions, &mut self.scanner.text);
        self.scanner.text.rewind(start);
        self.scanner.cursor = start;
        false
    }

    /// Runs `read` on a copy of `part`, which the shell parses only when it runs. So a fault in it is a warning.
    pub(super) fn read_late(&mut self, part: Range<usize>, subject: &str, read: impl FnOnce(&mut Lexer<'_>)) -> bool {
        let (checkpoint, mut excerpt) = (self.scanner.builder().checkpoint(), Excerpt::starting_at(part.start));
        excerpt.push(part.clone(), &self.scanner.text.slice(part.clone()));
        let dialect = super::Dialect { aliases: None, ..self.dialect };
        let (beyond, failures) =
            (self.attempts.beyond + self.scanner.text.len() - part.end, &mut self.attempts.failures);
        self.scanner.session.embed(&excerpt, |session| {
            let mut lexer = Lexer::new(&excerpt.text, dialect, Vec::new(), session);
            lexer.attempts = Attempts { failures: std::mem::take(failures), beyond, has_given_up: false };
            read(&mut lexer);
            *failures = lexer.attempts.failures;
        });
        !self.postpone_errors(checkpoint, Code::FailsWhenRun, &format!("{subject} will fail when it runs"))
    }

    /// Makes warnings of the errors since `checkpoint`, and tells whether there were any.
    fn postpone_errors(&mut self, checkpoint: Checkpoint, code: Code, consequence: &str) -> bool {
        let errors = self.scanner.builder().diagnostics_since(checkpoint).iter_mut().filter(|found| found.is_error());
        let postponed = errors.map(|error| {
            (error.code, error.severity) = (code, code.severity());
            error.message = format!("{consequence}: {}", error.message);
        });
        postponed.count() > 0
    }

    /// Parses the substitution from `start` to the cursor. It stays text unless it ends just there.
    pub(super) fn parse_late_substitution(&mut self, start: usize, mark: usize) {
        let (range, mut is_whole) = (start..self.scanner.cursor, false);
        self.scanner.session.reread(range.clone(), TOO_MUCH_REREADING);
        let is_sound = !self.scanner.has_swallowed_end()
            && self.read_late(range.clone(), "this substitution", |lexer| {
                lexer.parse_nested_program();
                is_whole = lexer.scanner.is_at_end() && lexer.program.heredocs.is_empty();
            });
        if !is_sound || !is_whole {
            self.scanner.builder().discard(mark);
            self.scanner.builder().leaf(Kind::Invalid, range);
        }
    }

    /// The shells parse these commands only when they run, so a fault in them is a warning.
    pub(super) fn parse_backquoted(&mut self, rule: RuleId, start: usize, mark: usize) {
        const MOST_BACKQUOTES: usize = 500_000;
        self.scanner.session.count(Costly::EmbeddedProgram, start, MOST_BACKQUOTES, "backquoted commands");
        let (mut commands, mut end) = (Excerpt::starting_at(start + 1), start + 1);
        for piece in self.scanner.session.builder.since(mark) {
            let backslash = usize::from(piece.kind() == Kind::Escape);
            commands.push(piece.range(), &self.scanner.text.slice(piece.range())[backslash..]);
            end = piece.range().end;
        }
        if end == self.scanner.cursor {
            return;
        }
        let enclosing = self.substitutions.active_within(self.scanner.text.len() - start);
        let session = &mut *self.scanner.session;
        session.builder.discard(mark);
        let checkpoint = session.builder.checkpoint();
        let dialect = self.dialect;
        let substituted = session
            .embed_program(&commands, |session| super::parse_within(&commands.text, dialect, enclosing, session));
        self.postpone_errors(checkpoint, Code::BackquoteSyntax, "these backquotes will fail when they run");
        if let Some(substituted) = substituted {
            let mut escaped = substituted.replace('\\', "\\\\").replace('`', "\\`");
            if rule == rule::BACKQUOTE_IN_QUOTES {
                escaped = escaped.replace('"', "\\\"");
            }
            self.substitutions.rewrite(start + 1..end, escaped);
        }
    }
}
