//! The layout of Serenity scripts. In words, only the blanks within `( )`, `$( )` and `${ }` change.

use super::Task;
use super::page::{Page, WaitingHeredoc, end_line};
use crate::source::Lines;
use crate::syntax::view::{self, joined};
use crate::syntax::{Kind, Node, Tree, descend};

pub(super) fn lay_out(tree: &Tree, task: Task<'_>) -> String {
    let lines = Lines::new(tree.text());
    let mut layout =
        Layout { page: Page::new(tree.root(), &lines, task), source: tree.text(), task, is_if_broken: false };
    layout.statements(tree.root());
    layout.page.finish()
}

struct Layout<'t> {
    page: Page<'t>,
    source: &'t str,
    task: Task<'t>,
    /// Whether the construct being written is an `if` all of whose blocks get lines of their own.
    is_if_broken: bool,
}

impl<'t> Layout<'t> {
    fn statements(&mut self, list: Node<'t>) {
        let mut previous = None::<Node<'t>>;
        for child in list.stored_children() {
            match (child.kind(), previous.map(Node::kind)) {
                (Kind::Operator, Some(_)) if self.keeps_semicolon(child, previous) => {
                    self.page.attach(if previous.is_some_and(is_empty_assignment) { " ;" } else { ";" });
                    previous = None;
                }
                (Kind::Operator | Kind::Newline, Some(_)) => {
                    if previous.take().is_some_and(is_empty_assignment) {
                        self.page.spaced(";");
                    }
                    self.page.wants_break |= self.has_statement_after(child, list);
                }
                (Kind::Operator | Kind::Newline | Kind::Comment | Kind::HeredocBody | Kind::HeredocEnd, _) => {}
                (_, before) => {
                    self.page.take_comments(child.range().start);
                    if before == Some(Kind::Assignment) && self.page.is_ahead(child.range().start) {
                        self.continue_line();
                    } else {
                        self.page.wants_break |= before == Some(Kind::Background);
                        self.page.break_if_due(child.range().start);
                    }
                    self.page.reach(child.range().start);
                    descend(|| self.node(child));
                    previous = Some(child);
                }
            }
        }
        if previous.is_some_and(is_empty_assignment) && list.kind() == Kind::Program {
            self.page.spaced(";");
        }
    }

    fn has_statement_after(&self, terminator: Node<'_>, list: Node<'_>) -> bool {
        !self.source[terminator.range().end..list.range().end].trim_start_matches([' ', '\t', ';']).is_empty()
    }

    /// The real Shell takes no comment right after a block.
    fn keeps_semicolon(&self, semicolon: Node<'_>, previous: Option<Node<'_>>) -> bool {
        let precedes_comment = self.source[semicolon.range().end..].trim_start_matches([' ', '\t']).starts_with('#');
        self.task.is_cautious || precedes_comment && previous.is_some_and(|previous| previous.text().ends_with('}'))
    }

    fn continue_line(&mut self) {
        self.page.depth += 1;
        self.page.escaped_break();
        self.page.depth -= 1;
    }

    fn node(&mut self, node: Node<'t>) {
        match node.kind() {
            Kind::Word | Kind::Assignment | Kind::Pattern => self.word(node),
            Kind::Redirection => {
                for part in node.stored_children() {
                    self.node(part);
                    self.page.wants_space = part.range().end == node.range().end
                        || part.kind() == Kind::Operator && self.task.style.space_redirects;
                }
            }
            kind if kind.is_leaf() => self.page.spaced(&joined(node.text())),
            _ => self.parts(node),
        }
    }

    /// The parts of a construct in one row, with its blocks.
    fn parts(&mut self, node: Node<'t>) {
        let is_continued = matches!(node.kind(), Kind::Command | Kind::Pipeline | Kind::AndOr);
        let outer = self.is_if_broken;
        if node.kind() != Kind::Else {
            self.is_if_broken = node.kind() == Kind::If && !self.task.is_cautious && self.has_broken_branch(node);
        }
        let parts = code_in(node);
        let mut rest = &parts[..];
        while let [part, after @ ..] = rest {
            let start = part.range().start;
            rest = after;
            match (part.kind(), part.text(), after) {
                (Kind::Operator, "{", [inside @ .., _]) => {
                    let count =
                        inside.iter().take_while(|part| matches!(part.kind(), Kind::Body | Kind::CaseItem)).count();
                    self.block(*part, &inside[..count], after[count]);
                    rest = &after[count + 1..];
                    continue;
                }
                (Kind::Operator, "(", _) if node.kind() == Kind::Function => self.page.wants_space = false,
                (Kind::Operator, ")", _) => self.page.wants_space = false,
                _ if is_continued && self.page.is_ahead(start) => self.continue_line(),
                _ if self.page.comments_before(start).is_empty() => {}
                _ => {
                    self.page.take_comments(start);
                    self.page.line_break();
                }
            }
            self.page.reach(start);
            self.node(*part);
            self.page.wants_space &= part.text() != "(";
        }
        self.is_if_broken = outer;
    }

    /// Whether a block of this `if` or `else`, or of a later branch, needs several lines.
    fn has_broken_branch(&self, node: Node<'_>) -> bool {
        let is_broken = |opener: Node<'_>, body: Node<'_>, closer: Node<'_>| {
            self.page.line_of(opener.range().start) < self.page.line_of(closer.range().start)
                || self.has_several(&[body])
        };
        code_in(node).windows(3).any(|row| row[1].kind() == Kind::Body && is_broken(row[0], row[1], row[2]))
            || node.children_of(Kind::Else).any(|branch| self.has_broken_branch(branch))
    }

    fn has_several(&self, contents: &[Node<'_>]) -> bool {
        match contents {
            [body] if body.kind() == Kind::Body => {
                view::parts(*body).filter(|part| part.kind() != Kind::Assignment).nth(1).is_some()
                    || body.children_of(Kind::Operator).any(|semicolon| self.has_statement_after(semicolon, *body))
            }
            entries => entries.len() > 1,
        }
    }

    /// A block stays on its line only if it has one statement or entry, and was on one line.
    fn block(&mut self, opener: Node<'t>, contents: &[Node<'t>], closer: Node<'t>) {
        self.page.take_comments(opener.range().start);
        self.page.spaced("{");
        self.page.reach(opener.range().start);
        let end = closer.range().start;
        let is_broken = self.page.is_ahead(end)
            || self.page.has_due_comments()
            || self.is_if_broken
            || self.has_several(contents) && !self.task.is_cautious;
        self.page.depth += 1;
        for &content in contents {
            self.page.wants_break = is_broken;
            if content.kind() == Kind::Body {
                self.statements(content);
            } else {
                self.page.take_comments(content.range().start);
                self.page.break_if_due(content.range().start);
                self.parts(content);
            }
        }
        self.page.take_comments(end);
        self.page.write_comments();
        self.page.depth -= 1;
        // `break}` is a command, and `break }` is not.
        if self.task.is_cautious && !self.source[..end].ends_with([' ', '\t', '\n']) {
            self.page.wants_space = false;
        } else if is_broken {
            self.page.line_break();
        }
        self.page.wants_break = false;
        self.page.spaced("}");
        self.page.reach(end);
    }

    fn word(&mut self, word: Node<'t>) {
        self.page.space_if_wanted();
        self.piece(word);
        self.page.wants_space = true;
    }

    /// A word, or a part of one.
    fn piece(&mut self, piece: Node<'t>) {
        match piece.kind() {
            kind if kind.is_leaf() || kind == Kind::Heredoc || self.task.is_cautious => self.copy(piece),
            Kind::List => self.brackets("(", piece, ")"),
            Kind::Substitution => self.brackets("$(", piece, ")"),
            Kind::Expansion => self.brackets("${", piece, "}"),
            _ => piece.children().for_each(|part| descend(|| self.piece(part))),
        }
    }

    /// One blank stands between the items, and none next to a bracket. Continued lines stay.
    fn brackets(&mut self, opener: &str, node: Node<'t>, closer: &str) {
        self.page.attach(opener);
        let mut previous_end = None;
        for item in code_in(node).into_iter().filter(|item| item.kind() != Kind::Operator) {
            self.page.wants_space = match previous_end.replace(item.range().end) {
                Some(end) => end < item.range().start,
                // `$((` would look like arithmetic.
                None => opener == "$(" && item.text().starts_with('('),
            };
            if self.page.is_ahead(item.range().start) {
                self.page.wants_space = true;
                self.continue_line();
            }
            self.page.reach(item.range().start);
            descend(|| self.node(item));
        }
        if self.page.is_ahead(node.range().end - 1) {
            self.page.wants_space = true;
            self.page.escaped_break();
        }
        self.page.attach(closer);
        self.page.reach(node.range().end);
    }

    fn copy(&mut self, piece: Node<'t>) {
        self.page.copy(piece);
        let heredocs = piece.descendants().filter(|node| node.kind() == Kind::Heredoc);
        let operators = heredocs.filter_map(|heredoc| heredoc.child(Kind::Operator));
        for body in operators.filter_map(Node::heredoc_body).filter(|body| body.range().start >= piece.range().end) {
            let text = [body.text(), end_line(body, self.source)].concat();
            self.page.add_heredoc(WaitingHeredoc { text: text.into(), end: body.range().end, margins: Vec::new() });
        }
    }
}

/// The children of `node`, without its blanks, comments and line ends.
fn code_in(node: Node<'_>) -> Vec<Node<'_>> {
    node.stored_children().filter(|part| !part.kind().is_trivia() && part.kind() != Kind::Newline).collect()
}

/// It is an assignment only before a blank.
fn is_empty_assignment(statement: Node<'_>) -> bool {
    statement.kind() == Kind::Assignment && view::parts(statement).nth(1).is_none()
}
