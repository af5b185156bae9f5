//! In arithmetic, `($a + 1)` becomes `a + 1`.

use std::collections::HashSet;

use super::{Simplifier, is_variable, only_child, plain_name};
use crate::format::sh::arithmetic::{is_operand, is_row_of_operands, only_operand, tokens};
use crate::syntax::{Kind, Node};

impl<'t> Simplifier<'t> {
    pub(super) fn arithmetic(&mut self, node: Node<'t>) {
        if let Some(operand) = only_operand(node) {
            self.whole_expression(operand, true);
        } else if is_row_of_operands(node, ";") {
            tokens(node).for_each(|operand| self.operations(operand, &changed_early(operand)));
        }
    }

    pub(super) fn index(&mut self, node: Node<'t>) {
        if let Some(operand) = only_operand(node).filter(|only| only.kind() == Kind::Expression)
            && self.arrays.is_numeric(node)
        {
            self.whole_expression(operand, false);
        }
    }

    pub(super) fn slice(&mut self, node: Node<'t>) {
        if node.child(Kind::Operator).is_some_and(|first| first.text() == ":") && is_row_of_operands(node, ":") {
            // Without its parentheses, an assignment or a list is no offset.
            let is_plain = |operand: &Node<'_>| is_operand(*operand) && !operand.text().contains([',', '=', '?']);
            tokens(node).filter(is_plain).for_each(|operand| self.whole_expression(operand, true));
        }
    }

    fn whole_expression(&mut self, operand: Node<'t>, may_be_name: bool) {
        let operand = self.without_parentheses(operand);
        let changed = changed_early(operand);
        if may_be_name {
            self.drop_dollar(operand, &changed);
        }
        self.operations(operand, &changed);
    }

    fn operations(&mut self, root: Node<'t>, changed: &HashSet<&str>) {
        let mut unvisited = vec![root];
        while let Some(node) = unvisited.pop() {
            if let Some(inner) = in_parentheses(node) {
                let inner = self.without_parentheses(inner);
                self.drop_dollar(inner, changed);
                unvisited.push(inner);
            } else if node.kind() == Kind::Expression {
                let is_binary = tokens(node).count() > 2;
                // `$a = 1` assigns to the variable that `a` names.
                let values = tokens(node).skip(usize::from(assigns(node))).filter(|_| is_binary);
                values.for_each(|operand| self.drop_dollar(operand, changed));
                unvisited.extend(node.children_of(Kind::Expression));
            }
        }
    }

    fn without_parentheses(&mut self, mut node: Node<'t>) -> Node<'t> {
        while let Some(inner) = in_parentheses(node) {
            node.children_of(Kind::Operator).for_each(|parenthesis| self.replace(parenthesis, " "));
            node = inner;
        }
        node
    }

    fn drop_dollar(&mut self, operand: Node<'t>, changed: &HashSet<&str>) {
        let name = only_child(operand, Kind::Parameter).filter(|_| operand.kind() == Kind::Word).and_then(plain_name);
        if let Some(name) = name.filter(|name| is_variable(name) && !changed.contains(name)) {
            self.replace(operand, name);
        }
    }
}

fn in_parentheses(node: Node<'_>) -> Option<Node<'_>> {
    let mut tokens = tokens(node);
    let is_group = node.kind() == Kind::Expression && tokens.next()?.text() == "(";
    tokens.next().filter(|_| is_group)
}

fn assigns(expression: Node<'_>) -> bool {
    let operator = expression.child(Kind::Operator).map_or("", Node::text);
    operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=")
}

/// The variables that change before `root` is finished. `$a` has the value from before that, and `a` does not.
fn changed_early(root: Node<'_>) -> HashSet<&str> {
    let (mut changed, mut unvisited) = (HashSet::new(), vec![root]);
    while let Some(node) = unvisited.pop() {
        let steps = node.children_of(Kind::Operator).any(|operator| matches!(operator.text(), "++" | "--"));
        if steps || assigns(node) && node != root {
            changed.extend(node.child(Kind::Name).map(Node::text));
        }
        unvisited.extend(node.stored_children().filter(|child| matches!(child.kind(), Kind::Expression | Kind::Index)));
    }
    changed
}
