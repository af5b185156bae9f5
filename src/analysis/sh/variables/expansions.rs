//! The names in parameters, in arithmetic, in `[[ ]]` and in strings of code.

use super::walk::Walk;
use super::{Access, Value};
use crate::analysis::sh::notation::{self, form};
use crate::analysis::sh::{Parameter, word};
use crate::syntax::{Kind, Node, descend};

impl<'t> Walk<'t> {
    pub(super) fn parameter(&mut self, node: Node<'t>) {
        let parameter = Parameter { node };
        for part in node.stored_children() {
            match part.kind() {
                Kind::Index => self.subscript(parameter.name(), part),
                Kind::Modifier if parameter.operator() == ":" => self.arithmetic(part),
                _ => self.visit(part),
            }
        }
        let Some(name) = node.child(Kind::Name).filter(|_| parameter.is_variable()) else { return };
        let is_guarded = parameter.is_guarded() || parameter.lists_names() || self.probed.remove(&node.range().start);
        self.add_name(name, node, if is_guarded { Access::Probe } else { Access::Read });
        if let Some(word) = parameter.operand().filter(|_| matches!(parameter.operator(), "=" | ":=")) {
            self.add_name(name, node, Access::Write(Value::Text { word, from: word.range().start, keeps_old: true }));
        }
    }

    pub(super) fn subscript(&mut self, array: &str, index: Node<'t>) {
        if self.found.associative.contains(array) {
            index.stored_children().for_each(|part| self.visit(part));
        } else {
            self.arithmetic(index);
        }
    }

    pub(super) fn arithmetic(&mut self, node: Node<'t>) {
        self.operands(node, Access::Read);
    }

    /// Visits the children of `node`, among which a name gets `access` unless it is assigned.
    pub(super) fn operands(&mut self, node: Node<'t>, access: Access<'t>) {
        let operator = node.child(Kind::Operator).filter(|_| node.kind() == Kind::Expression).map_or("", Node::text);
        let is_assignment = matches!(operator, "++" | "--")
            || operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=");
        let first = node.stored_children().find(|part| !matches!(part.kind(), Kind::Operator | Kind::Blank));
        let target = first.filter(|_| is_assignment);
        let mut array = "";
        for part in node.stored_children() {
            match part.kind() {
                Kind::Name if Some(part) == target && operator == "=" => {}
                Kind::Name => array = self.add_name(part, part, access).name,
                Kind::Index => descend(|| self.subscript(array, part)),
                Kind::Expression => descend(|| self.operands(part, access)),
                _ => self.visit(part),
            }
        }
        match target.map(|target| (target, target.kind(), target.child(Kind::Name))) {
            Some((name, Kind::Name, _)) => _ = self.add_name(name, name, Access::Write(Value::Number)),
            Some((element, Kind::Expression, Some(name))) => {
                _ = self.add_name(name, element, Access::Write(Value::Element))
            }
            _ => {}
        }
    }

    /// A script that tests whether a variable is empty allows for it to be unset.
    pub(super) fn note_probes(&mut self, test: Node<'t>) {
        let parts: Vec<_> = test.stored_children().collect();
        let is_alone = |index: usize| {
            let is_edge =
                |part: Option<&Node<'_>>| part.is_none_or(|part| matches!(part.text(), "[" | "]" | "!" | "-a" | "-o"));
            is_edge(index.checked_sub(1).map(|before| &parts[before])) && is_edge(parts.get(index + 1))
        };
        let is_tested = |&index: &usize| index > 0 && matches!(parts[index - 1].text(), "-n" | "-z") || is_alone(index);
        let words =
            (0..parts.len()).filter(is_tested).map(|index| parts[index]).filter(|part| part.kind() == Kind::Word);
        let pieces = words.flat_map(word::pieces);
        self.probed.extend(pieces.filter_map(word::Piece::parameter).map(|parameter| parameter.node.range().start));
    }

    /// In `[[ ]]`, the operands of `-eq` and its kin are arithmetic.
    pub(super) fn condition(&mut self, condition: Node<'t>) {
        self.note_probes(condition);
        self.children(condition);
        let access = match condition.child(Kind::Operator).map_or("", Node::text) {
            "-v" | "-R" => Access::Probe,
            "-eq" | "-ne" | "-lt" | "-le" | "-gt" | "-ge" => Access::Read,
            _ => return,
        };
        condition.children_of(Kind::Word).for_each(|word| self.named_by(word, access));
    }

    /// Adds the names that `word` holds as text which will run later.
    pub(super) fn code(&mut self, word: Node<'t>) {
        let mut is_after_dollar = false;
        for piece in word::pieces(word) {
            let (text, start) = (piece.text().unwrap_or(""), piece.node.range().start);
            let names = if piece.node.kind() == Kind::Text { notation::parts(form::CODE, text) } else { Vec::new() };
            for (part, range) in names {
                let access = match part {
                    form::READ_NAME => Access::LaterRead,
                    form::ASSIGNED_NAME => Access::LaterWrite,
                    _ if is_after_dollar && matches!(&text[..range.start], "" | "{") => Access::LaterRead,
                    _ => continue,
                };
                let name = text[range.clone()].split(['-', ':', '.']).next().unwrap_or_default();
                self.add(name, start + range.start, word, access);
            }
            is_after_dollar = text == "$";
        }
    }

    /// Adds the names in an operand of `let`.
    pub(super) fn calculation(&mut self, word: Node<'t>) {
        for piece in word::pieces(word).filter(|piece| piece.node.kind() == Kind::Text) {
            let (text, start) = (piece.node.text(), piece.node.range().start);
            for (part, range) in notation::parts(form::CALCULATION, text) {
                if part != form::ASSIGNED_NAME {
                    self.add(&text[range.clone()], start + range.start, word, Access::Read);
                }
                if part != form::READ_NAME {
                    self.add(&text[range.clone()], start + range.start, word, Access::Write(Value::Number));
                }
            }
        }
    }
}
