//! The blanks in arithmetic: in `$(( ))`, `(( ))`, the head of a loop, a subscript and a substring.

use super::{Layout, spelling};
use crate::syntax::{Kind, Node, descend};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    /// A binary operator gets a blank on each side.
    Wide,
    Tight,
}

impl<'t> Layout<'t> {
    /// `opener` is `$((` or `((`.
    pub(super) fn arithmetic(&mut self, node: Node<'t>, opener: &str) {
        let Some(expression) = only_operand(node).filter(|_| !self.task.is_cautious) else {
            return self.as_written(node);
        };
        self.page.attach(opener);
        self.operand(expression, self.spacing());
        self.page.attach("))");
    }

    /// The three expressions of `for (( ))`.
    pub(super) fn loop_header(&mut self, node: Node<'t>) {
        if self.task.is_cautious || !is_row_of_operands(node, ";") {
            return self.as_written(node);
        }
        let starts_empty = tokens(node).next().is_some_and(|first| first.kind() == Kind::Operator);
        self.page.attach(if starts_empty { "(( " } else { "((" });
        for token in tokens(node) {
            if token.kind() == Kind::Operator {
                self.page.attach("; ");
            } else {
                self.page.wants_space &= self.page.is_ahead(token.range().start);
                self.operand(token, self.spacing());
                self.page.wants_space = true;
            }
        }
        self.page.attach("))");
    }

    pub(super) fn index(&mut self, node: Node<'t>) {
        let may_change =
            |operand: &Node<'_>| operand.kind() == Kind::Expression || operand.text().len() + 2 < node.text().len();
        let is_closed = node.text().ends_with(']');
        match only_operand(node).filter(may_change) {
            Some(operand) if is_closed && self.is_bash() && !self.task.is_cautious && self.arrays.is_numeric(node) => {
                self.page.attach("[");
                self.operand(operand, self.spacing());
                self.page.attach("]");
            }
            _ => self.as_written(node),
        }
    }

    /// The `:offset:length` of a substring.
    pub(super) fn slice(&mut self, node: Node<'t>) {
        if !is_row_of_operands(node, ":") || !tokens(node).any(is_operand) {
            return self.as_written(node);
        }
        for (position, token) in tokens(node).enumerate() {
            // Without the blank, `:-1` would be a default value.
            if position == 1 && token.text().starts_with(['-', '+']) {
                self.page.attach(" ");
            }
            self.operand(token, Spacing::Tight);
        }
    }

    fn spacing(&self) -> Spacing {
        if self.task.minifies { Spacing::Tight } else { Spacing::Wide }
    }

    fn operand(&mut self, node: Node<'t>, spacing: Spacing) {
        match node.kind() {
            Kind::Expression => descend(|| self.expression(node, spacing)),
            Kind::Operator => self.page.attach(node.text()),
            Kind::Index => self.index(node),
            _ => {
                if self.page.is_ahead(node.range().start) && !self.page.has_heredocs() {
                    self.page.wants_space |= self.task.minifies;
                    self.page.escaped_break();
                }
                self.page.reach(node.range().start);
                self.part(node);
            }
        }
        self.page.wants_space = false;
    }

    fn expression(&mut self, node: Node<'t>, spacing: Spacing) {
        let is_group =
            node.text().starts_with('(') && tokens(node).next().is_some_and(|first| first.kind() == Kind::Operator);
        let spacing = if is_group { Spacing::Wide } else { spacing };
        let is_wide = spacing == Spacing::Wide;
        let (mut tokens, mut previous) = (tokens(node).peekable(), None::<Node<'t>>);
        while let Some(token) = tokens.next() {
            let next = tokens.peek().copied().filter(|_| token.kind() == Kind::Operator && !is_group);
            let is_spaced = is_wide && previous.is_some() && next.is_some();
            let follows_step = previous.is_some_and(|previous| previous.text().ends_with(['+', '-']));
            if is_spaced && token.text() != ","
                || next.is_some() && follows_step && token.text().starts_with(['+', '-'])
            {
                self.page.attach(" ");
            }
            self.operand(token, spacing);
            if is_spaced || next.is_some_and(|next| must_stay_apart(previous, token, next)) {
                self.page.attach(" ");
            }
            previous = Some(token);
        }
    }
}

/// Whether the blank after `operator` keeps it from becoming `++` or `--`. After a name, a negative value is enough.
fn must_stay_apart(previous: Option<Node<'_>>, operator: Node<'_>, next: Node<'_>) -> bool {
    let sign = spelling(operator);
    let may_be_negative = sign == "-"
        && next.text().starts_with('$')
        && !next.text().starts_with("${#")
        && previous.is_some_and(|previous| previous.kind() == Kind::Name);
    matches!(&*sign, "+" | "-")
        && operator.range().end < next.range().start
        && (next.text().starts_with(&*sign) || may_be_negative)
}

/// The operands and operators of `node`.
pub(super) fn tokens(node: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    node.stored_children().filter(|child| !matches!(child.kind(), Kind::Blank | Kind::Delimiter))
}

pub(super) fn is_operand(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::Expression | Kind::Name | Kind::Number | Kind::Word)
}

/// The expression in `node`. Text that is no expression has several tokens, and an expansion may complete it.
pub(super) fn only_operand(node: Node<'_>) -> Option<Node<'_>> {
    let mut tokens = tokens(node);
    tokens.next().filter(|&first| is_operand(first) && tokens.next().is_none())
}

/// Whether `node` has at most one operand between each two of its `separator`, and nothing else.
pub(super) fn is_row_of_operands(node: Node<'_>, separator: &str) -> bool {
    let mut follows_operand = false;
    tokens(node).all(|token| match std::mem::replace(&mut follows_operand, is_operand(token)) {
        _ if token.kind() == Kind::Operator => token.text() == separator,
        follows_operand => is_operand(token) && !follows_operand,
    })
}
