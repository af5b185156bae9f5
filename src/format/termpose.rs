//! The layout of Termpose. It keeps the writer's forms and line ends, and settles indentation and blanks.

use super::Task;
use crate::source::BYTE_ORDER_MARK;
use crate::syntax::{Kind, Node, Tree, descend, view};

pub(super) fn lay_out(tree: &Tree, task: Task<'_>) -> String {
    let source = tree.text();
    let line_end = source
        .find(['\r', '\n'])
        .map_or("\n", |at| if source[at..].starts_with("\r\n") { "\r\n" } else { &source[at..=at] });
    let mut layout = Layout {
        text: String::new(),
        unit: task.unit,
        line_end,
        lines: crate::Language::Termpose.lines(source),
        last_line: None,
    };
    layout.text.extend(source.chars().next().filter(|&first| first == BYTE_ORDER_MARK));
    view::parts(tree.root()).for_each(|line| layout.line(line, 0));
    if layout.last_line.is_some() {
        layout.text.push_str(line_end);
    }
    layout.text
}

struct Layout<'t> {
    text: String,
    unit: &'t str,
    line_end: &'t str,
    lines: crate::Lines<'t>,
    /// The line of the source that the last item ended on.
    last_line: Option<usize>,
}

impl Layout<'_> {
    fn start_line(&mut self, line_ends: usize, depth: usize) {
        self.text.extend(std::iter::repeat_n(self.line_end, line_ends).chain(std::iter::repeat_n(self.unit, depth)));
    }

    fn line(&mut self, line: Node<'_>, depth: usize) {
        let number = self.lines.index_of(line.range().start);
        self.start_line(self.last_line.map_or(0, |last| number.saturating_sub(last).clamp(1, 2)), depth);
        self.last_line = Some(number);
        self.node(line, depth);
    }

    fn node(&mut self, node: Node<'_>, depth: usize) {
        let mut follows_item = false;
        for child in node.stored_children() {
            let is_item = !matches!(child.kind(), Kind::Operator | Kind::Newline | Kind::Body);
            if is_item && std::mem::replace(&mut follows_item, true) && matches!(node.kind(), Kind::Line | Kind::List) {
                self.text.push(' ');
            }
            match child.kind() {
                Kind::Newline => {}
                Kind::Body => view::parts(child).for_each(|line| self.line(line, depth + 1)),
                Kind::String
                    if child.text()[1..]
                        .trim_start_matches([' ', '\t'])
                        .chars()
                        .next()
                        .is_none_or(|next| matches!(next, '\r' | '\n')) =>
                {
                    self.multi_line_string(child, depth + 1);
                }
                Kind::Word | Kind::String | Kind::Operator => self.text.push_str(child.text()),
                _ => descend(|| self.node(child, depth)),
            }
        }
    }

    fn multi_line_string(&mut self, string: Node<'_>, depth: usize) {
        self.text.push('"');
        for (index, piece) in string.stored_children().enumerate() {
            if index == 0 || piece.kind() == Kind::Newline {
                self.start_line(1, depth);
            }
            if piece.kind() == Kind::Text {
                self.text.push_str(piece.text());
            }
        }
        self.last_line = Some(self.lines.index_of(string.range().end));
    }
}
