//! Here-documents: their operators wait in a queue until the line ends.

use super::grammar::rule;
use super::tokens::Lexer;
use crate::glue::Heredoc;
use crate::syntax::{Code, Diagnostic, Kind};

#[derive(Default)]
pub(super) struct Queue {
    /// After an operator: whether it strips tabs, and how many tokens away its delimiter is.
    announced: Option<(bool, u8)>,
    waiting: Vec<Heredoc>,
    is_due: bool,
}

impl Queue {
    pub(super) fn announce(&mut self, strips_tabs: bool) {
        self.announced = Some((strips_tabs, 1));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.announced.is_none() && self.waiting.is_empty()
    }

    pub(super) fn line_ended(&mut self) {
        self.is_due = !self.waiting.is_empty();
    }
}

impl Lexer<'_> {
    /// Queues the latest token if it is the delimiter of a here-document.
    #[inline]
    pub(super) fn queue_heredoc(&mut self) {
        match self.program.heredocs.announced.take() {
            Some((strips_tabs, 0)) if self.scanner.builder().last().kind() == Kind::Word => {
                self.queue_delimiter(strips_tabs)
            }
            Some((strips_tabs, 1)) => self.program.heredocs.announced = Some((strips_tabs, 0)),
            _ => {}
        }
    }

    fn queue_delimiter(&mut self, strips_tabs: bool) {
        let builder = self.scanner.builder();
        let (delimiter_node, delimiter) = (builder.id(builder.mark() - 1), builder.last().range());
        let pairs = self.scanner.inspect(rule::DELIMITER, delimiter.clone());
        let is_literal = pairs.iter().any(|(rule, _)| *rule == rule::DELIMITER_QUOTED);
        let texts = pairs.into_iter().filter(|(rule, _)| *rule == rule::DELIMITER_TEXT);
        let end_line: String = texts.map(|(_, range)| self.scanner.text.slice(range)).collect();
        self.program.heredocs.waiting.push(Heredoc {
            marker: (delimiter_node, delimiter),
            end_line,
            trim: if strips_tabs { |line| line.trim_start_matches('\t') } else { |line| line },
            line_rule: (!is_literal).then_some(rule::HEREDOC_LINE),
        });
    }

    #[inline]
    pub(super) fn read_due_heredocs(&mut self) {
        if std::mem::take(&mut self.program.heredocs.is_due) {
            self.scanner.restart_at(self.scanner.cursor);
            for heredoc in self.take_readable_heredocs() {
                heredoc.read(self);
            }
        }
    }

    pub(super) fn report_unread_heredocs(&mut self) {
        for heredoc in self.take_readable_heredocs() {
            heredoc.report_unclosed(&mut self.scanner, None);
        }
    }

    /// yash looks at a delimiter only when its text is due, so one that `$( )` never reads may be anything.
    fn take_readable_heredocs(&mut self) -> Vec<Heredoc> {
        let (mut waiting, here) = (std::mem::take(&mut self.program.heredocs.waiting), self.scanner.cursor);
        for unreadable in waiting.extract_if(.., |heredoc| heredoc.end_line.contains('\n')) {
            let message = "the delimiter of a here-document cannot hold a line end";
            let error = Diagnostic::new(Code::InvalidHeredoc, unreadable.marker.1, message);
            self.scanner.builder().report(error.label(here..here, "its text would start here"));
        }
        waiting
    }
}
