//! The programs that words hold.

use super::grammar::rule;
use super::tokens::{Lexer, Program};
use crate::glue::RuleId;
use crate::glue::TokenSource;
use crate::source::Excerpt;
use crate::syntax::{Code, Kind};

impl Lexer<'_> {
    /// Parses from the `$(`, `<(` or `>(` at the cursor to its `)`.
    pub(super) fn parse_nested_program(&mut self) {
        let mut nested = Program::default();
        nested.is_nested = true;
        let outer = std::mem::replace(&mut self.program, nested);
        self.drive_nested();
        self.program = outer;
    }

    /// Failures are remembered: else each level of `$(( $(( …` would double the time.
    pub(super) fn read_arithmetic_or_commands(&mut self) {
        let start = self.scanner.cursor;
        let (checkpoint, substitutions) = (self.scanner.builder().checkpoint(), self.substitutions.checkpoint());
        let distance = self.scanner.text.len() - start;
        if !self.not_arithmetic.contains(&distance) {
            self.read(rule::ARITHMETIC);
            if !std::mem::take(&mut self.arithmetic_failed) {
                return;
            }
            // A fault in an inner expansion is final.
            if self.scanner.builder().diagnostics_since(checkpoint).iter().any(|found| found.is_error()) {
                self.scanner.take(Kind::Invalid, self.scanner.rest().ceil_char_boundary(1));
                return;
            }
            self.not_arithmetic.insert(distance);
            self.scanner.builder().roll_back(checkpoint);
            self.substitutions.roll_back(substitutions, &mut self.scanner.text);
            self.scanner.text.rewind(start);
            self.scanner.cursor = start;
        }
        self.read(rule::COMMAND_SUBSTITUTION);
    }

    /// yash parses these commands only when they run, so a fault in them is a warning.
    pub(super) fn parse_backquoted(&mut self, rule: RuleId, start: usize, mark: usize) {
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
        for error in session.builder.diagnostics_since(checkpoint).iter_mut().filter(|found| found.is_error()) {
            (error.code, error.severity) = (Code::BackquoteSyntax, Code::BackquoteSyntax.severity());
            error.message = format!("these backquotes will fail when they run: {}", error.message);
        }
        if let Some(substituted) = substituted {
            let mut escaped = substituted.replace('\\', "\\\\").replace('`', "\\`");
            if rule == rule::BACKQUOTE_IN_QUOTES {
                escaped = escaped.replace('"', "\\\"");
            }
            self.substitutions.rewrite(start + 1..end, escaped);
        }
    }
}
