//! In `[[ ]]`, `(! -z "$a")` becomes `-n $a`.

use super::{Simplifier, only_child, only_part};
use crate::syntax::{Kind, Node, descend, view};

impl<'t> Simplifier<'t> {
    pub(super) fn test(&mut self, node: Node<'t>) {
        if let Some(condition) = only_part(node) {
            let condition = self.without_group(condition);
            self.condition(condition, true);
        }
    }

    /// `is_last` says that nothing follows within the brackets or parentheses. Only there does shfmt merge a `!`.
    fn condition(&mut self, node: Node<'t>, is_last: bool) {
        if let Some(inner) = in_group(node) {
            let inner = self.without_group(inner);
            return descend(|| self.condition(inner, true));
        }
        if node.kind() == Kind::Condition {
            return self.comparison(node);
        }
        if node.kind() == Kind::Negation && is_last && self.merge_negation(node) {
            return;
        }
        let mut operands = view::parts(node).peekable();
        while let Some(operand) = operands.next() {
            if operand.kind() == Kind::Condition && operand.child(Kind::Operator).is_none() {
                operand.children_of(Kind::Word).for_each(|word| self.unquote(word));
            }
            descend(|| self.condition(operand, is_last && operands.peek().is_none()));
        }
    }

    fn comparison(&mut self, node: Node<'t>) {
        let Some(operator) = node.child(Kind::Operator) else { return };
        if operator.text() == "=" {
            self.replace(operator, "==");
        }
        // On the right of these, quotes keep a value from being a pattern.
        let matches = matches!(operator.text(), "=" | "==" | "!=" | "=~");
        node.children_of(Kind::Word).take(if matches { 1 } else { 2 }).for_each(|word| self.unquote(word));
    }

    /// Tells whether the `!` of `negation` could be dropped.
    fn merge_negation(&mut self, negation: Node<'t>) -> bool {
        let Some((bang, negated)) = negation.stored_children().next().zip(only_part(negation)) else { return false };
        let operator = negated.stored_children().find(|child| matches!(child.kind(), Kind::Operator | Kind::Keyword));
        let opposite = match operator.map_or("", Node::text) {
            "!" => "",
            "-z" => "-n",
            "-n" => "-z",
            "=" | "==" => "!=",
            "!=" => "==",
            _ => return false,
        };
        self.replace(bang, "");
        operator.inspect(|&operator| self.replace(operator, opposite));
        true
    }

    fn without_group(&mut self, mut node: Node<'t>) -> Node<'t> {
        while let Some(inner) = in_group(node) {
            node.children_of(Kind::Operator).for_each(|parenthesis| self.replace(parenthesis, " "));
            node = inner;
        }
        node
    }

    /// Quotes, backslashes and tildes in a modifier mean something else without the outer quotes.
    fn unquote(&mut self, word: Node<'t>) {
        let string = only_child(word, Kind::DoubleQuoted).filter(|string| string.text().starts_with('"'));
        if let Some(parameter) = string.and_then(|string| only_child(string, Kind::Parameter))
            && !parameter.child(Kind::Modifier).is_some_and(depends_on_quotes)
        {
            let (outer, inner) = (word.range(), parameter.range());
            self.edits.extend([outer.start..inner.start, inner.end..outer.end].map(|quote| (quote, String::new())));
        }
    }
}

/// A pattern is read in the same way with and without quotes around its parameter, and a default value is not.
fn depends_on_quotes(modifier: Node<'_>) -> bool {
    let is_pattern = modifier.text().starts_with(['#', '%', '/', '^', ',']);
    let is_special = |part: Node<'_>| match part.kind() {
        Kind::Text => part.text().contains(['~', '(']),
        kind => matches!(kind, Kind::String | Kind::Escape) || part.text().contains(['\'', '\\']),
    };
    !is_pattern && modifier.children_of(Kind::Word).flat_map(Node::children).any(is_special)
}

fn in_group(node: Node<'_>) -> Option<Node<'_>> {
    let is_group = node.kind() == Kind::Condition && node.stored_children().next()?.text() == "(";
    only_part(node).filter(|_| is_group)
}
