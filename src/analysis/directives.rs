//! Which part of a file each `# shellcheck …` or `# shlingo: …` comment is about.

use std::ops::Range;

use crate::lang::directive::{self, Setting};
use crate::order::Order;
use crate::syntax::{Kind, Node, descend};

pub(crate) struct Directive<'t> {
    pub(crate) comment: Node<'t>,
    pub(crate) setting: Setting<'t>,
    /// The command that the comment stands above or behind, with its here-documents, or else the whole script.
    pub(crate) scope: Vec<Range<usize>>,
    /// Where the next command starts, even if the scope is the whole script.
    pub(crate) next_command: Option<usize>,
}

/// The directives in the file with this root, in order.
pub(crate) fn all(root: Node<'_>) -> Vec<Directive<'_>> {
    let mut reader = Reader { lines: candidate_lines(root), ..Reader::default() };
    if !reader.lines.is_empty() {
        reader.walk(root);
    }
    reader.directives
}

/// The lines that name a checker, from the last to the first.
fn candidate_lines(root: Node<'_>) -> Vec<Range<usize>> {
    let (text, base) = (root.text().as_bytes(), root.range().start);
    let mut mentions: Vec<_> = directive::mentions(root.text()).collect();
    mentions.order();
    let mut searched = 0;
    let line = |mention: usize| {
        let start = memchr::memrchr(b'\n', &text[searched..mention]).map_or(searched, |length| searched + length);
        searched = mention;
        base + start..base + mention
    };
    let mut lines: Vec<_> = mentions.into_iter().map(line).collect();
    lines.reverse();
    lines
}

#[derive(Default)]
struct Reader<'t> {
    directives: Vec<Directive<'t>>,
    /// The candidate lines that the walk has not passed yet.
    lines: Vec<Range<usize>>,
    /// The indices of the directives that wait for a command.
    waiting: Vec<usize>,
    /// Where the code on this line starts, if there is any.
    line_start: Option<usize>,
    /// The script that has had nothing but comments so far.
    opening: Option<Node<'t>>,
}

impl<'t> Reader<'t> {
    /// Goes only into the nodes that hold a candidate line, or the command that a directive waits for.
    fn walk(&mut self, node: Node<'t>) {
        while self.lines.pop_if(|line| line.end < node.range().start).is_some() {}
        let has_candidate = self.lines.last().is_some_and(|line| line.start < node.range().end);
        if has_candidate || node.kind() != Kind::Comment {
            self.visit(node);
        }
        if !node.kind().is_leaf() && (has_candidate || !self.waiting.is_empty() || self.opening.is_some()) {
            descend(|| node.stored_children().for_each(|child| self.walk(child)));
        }
    }

    fn visit(&mut self, node: Node<'t>) {
        match node.kind() {
            Kind::Comment => directive::in_comment(node.text()).into_iter().for_each(|setting| self.add(node, setting)),
            Kind::Newline => self.line_start = None,
            Kind::Program => {
                self.line_start = None;
                self.opening = Some(node).filter(|node| node.is_foreign() || node.range().start == 0);
            }
            Kind::Blank | Kind::Delimiter | Kind::Body | Kind::HeredocBody | Kind::HeredocEnd => {}
            _ => {
                self.attach_waiting(node);
                self.line_start.get_or_insert(node.range().start);
                self.opening = None;
            }
        }
    }

    fn add(&mut self, comment: Node<'t>, setting: Setting<'t>) {
        let is_shellchecks = !matches!(setting.key, "ignore" | "ignore-file");
        let scope = match (self.opening, self.line_start) {
            _ if setting.key == "ignore-file" => comment.ancestors().last().map(Node::range),
            (Some(script), _) if is_shellchecks => Some(script.range()),
            (_, Some(start)) => Some(start..comment.range().end),
            _ => None,
        };
        // ShellCheck's comments always look ahead, as in `then # shellcheck disable=SC2086`.
        if is_shellchecks || scope.is_none() {
            self.waiting.push(self.directives.len());
        }
        self.directives.push(Directive { comment, setting, scope: Vec::from_iter(scope), next_command: None });
    }

    fn attach_waiting(&mut self, command: Node<'t>) {
        if self.waiting.is_empty() {
            return;
        }
        let bodies = command.stored_descendants().filter_map(Node::heredoc_body).map(Node::range);
        let later_bodies = bodies.filter(|body| body.start >= command.range().end);
        let later_bodies = later_bodies.reduce(|first, last| first.start..last.end);
        for index in self.waiting.drain(..) {
            let directive = &mut self.directives[index];
            directive.scope.extend([command.range()].into_iter().chain(later_bodies.clone()));
            directive.next_command = Some(command.range().start);
        }
    }
}
