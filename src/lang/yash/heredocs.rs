//! Here-documents: their operators wait in a queue until the line ends.

use std::ops::Range;

use super::grammar::Rule;
use super::tokens::Lexer;
use crate::glue::TokenSource;
use crate::syntax::{Code, Diagnostic, Kind, quote};

#[derive(Default)]
pub(super) struct Queue {
    /// After an operator: whether it strips tabs, and how many tokens away its delimiter is.
    announced: Option<(bool, u8)>,
    waiting: Vec<Heredoc>,
    is_due: bool,
}

struct Heredoc {
    delimiter_node: u32,
    delimiter: Range<usize>,
    end_line: String,
    strips_tabs: bool,
    is_literal: bool,
}

impl Queue {
    pub(super) fn announce(&mut self, strips_tabs: bool) {
        self.announced = Some((strips_tabs, 1));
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
        let pairs = self.scanner.inspect(Rule::delimiter, delimiter.clone());
        let is_literal = pairs.iter().any(|(rule, _)| *rule == Rule::delimiter_quoted);
        let texts = pairs.into_iter().filter(|(rule, _)| *rule == Rule::delimiter_text);
        let end_line: String = texts.map(|(_, range)| self.scanner.text.slice(range)).collect();
        if end_line.contains('\n') {
            let message = "the delimiter of a here-document cannot hold a line end";
            let next_line = self.scanner.cursor + self.scanner.rest().find('\n').map_or(0, |end| end + 1);
            let error = Diagnostic::new(Code::InvalidHeredoc, delimiter, message);
            return self.scanner.builder().report(error.label(next_line..next_line, "its text would start here"));
        }
        self.program.heredocs.waiting.push(Heredoc { delimiter_node, delimiter, end_line, strips_tabs, is_literal });
    }

    #[inline]
    pub(super) fn read_due_heredocs(&mut self) {
        if std::mem::take(&mut self.program.heredocs.is_due) {
            self.scanner.restart_at(self.scanner.cursor);
            for heredoc in std::mem::take(&mut self.program.heredocs.waiting) {
                self.read_body(&heredoc);
            }
        }
    }

    pub(super) fn report_unread_heredocs(&mut self) {
        for heredoc in std::mem::take(&mut self.program.heredocs.waiting) {
            self.report_unclosed(&heredoc, None);
        }
    }

    fn read_body(&mut self, heredoc: &Heredoc) {
        let (start, mark) = (self.scanner.cursor, self.scanner.builder().mark());
        let mut near_miss = None;
        let end_line = loop {
            if self.scanner.is_at_end() {
                break None;
            }
            let (cursor, rest) = (self.scanner.cursor, self.scanner.rest());
            let line = &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())];
            let with_line_end = rest.len().min(line.len() + 1);
            if heredoc.end_line == if heredoc.strips_tabs { line.trim_start_matches('\t') } else { line } {
                break Some((line.len(), with_line_end));
            }
            if near_miss.is_none() && !line.trim().is_empty() && line.trim() == heredoc.end_line.trim() {
                near_miss = Some(cursor..cursor + line.len());
            }
            if heredoc.is_literal || self.read(Rule::heredoc_line).is_none_or(|line| line.range.is_empty()) {
                self.scanner.cursor += with_line_end;
            }
        };
        let end = self.scanner.cursor;
        let builder = self.scanner.builder();
        builder.wrap(Kind::HeredocBody, mark, start..end);
        builder.link_heredoc(heredoc.delimiter_node, builder.id(mark));
        match end_line {
            Some((length, with_line_end)) => {
                self.scanner.take(Kind::HeredocEnd, length);
                self.scanner.cursor = end + with_line_end;
            }
            None => self.report_unclosed(heredoc, near_miss),
        }
    }

    fn report_unclosed(&mut self, heredoc: &Heredoc, near_miss: Option<Range<usize>>) {
        let end = self.scanner.cursor;
        let message = format!("the input ends inside a here-document: no line holds just {}", quote(&heredoc.end_line));
        let mut error = Diagnostic::new(Code::Unclosed, end..end, message);
        if let Some(line) = near_miss {
            error = error
                .label(line.clone(), "the blanks on this line keep it from being the end")
                .help("the end line holds nothing else; `<<-` allows tabs before it, but no spaces")
                .fix(line, &heredoc.end_line);
        }
        self.scanner.report_unclosed(error, heredoc.delimiter.clone());
    }
}
