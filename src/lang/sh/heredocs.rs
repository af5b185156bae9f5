//! Here-documents: their operators wait in a queue until the line ends.

use std::borrow::Cow;
use std::ops::Range;

use super::grammar::rule;
use super::tokens::Lexer;
use crate::glue::{Heredoc, TokenSource};
use crate::syntax::{Code, Diagnostic, Kind, Severity};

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

    /// bash reads a here-document after the line, if its `$( )` ends before its text.
    pub(super) fn adopt(&mut self, inner: Self) {
        self.waiting.extend(inner.waiting);
    }

    #[inline]
    pub(super) fn line_ended(&mut self) {
        self.is_due = !self.waiting.is_empty();
    }
}

impl Lexer<'_> {
    /// Queues the latest token if it is the delimiter of a here-document.
    #[inline(always)]
    pub(super) fn queue_heredoc(&mut self) {
        if self.program.heredocs.announced.is_some() {
            self.approach_delimiter();
        }
    }

    #[cold]
    fn approach_delimiter(&mut self) {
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

    #[inline(always)]
    pub(super) fn read_due_heredocs(&mut self) {
        if self.program.heredocs.is_due {
            self.read_heredocs();
        }
    }

    #[cold]
    fn read_heredocs(&mut self) {
        self.program.heredocs.is_due = false;
        self.scanner.restart_at(self.scanner.cursor);
        for heredoc in self.take_readable_heredocs() {
            let outcome = if self.dialect.is_bash() { self.read_as_bash(&heredoc) } else { heredoc.try_read(self) };
            if let Err(near_miss) = outcome {
                self.report_unclosed_heredoc(&heredoc, near_miss);
            }
        }
    }

    /// bash finds the end line first, and looks at the expansions in the text only when the command runs.
    fn read_as_bash(&mut self, heredoc: &Heredoc) -> Result<(), Option<Range<usize>>> {
        let (start, mark) = (self.scanner.cursor, self.scanner.builder().mark());
        let end_line = self.find_end_line(heredoc);
        let body = start..end_line.as_ref().map_or(self.scanner.text.len(), |line| line.start);
        let text = self.scanner.text.slice(body.clone());
        if let Some(line_rule) = heredoc.line_rule
            && memchr::memchr3(b'$', b'`', b'\\', text.as_bytes()).is_some()
        {
            self.read_late(body.clone(), "this here-document", |lexer| {
                while !lexer.scanner.is_at_end() && lexer.read(line_rule).is_some_and(|line| !line.range.is_empty()) {}
            });
        }
        self.scanner.cursor = body.end;
        heredoc.wrap_body(&mut self.scanner, mark, start);
        self.scanner.take(Kind::HeredocEnd, end_line?.len());
        self.scanner.cursor += usize::from(self.scanner.rest().starts_with('\n'));
        Ok(())
    }

    /// In a body that is not literal, bash joins continued lines before it compares them.
    fn find_end_line(&self, heredoc: &Heredoc) -> Result<Range<usize>, Option<Range<usize>>> {
        let (mut start, mut near_miss) = (self.scanner.cursor, None);
        while start < self.scanner.text.len() {
            let line = logical_line(self.scanner.text.rest(start), heredoc.line_rule.is_some());
            let joined = if line.contains('\n') { Cow::Owned(line.replace("\\\n", "")) } else { Cow::Borrowed(line) };
            match (heredoc.trim)(&joined).strip_prefix(&heredoc.end_line) {
                Some("") => return Ok(start..start + line.len()),
                // The end line may close a substitution too.
                Some(rest) if self.program.is_nested && rest.contains(')') && line == joined => {
                    return Ok(start..start + line.len() - rest.len());
                }
                _ if near_miss.is_none() && heredoc.is_near_miss(line) => near_miss = Some(start..start + line.len()),
                _ => {}
            }
            start += line.len() + 1;
        }
        Err(near_miss)
    }

    /// Only yash rejects a script that ends inside a here-document.
    fn report_unclosed_heredoc(&mut self, heredoc: &Heredoc, near_miss: Option<Range<usize>>) {
        if self.dialect.is_yash() {
            return heredoc.report_unclosed(&mut self.scanner, near_miss);
        }
        let place = near_miss.clone().unwrap_or(heredoc.marker.1.clone());
        let warning = Diagnostic { severity: Severity::Warning, ..heredoc.unclosed(place, near_miss) };
        self.scanner.builder().report(warning);
    }

    pub(super) fn report_unread_heredocs(&mut self) {
        for heredoc in self.take_readable_heredocs() {
            self.report_unclosed_heredoc(&heredoc, None);
        }
    }

    /// yash looks at a delimiter only when its text is due, so one that `$( )` never reads may be anything.
    fn take_readable_heredocs(&mut self) -> Vec<Heredoc> {
        let (mut waiting, here) = (std::mem::take(&mut self.program.heredocs.waiting), self.scanner.cursor);
        for unreadable in waiting.extract_if(.., |heredoc| self.dialect.is_yash() && heredoc.end_line.contains('\n')) {
            let message = "the delimiter of a here-document cannot hold a line end";
            let error = Diagnostic::new(Code::InvalidHeredoc, unreadable.marker.1, message);
            self.scanner.builder().report(error.label(here..here, "its text would start here"));
        }
        waiting
    }
}

/// The first line of `text` without its end. With `joins`, it goes on past each line end that has a backslash of its own.
fn logical_line(text: &str, joins: bool) -> &str {
    let is_continued =
        |end: usize| joins && text[..end].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    &text[..memchr::memchr_iter(b'\n', text.as_bytes()).find(|&end| !is_continued(end)).unwrap_or(text.len())]
}
