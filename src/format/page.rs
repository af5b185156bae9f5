//! The text being written, for the shells: indentation, line breaks, and what must wait for the end of a line.
//!
//! Layouts keep the writer's own line breaks, so the page knows which line of the source it has come to.

use super::Task;
use crate::source::Lines;
use crate::syntax::{Kind, Node};

pub(super) struct Page<'t> {
    text: String,
    unit: &'t str,
    lines: &'t Lines<'t>,
    /// The line of the source that has been reached.
    line: usize,
    pub(super) depth: usize,
    /// The depth that the current line was indented to.
    line_depth: usize,
    /// For each open construct, whether the depth is its to give back.
    nestings: Vec<bool>,
    pub(super) wants_space: bool,
    pub(super) wants_break: bool,
    /// Set after a comment or here-document, which nothing can follow on its line.
    needs_break: bool,
    comments: Vec<Node<'t>>,
    /// The comments before this index have been written, and those before the next are due.
    written_comments: usize,
    due_comments: usize,
    heredocs: Vec<WaitingHeredoc>,
    /// Where each comment after code starts in the text.
    trailing_comments: Vec<usize>,
}

pub(super) struct WaitingHeredoc {
    /// Its lines, and the end line without a line end.
    pub(super) text: String,
    /// Where the end line is in the source.
    pub(super) end: usize,
    /// Whether tabs at the start of its lines mean nothing, so that it can be indented.
    pub(super) is_indented: bool,
}

impl<'t> Page<'t> {
    /// A page for `root` and the comments in it.
    pub(super) fn new(root: Node<'t>, lines: &'t Lines<'t>, task: Task<'t>) -> Self {
        let (mut comments, mut unvisited) = (Vec::new(), vec![root]);
        while let Some(node) = unvisited.pop() {
            let children = node.stored_children().filter(|child| child.kind() != Kind::HeredocBody);
            children.for_each(|child| match child.kind() {
                Kind::Comment => comments.push(child),
                kind if kind.is_leaf() => {}
                _ => unvisited.push(child),
            });
        }
        comments.sort_unstable_by_key(|comment| comment.range().start);
        Self {
            text: String::with_capacity(root.text().len() + 64),
            unit: task.unit,
            lines,
            line: lines.index_of(root.range().start),
            depth: task.depth,
            line_depth: task.depth,
            nestings: Vec::new(),
            wants_space: false,
            wants_break: false,
            needs_break: false,
            comments,
            written_comments: 0,
            due_comments: 0,
            heredocs: Vec::new(),
            trailing_comments: Vec::new(),
        }
    }

    pub(super) fn line_of(&self, offset: usize) -> usize {
        self.lines.index_of(offset)
    }

    fn column_of(&self, offset: usize) -> usize {
        offset - self.lines.range(self.line_of(offset)).start
    }

    /// Whether `offset` is on a later line than has been reached.
    pub(super) fn is_ahead(&self, offset: usize) -> bool {
        self.lines.start(self.line + 1).is_some_and(|next| offset >= next)
    }

    pub(super) fn reach(&mut self, offset: usize) {
        if self.is_ahead(offset) {
            self.line = self.line_of(offset);
        }
    }

    /// Writes `text` right after what is there.
    pub(super) fn attach(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn space_if_wanted(&mut self) {
        if std::mem::take(&mut self.wants_space) {
            self.text.push(' ');
        }
    }

    /// Writes `text` with a blank on each side, as far as something stands there.
    pub(super) fn spaced(&mut self, text: &str) {
        self.space_if_wanted();
        self.attach(text);
        self.wants_space = true;
    }

    /// Writes `node` as it is in the source, with any comments in it.
    pub(super) fn copy(&mut self, node: Node<'_>) {
        self.attach(node.text());
        self.reach(node.range().end);
        let inside = self.comments[self.due_comments..]
            .iter()
            .take_while(|comment| node.range().contains(&comment.range().start))
            .count();
        self.comments.copy_within(self.written_comments..self.due_comments, self.written_comments + inside);
        self.written_comments += inside;
        self.due_comments += inside;
    }

    /// Goes a level in. Constructs that open on the same line share one level.
    pub(super) fn nest(&mut self) {
        let owns_level = match self.nestings.last_mut() {
            Some(outer) if self.depth > self.line_depth => std::mem::take(outer),
            _ => {
                self.depth += 1;
                true
            }
        };
        self.nestings.push(owns_level);
    }

    pub(super) fn unnest(&mut self) {
        self.depth -= usize::from(self.nestings.pop() == Some(true));
    }

    fn indent(&mut self) {
        (self.line_depth, self.wants_space) = (self.depth, false);
        self.text.extend(std::iter::repeat_n(self.unit, self.depth));
    }

    /// Continues the command on a new line.
    pub(super) fn escaped_break(&mut self) {
        self.space_if_wanted();
        self.attach("\\\n");
        self.line += 1;
        self.indent();
    }

    pub(super) fn must_break(&self) -> bool {
        self.wants_break || self.needs_break
    }

    /// Starts a new line.
    pub(super) fn line_break(&mut self) {
        self.break_before(None);
    }

    /// Starts a new line if one is due or the source has one before `offset`, and tells whether it did.
    pub(super) fn break_if_due(&mut self, offset: usize) -> bool {
        let is_due = self.text.is_empty() || self.must_break() || self.is_ahead(offset);
        if is_due {
            self.break_before(Some(offset));
        }
        is_due
    }

    /// One blank line is kept of those before `offset`.
    fn break_before(&mut self, offset: Option<usize>) {
        self.write_heredocs();
        self.write_comments();
        self.start_line(offset);
        (self.wants_break, self.needs_break) = (false, false);
    }

    fn start_line(&mut self, offset: Option<usize>) {
        if !self.text.is_empty() {
            self.attach(if offset.is_some_and(|offset| self.line_of(offset) > self.line + 1) { "\n\n" } else { "\n" });
        }
        offset.inspect(|&offset| self.reach(offset));
        self.indent();
    }

    /// The comments before `offset` that are not yet due.
    pub(super) fn comments_before(&self, offset: usize) -> &[Node<'t>] {
        let rest = &self.comments[self.due_comments..];
        &rest[..rest.iter().take_while(|comment| comment.range().start < offset).count()]
    }

    /// Makes the comments before `offset` due at the end of the line.
    pub(super) fn take_comments(&mut self, offset: usize) {
        self.due_comments += self.comments_before(offset).len();
    }

    /// The same, without those that are in line with what is at `offset`, and so belong to that.
    pub(super) fn take_comments_not_about(&mut self, offset: usize) {
        let before = self.comments_before(offset);
        let about = before
            .iter()
            .rev()
            .take_while(|comment| self.column_of(comment.range().start) == self.column_of(offset))
            .count();
        self.due_comments += before.len() - about;
    }

    pub(super) fn has_due_comments(&self) -> bool {
        self.written_comments < self.due_comments
    }

    pub(super) fn write_comments(&mut self) {
        while self.has_due_comments() {
            let comment = self.comments[self.written_comments];
            if self.needs_break || self.text.is_empty() || self.is_ahead(comment.range().start) {
                self.write_heredocs();
                self.start_line(Some(comment.range().start));
            } else if !self.text.ends_with([' ', '\t']) {
                self.trailing_comments.extend(self.wants_space.then_some(self.text.len()));
                self.attach(" ");
            }
            self.attach(comment.text().trim_end());
            (self.needs_break, self.written_comments) = (true, self.written_comments + 1);
        }
    }

    pub(super) fn add_heredoc(&mut self, heredoc: WaitingHeredoc) {
        self.heredocs.push(heredoc);
    }

    pub(super) fn has_heredocs(&self) -> bool {
        !self.heredocs.is_empty()
    }

    fn write_heredocs(&mut self) {
        let heredocs = std::mem::take(&mut self.heredocs);
        if !heredocs.is_empty()
            && self.has_due_comments()
            && !self.needs_break
            && !self.is_ahead(self.comments[self.written_comments].range().start)
        {
            let due = std::mem::replace(&mut self.due_comments, self.written_comments + 1);
            self.write_comments();
            self.due_comments = due;
        }
        for WaitingHeredoc { text, end, is_indented } in heredocs {
            self.attach("\n");
            if is_indented {
                self.write_indented(&text)
            } else {
                self.attach(&text)
            }
            self.reach(end);
            self.needs_break = true;
        }
    }

    /// The first line goes one level further in than the command, and the others keep their distance from it.
    fn write_indented(&mut self, heredoc: &str) {
        let (mut first_tabs, count) = (None, heredoc.split('\n').count());
        for (index, line) in heredoc.split('\n').enumerate() {
            let (bare, is_end) = (line.trim_start_matches('\t'), index + 1 == count);
            let tabs = line.len() - bare.len();
            let depth = match is_end {
                _ if bare.is_empty() => 0,
                true => self.line_depth,
                false => self.line_depth + 1 + tabs.saturating_sub(*first_tabs.get_or_insert(tabs)),
            };
            self.text.extend(std::iter::repeat_n("\t", depth).chain([bare, if is_end { "" } else { "\n" }]));
        }
    }

    /// What has been written, without a line end after it.
    pub(super) fn into_text(self) -> String {
        self.text
    }

    /// The whole text, with the comments after code on neighbouring lines in one column.
    pub(super) fn finish(mut self) -> String {
        self.take_comments(usize::MAX);
        self.write_heredocs();
        self.write_comments();
        if !self.text.is_empty() {
            self.attach("\n");
        }
        let text = &self.text;
        let width = |offset: usize| text[..offset].rsplit('\n').next().unwrap_or_default().chars().count();
        let are_neighbours = |&above: &usize, &below: &usize| {
            text[above..below].bytes().filter(|&byte| byte == b'\n').take(2).count() == 1
        };
        let (mut aligned, mut copied) = (String::with_capacity(text.len()), 0);
        for block in self.trailing_comments.chunk_by(are_neighbours) {
            let widest = block.iter().map(|&offset| width(offset)).max().unwrap_or(0);
            for &offset in block {
                aligned.push_str(&text[copied..offset]);
                aligned.extend(std::iter::repeat_n(' ', widest - width(offset)));
                copied = offset;
            }
        }
        aligned + &text[copied..]
    }
}

/// The line that ends the here-document whose text is `body`.
pub(super) fn end_line<'t>(body: Node<'t>, source: &'t str) -> &'t str {
    source[body.range().end..].split('\n').next().unwrap_or_default()
}
