//! Takes needless parentheses, quotes and dollar signs out of a script, before it is laid out.

mod arithmetic;
mod conditions;

use std::ops::Range;

use super::{Arrays, is_declaration};
use crate::Language;
use crate::format::{Task, exemptions};
use crate::order::Order;
use crate::syntax::{Kind, Node, Tree, descend, view};

/// The simpler text, if there is one.
pub(in crate::format) fn simplify(tree: &Tree, task: Task<'_>) -> Option<String> {
    let (text, exempt) = (tree.text(), exemptions::stretches(tree));
    let mut simplifier = Simplifier { task, source: text, arrays: Arrays::of(tree.root()), exempt, edits: Vec::new() };
    simplifier.node(tree.root(), false);
    simplifier.edits.order_by(|(range, _)| (range.start, range.end));
    let (mut simplified, mut copied) = (String::new(), 0);
    for (range, replacement) in simplifier.edits {
        // An edit within another one is made in the next round.
        if range.start >= copied {
            simplified.extend([&text[copied..range.start], &replacement]);
            copied = range.end;
        }
    }
    (copied > 0).then(|| simplified + &text[copied..])
}

struct Simplifier<'t> {
    task: Task<'t>,
    source: &'t str,
    arrays: Arrays<'t>,
    exempt: Vec<Range<usize>>,
    edits: Vec<(Range<usize>, String)>,
}

impl<'t> Simplifier<'t> {
    fn replace(&mut self, node: Node<'_>, text: &str) {
        self.edits.push((node.range(), text.to_owned()));
    }

    fn is_exempt(&self, node: Node<'_>) -> bool {
        let Range { start, end } = node.range();
        let first = self.exempt.partition_point(|stretch| stretch.end <= start);
        self.exempt.get(first).is_some_and(|stretch| stretch.start < end)
    }

    /// `is_quoted` says that single quotes would be text here.
    fn node(&mut self, node: Node<'t>, is_quoted: bool) {
        let is_quoted = match node.kind() {
            // Backquotes have escapes of their own, and the word after `<<` is not expanded.
            Kind::Backquote | Kind::Glob => return,
            Kind::Word if node.heredoc_body().is_some() => return,
            Kind::DoubleQuoted | Kind::HeredocBody | Kind::Arithmetic | Kind::Index => true,
            kind => is_quoted && kind != Kind::Substitution,
        };
        if !self.is_exempt(node) {
            self.apply_rules(node, is_quoted);
        }
        for child in node.stored_children().filter(|child| !child.kind().is_leaf()) {
            descend(|| self.node(child, is_quoted));
        }
    }

    fn apply_rules(&mut self, node: Node<'t>, is_quoted: bool) {
        let is_bash = matches!(self.task.language, Language::Bash | Language::Bats);
        match node.kind() {
            Kind::Subshell => node.child(Kind::Body).into_iter().for_each(|body| self.inner_subshell(body)),
            Kind::Substitution if node.text().starts_with("$(") => self.inner_subshell(node),
            Kind::Word if !is_quoted => self.escapes_in_quotes(node.children()),
            Kind::Command if is_bash => self.declared_values(node),
            Kind::Arithmetic => self.arithmetic(node),
            Kind::Index if is_bash => self.index(node),
            Kind::Modifier if self.task.language != Language::Yash => self.slice(node),
            Kind::Test if is_bash => self.test(node),
            _ => {}
        }
        if self.task.minifies && matches!(node.kind(), Kind::Word | Kind::DoubleQuoted | Kind::HeredocBody) {
            self.needless_braces(node);
        }
    }

    /// A subshell that is all of `list`, which runs in one already.
    fn inner_subshell(&mut self, mut list: Node<'t>) {
        while let Some(inner) = only_part(list).filter(|only| only.kind() == Kind::Subshell)
            && let Some(body) = inner.child(Kind::Body)
            // `$(<file)` reads the file, and `$( (<file) )` does not. Two parentheses that touch may be arithmetic.
            && !body.text().trim_start().starts_with('<')
            && !self.source[..inner.range().start].ends_with('(')
            && !inner.text().starts_with("((")
        {
            let semicolons = list.children_of(Kind::Operator).filter(|operator| operator.text() == ";");
            inner.children_of(Kind::Operator).chain(semicolons).for_each(|operator| self.replace(operator, " "));
            list = body;
        }
    }

    fn declared_values(&mut self, command: Node<'t>) {
        let mut words = command.children_of(Kind::Word);
        if words.next().is_some_and(|name| is_declaration(name.text())) {
            for mut parts in words.map(Node::children) {
                if parts.next().is_some_and(|name| name.text().split_once('=').is_some_and(|(_, rest)| rest.is_empty()))
                {
                    self.escapes_in_quotes(parts);
                }
            }
        }
    }

    /// `"\$1"` at the start of a word or value becomes `'$1'`.
    fn escapes_in_quotes(&mut self, parts: impl Iterator<Item = Node<'t>>) {
        let is_literal = |piece: Node<'_>| match piece.kind() {
            Kind::Text => !piece.text().contains(['\'', '\\', '$']),
            kind => kind == Kind::Escape,
        };
        let is_convertible = |part: &Node<'_>| {
            part.kind() == Kind::DoubleQuoted && part.text().starts_with('"') && part.stored_children().all(is_literal)
        };
        for string in parts.take_while(is_convertible).filter(|part| part.child(Kind::Escape).is_some()) {
            let pieces =
                string.stored_children().map(|piece| &piece.text()[usize::from(piece.kind() == Kind::Escape)..]);
            self.replace(string, &format!("'{}'", pieces.collect::<String>()));
        }
    }

    /// `${name}` becomes `$name`, unless the name would go on, as it may also after a brace expansion.
    fn needless_braces(&mut self, owner: Node<'t>) {
        let has = |text: &str| owner.children().any(|part| part.kind() == Kind::Text && part.text().contains(text));
        if owner.kind() == Kind::Word && has("{") && (has(",") || has("..")) {
            return;
        }
        for parameter in owner.children_of(Kind::Parameter) {
            let Some(name) = plain_name(parameter).filter(|_| parameter.text().starts_with("${")) else { continue };
            let after = self.source[parameter.range().end..].trim_start_matches("\\\n");
            if (name.len() == 1 || is_variable(name)) && !after.starts_with(|next| would_extend(name, next)) {
                self.replace(parameter, &format!("${name}"));
            }
        }
    }
}

fn only_part(node: Node<'_>) -> Option<Node<'_>> {
    let mut parts = view::parts(node);
    parts.next().filter(|_| parts.next().is_none())
}

/// The child of `node`, if that is of this kind and all there is in it but the delimiters.
fn only_child(node: Node<'_>, kind: Kind) -> Option<Node<'_>> {
    let mut children = node.children().filter(|child| child.kind() != Kind::Delimiter);
    children.next().filter(|first| first.kind() == kind && children.next().is_none())
}

/// The name in `$name` or `${name}`.
fn plain_name(parameter: Node<'_>) -> Option<&str> {
    only_child(parameter, Kind::Name).map(Node::text).filter(|_| !parameter.text().contains('\n'))
}

fn is_variable(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

/// Whether some shell would take `next` as a part of `$name`.
fn would_extend(name: &str, next: char) -> bool {
    match name {
        "$" => matches!(next, '(' | '[' | '{' | '\'' | '"'),
        _ if is_variable(name) => next.is_alphanumeric() || next == '_',
        _ => name.starts_with(|first: char| first.is_ascii_digit()) && next.is_ascii_digit(),
    }
}
