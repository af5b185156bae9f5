//! The text being written, for the shells: indentation, line breaks, and what must wait for the end of a line.
//!
//! Layouts keep the writer's own line breaks, so the page knows which line of the source it has come to.

use std::borrow::Cow;

use super::{Task, exemptions};
use crate::Language;
use crate::source::Lines;
use crate::syntax::{Kind, Node};

/// Words and comments are padded only up to this column, or one long line could multiply the size of a file.
const LAST_PADDED_COLUMN: usize = 400;

pub(super) struct Page<'t> {
    text: String,
    unit: &'t str,
    is_minified: bool,
    keeps_padding: bool,
    /// Where the current line starts in the text, as far as the text has been searched for that.
    line_start: usize,
    searched: usize,
    lines: &'t Lines<'t>,
    /// Where the line of the source starts that comes after the one which has been reached.
    next_line_start: usize,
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
    heredocs: Vec<WaitingHeredoc<'t>>,
    /// Where each comment after code starts in the text.
    trailing_comments: Vec<usize>,
}

pub(super) struct WaitingHeredoc<'t> {
    /// Its lines, and the end line without a line end.
    pub(super) text: Cow<'t, str>,
    /// Where the end line is in the source.
    pub(super) end: usize,
    /// Where the lines start whose tabs mean nothing, so that they can be indented. The end line is the last of them.
    pub(super) margins: Vec<usize>,
}

impl<'t> Page<'t> {
    /// A page for `root` and the comments in it.
    pub(super) fn new(root: Node<'t>, lines: &'t Lines<'t>, task: Task<'t>) -> Self {
        let mut comments = comments_in(root);
        if task.minifies {
            comments.retain(|&comment| has_effect(comment, task.language));
        }
        Self {
            text: String::with_capacity(root.text().len() + 64),
            unit: task.unit,
            is_minified: task.minifies,
            keeps_padding: task.keeps_padding,
            line_start: 0,
            searched: 0,
            lines,
            next_line_start: lines.start_after(root.range().start).unwrap_or(usize::MAX),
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
    #[inline]
    pub(super) fn is_ahead(&self, offset: usize) -> bool {
        offset >= self.next_line_start
    }

    #[inline]
    pub(super) fn reach(&mut self, offset: usize) {
        while self.is_ahead(offset) {
            self.pass_line();
        }
    }

    fn pass_line(&mut self) {
        self.next_line_start = self.lines.start_after(self.next_line_start).unwrap_or(usize::MAX);
    }

    /// Writes `text` right after what is there.
    #[inline]
    pub(super) fn attach(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn ends_with<const N: usize>(&self, characters: [char; N]) -> bool {
        self.text.ends_with(characters)
    }

    #[inline]
    pub(super) fn space_if_wanted(&mut self) {
        if std::mem::take(&mut self.wants_space) {
            self.text.push(' ');
        }
    }

    /// The blank before the token at `offset`, and the padding that keeps that token in its column.
    #[inline]
    pub(super) fn space_before(&mut self, offset: usize) {
        self.space_if_wanted();
        if self.keeps_padding {
            self.pad(self.column_of(offset));
        }
    }

    #[cold]
    fn pad(&mut self, column: usize) {
        if let Some(line_end) = memchr::memrchr(b'\n', &self.text.as_bytes()[self.searched..]) {
            self.line_start = self.searched + line_end + 1;
        }
        self.searched = self.text.len();
        // Where tabs indent, no blank starts a line, and a word after a tab has no column to keep.
        let line = &self.text[self.line_start..];
        let has_columns =
            if self.unit == "\t" { !line.is_empty() && !line.starts_with('\t') } else { !self.text.is_empty() };
        if has_columns && column <= LAST_PADDED_COLUMN {
            self.text.extend(std::iter::repeat_n(' ', column.saturating_sub(line.len())));
        }
    }

    /// Writes `text` with a blank on each side, as far as something stands there.
    #[inline]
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
        if inside > 0 {
            self.comments.copy_within(self.written_comments..self.due_comments, self.written_comments + inside);
            self.written_comments += inside;
            self.due_comments += inside;
        }
    }

    /// Goes a level in. Constructs that open on the same line share one level.
    #[inline]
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

    #[inline]
    pub(super) fn unnest(&mut self) {
        self.depth -= usize::from(self.nestings.pop() == Some(true));
    }

    fn indent(&mut self) {
        (self.line_depth, self.wants_space) = (self.depth, false);
        if !self.is_minified {
            (0..self.depth).for_each(|_| self.text.push_str(self.unit));
        }
    }

    /// Continues the command on a new line.
    pub(super) fn escaped_break(&mut self) {
        self.space_if_wanted();
        self.attach("\\\n");
        self.pass_line();
        self.indent();
    }

    #[inline]
    pub(super) fn must_break(&self) -> bool {
        self.wants_break || self.needs_break
    }

    /// Whether a comment or a here-document leaves no choice but to end the line.
    #[inline]
    pub(super) fn is_line_closed(&self) -> bool {
        self.needs_break || self.has_due_comments()
    }

    /// Lets nothing more stand on this line, not even a comment.
    pub(super) fn close_line(&mut self) {
        self.needs_break = true;
    }

    /// Starts a new line.
    pub(super) fn line_break(&mut self) {
        self.break_before(None);
    }

    /// Starts a new line if one is due or the source has one before `offset`, and tells whether it did.
    #[inline]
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
            let skips_line = offset.is_some_and(|offset| self.passes_line_before(offset));
            self.attach(if skips_line && !self.is_minified { "\n\n" } else { "\n" });
        }
        offset.inspect(|&offset| self.reach(offset));
        self.indent();
    }

    /// Goes on to the next line if `offset` is ahead, and tells whether it still is.
    fn passes_line_before(&mut self, offset: usize) -> bool {
        if self.is_ahead(offset) {
            self.pass_line();
        }
        self.is_ahead(offset)
    }

    /// The comments before `offset` that are not yet due.
    #[inline]
    pub(super) fn comments_before(&self, offset: usize) -> &[Node<'t>] {
        let rest = &self.comments[self.due_comments..];
        &rest[..rest.iter().take_while(|comment| comment.range().start < offset).count()]
    }

    /// Makes the comments before `offset` due at the end of the line.
    #[inline]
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

    #[inline]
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
                self.trailing_comments.extend((self.wants_space && !self.keeps_padding).then_some(self.text.len()));
                self.attach(" ");
            }
            self.wants_space = false;
            self.space_before(comment.range().start);
            self.attach(comment.text().trim_end());
            (self.needs_break, self.written_comments) = (true, self.written_comments + 1);
        }
    }

    pub(super) fn add_heredoc(&mut self, heredoc: WaitingHeredoc<'t>) {
        self.heredocs.push(heredoc);
    }

    #[inline]
    pub(super) fn has_heredocs(&self) -> bool {
        !self.heredocs.is_empty()
    }

    fn write_heredocs(&mut self) {
        if self.heredocs.is_empty() {
            return;
        }
        let heredocs = std::mem::take(&mut self.heredocs);
        if self.has_due_comments()
            && !self.needs_break
            && !self.is_ahead(self.comments[self.written_comments].range().start)
        {
            let due = std::mem::replace(&mut self.due_comments, self.written_comments + 1);
            self.write_comments();
            self.due_comments = due;
        }
        for heredoc in heredocs {
            self.attach("\n");
            self.write_heredoc(&heredoc);
            self.reach(heredoc.end);
            self.needs_break = true;
        }
    }

    /// The first line goes one level further in than the command, and the others keep their distance from it.
    fn write_heredoc(&mut self, WaitingHeredoc { text, margins, .. }: &WaitingHeredoc<'_>) {
        let (mut first_tabs, mut copied) = (None, 0);
        for (index, &start) in margins.iter().enumerate() {
            let bare = text[start..].trim_start_matches('\t');
            let tabs = text.len() - start - bare.len();
            let depth = match index + 1 == margins.len() {
                _ if bare.is_empty() || bare.starts_with('\n') => 0,
                true => self.line_depth,
                false => self.line_depth + 1 + tabs.saturating_sub(*first_tabs.get_or_insert(tabs)),
            };
            self.attach(&text[copied..start]);
            self.text.extend(std::iter::repeat_n('\t', depth));
            copied = start + tabs;
        }
        self.attach(&text[copied..]);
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
        if self.trailing_comments.len() < 2 {
            return self.text;
        }
        let text = &self.text;
        let width = |offset: usize| text[..offset].rsplit('\n').next().unwrap_or_default().chars().count();
        let are_neighbours = |&above: &usize, &below: &usize| {
            memchr::memchr_iter(b'\n', &text.as_bytes()[above..below]).take(2).count() == 1
        };
        let (mut aligned, mut copied) = (String::with_capacity(text.len()), 0);
        for block in self.trailing_comments.chunk_by(are_neighbours) {
            let widest = block
                .iter()
                .map(|&offset| width(offset))
                .filter(|&width| width <= LAST_PADDED_COLUMN)
                .max()
                .unwrap_or(0);
            for &offset in block {
                aligned.push_str(&text[copied..offset]);
                aligned.extend(std::iter::repeat_n(' ', widest.saturating_sub(width(offset))));
                copied = offset;
            }
        }
        aligned + &text[copied..]
    }
}

/// Whether `comment` is read by the system, by the formatter, or by bats.
fn has_effect(comment: Node<'_>, language: Language) -> bool {
    let words = comment.text().trim_start_matches(['#', ' ', '\t']);
    comment.range().start == 0 && comment.text().starts_with("#!")
        || exemptions::switch_in(comment).is_some()
        || language == Language::Bats && (words.starts_with("@test") || words.starts_with("bats "))
}

/// The comments in `root` in their order, without those in here-documents.
fn comments_in(root: Node<'_>) -> Vec<Node<'_>> {
    let is_comment = |node: &Node<'_>| node.kind() == Kind::Comment;
    // A search of the whole tree is much quicker than a walk, but it cannot leave out the here-documents.
    if let Some(found) = root.search(|kind| matches!(kind, Kind::Comment | Kind::HeredocBody)) {
        let (mut comments, mut bodies) = (Vec::new(), Vec::new());
        found.for_each(|node| if is_comment(&node) { comments.push(node) } else { bodies.push(node) });
        if comments.is_sorted_by_key(|comment| comment.range().start) && !bodies.into_iter().any(holds_commands) {
            return comments;
        }
    }
    root.pruned_descendants(|node| node.kind() != Kind::HeredocBody).filter(is_comment).collect()
}

fn holds_commands(body: Node<'_>) -> bool {
    body.stored_descendants().any(|inner| matches!(inner.kind(), Kind::Substitution | Kind::Backquote))
}

/// The line that ends the here-document whose text is `body`.
pub(super) fn end_line<'t>(body: Node<'t>, source: &'t str) -> &'t str {
    source[body.range().end..].split('\n').next().unwrap_or_default()
}
