//! The value of a shell's word as far as it is known, with the place where each byte of it is written.

use std::ops::Range;

use super::{Access, Computed, Namespace, Occurrence, Sourced, Symbols};
use crate::analysis::Script;
use crate::analysis::sh::written_path;
use crate::syntax::{Kind, Node, descend, view};

/// Stands for what only running the script would tell. As code, it is an expansion that names no variable.
pub(super) const HOLE: &str = "${-}";

#[derive(Default)]
pub(super) struct Value {
    pub(super) text: String,
    /// For each byte of the text, the offset at which it is written.
    origins: Vec<usize>,
}

impl Value {
    pub(super) fn of(word: Node<'_>) -> Self {
        Self::joined([word])
    }

    /// The words with a blank between them, as `eval` takes them.
    pub(super) fn joined<'t>(words: impl IntoIterator<Item = Node<'t>>) -> Self {
        let mut value = Self::default();
        for word in words {
            if !value.text.is_empty() {
                value.stand_in(" ", word.range().start - 1);
            }
            value.add(word);
        }
        value
    }

    fn add(&mut self, node: Node<'_>) {
        let Range { start, end } = node.range();
        match (node.kind(), node.text()) {
            (Kind::Word | Kind::String | Kind::DoubleQuoted | Kind::Glob | Kind::Assignment, _) => {
                descend(|| node.children().for_each(|part| self.add(part)));
            }
            (Kind::Delimiter | Kind::Continuation, _) => {}
            (Kind::Escape, "\\n" | "\\t") if node.parent().is_some_and(|parent| parent.kind() == Kind::String) => {
                self.stand_in(if node.text() == "\\n" { "\n" } else { "\t" }, start);
            }
            (Kind::Escape, text) if text.len() == 2 && text.is_ascii() => self.stand_in(&text[1..], end - 1),
            (Kind::Text | Kind::Class | Kind::Name | Kind::Operator, text) => {
                self.text += text;
                self.origins.extend(start..end);
            }
            _ => self.stand_in(HOLE, start),
        }
    }

    fn stand_in(&mut self, text: &str, origin: usize) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }

    pub(super) fn literal(&self) -> Option<&str> {
        (!self.text.contains(HOLE)).then_some(&self.text)
    }

    pub(super) fn part(&self, range: Range<usize>) -> Self {
        Self { text: self.text[range.clone()].to_owned(), origins: self.origins[range].to_vec() }
    }

    /// What comes before the first of `signs`, or else all.
    pub(super) fn before(&self, signs: &[char]) -> Self {
        self.part(0..self.text.find(signs).unwrap_or(self.text.len()))
    }

    pub(super) fn after(&self, sign: char) -> Option<Self> {
        Some(self.part(self.text.find(sign)? + sign.len_utf8()..self.text.len()))
    }

    /// The part that is written at `offset` or later.
    pub(super) fn starting_at(&self, offset: usize) -> Self {
        self.part(self.origins.partition_point(|&origin| origin < offset)..self.text.len())
    }

    /// The name in an operand such as `name=value` or `name[1]`.
    pub(super) fn variable(&self) -> Self {
        self.before(&['=', '[', '+'])
    }

    /// The value with some text around it that is written nowhere.
    pub(super) fn between(&self, opener: &str, closer: &str) -> Self {
        let (mut whole, Range { start, end }) = (Self::default(), self.origin(&(0..self.text.len())));
        whole.stand_in(opener, start);
        whole.text += &self.text;
        whole.origins.extend(&self.origins);
        whole.stand_in(closer, end.max(1) - 1);
        whole
    }

    /// Where `range` of the text is written.
    pub(super) fn origin(&self, range: &Range<usize>) -> Range<usize> {
        let at = |index: usize| self.origins.get(index).or(self.origins.last()).copied().unwrap_or(0);
        at(range.start)..if range.is_empty() { at(range.start) } else { at(range.end - 1) + 1 }
    }
}

impl Symbols {
    /// Adds a value that is a name: as an occurrence if it is known, and otherwise as a name that is computed.
    pub(super) fn add_name(&mut self, namespace: Namespace, value: &Value, access: Access) {
        let range = value.origin(&(0..value.text.len()));
        match value.text.split_once(HOLE).zip(value.text.rsplit_once(HOLE)) {
            Some(((start, _), (_, end))) => self.add_computed(Some(namespace), range.start, start, end),
            None if value.text.is_empty() => {}
            None => self.occurrences.push(Occurrence::new(namespace, &value.text, range, access)),
        }
    }

    /// Notes that the script works out a name at `offset`, of which nothing is known.
    pub(super) fn add_unknown(&mut self, namespace: Option<Namespace>, offset: usize) {
        self.add_computed(namespace, offset, "", "");
    }

    pub(super) fn add_computed(&mut self, namespace: Option<Namespace>, offset: usize, start: &str, end: &str) {
        self.computed.push(Computed { namespace, offset, start: start.to_owned(), end: end.to_owned() });
    }

    pub(super) fn add_function(&mut self, function: Node<'_>) {
        let Some(name) = view::Function::cast(function).and_then(view::Function::name) else { return };
        let count = self.occurrences.len();
        self.add_name(Namespace::Function, &Value::of(name), Access::Write);
        self.occurrences[count..].iter_mut().for_each(|found| found.statement = function.range());
    }

    /// Adds a command that sources the file which `operand` names.
    pub(super) fn add_sourced(&mut self, script: Script<'_>, command: Node<'_>, operand: Node<'_>) {
        let (value, path) = (Value::of(operand), script.resolve(command, written_path(operand).as_deref()));
        // A file that is not known may take any word that it is given for a name.
        for namespace in [Namespace::Function, Namespace::Variable].into_iter().filter(|_| path.is_none()) {
            self.add_unknown(Some(namespace), operand.range().start);
        }
        let known = value.text.rsplit(HOLE).next().unwrap_or_default();
        let is_whole_name = known.contains('/') || value.literal().is_some();
        let name = known.rsplit('/').next().unwrap_or_default();
        let ending = if is_whole_name { format!("/{name}") } else { name.to_owned() };
        self.sourced.push(Sourced { range: operand.range(), path, ending });
    }

    /// What `echo` prints is prose, unless it may come back as a name: it is captured or piped, or it is the kind of
    /// single word that a function gives as its result.
    pub(super) fn add_printed(&mut self, command: view::Command<'_>) {
        let is_one_word = command.arguments().skip_while(|word| word.node().text().contains('%')).count() == 1
            && command.arguments().all(|word| !word.node().text().contains(' '));
        let may_come_back = |node: Node<'_>| match node.kind() {
            Kind::Function => is_one_word,
            kind => matches!(kind, Kind::Substitution | Kind::Backquote | Kind::Pipeline),
        };
        if !command.node().ancestors().any(may_come_back) {
            let pieces = command.arguments().flat_map(|word| {
                word.node().children().flat_map(|part| {
                    let is_string = matches!(part.kind(), Kind::String | Kind::DoubleQuoted);
                    part.stored_children().filter(move |_| is_string).chain([part])
                })
            });
            self.prose.extend(pieces.filter(|piece| piece.kind() == Kind::Text).map(Node::range));
        }
    }
}
