//! The value of a word of a Kakoune command, as far as the text alone tells.

use std::ops::Range;

use super::quoting::{Quoting, push_escape};
use super::template::{HOLE, Template};
use crate::lang::kakoune::arguments::Argument;
use crate::syntax::{Kind, Node, descend};

pub(crate) struct Word<'t> {
    pub(crate) node: Node<'t>,
    /// Each expansion is a hole. Code that has been parsed is as it is written.
    pub(crate) value: Template<'t>,
    /// The code that has been parsed in it, and the node that holds that.
    pub(super) code: Option<(Node<'t>, Node<'t>)>,
    /// Whether the parser has found it valid in its notation.
    pub(crate) is_well_formed: bool,
    /// Whether it may give any number of words, as a bare expansion does.
    pub(crate) is_list: bool,
    pub(super) is_unclosed: bool,
    is_literal: bool,
}

impl<'t> Word<'t> {
    pub(super) fn read(node: Node<'t>, quoting: &Quoting) -> Self {
        let (value, first) = (Template::default(), node.stored_children().next());
        let mut word = Self {
            node,
            value,
            code: None,
            is_well_formed: false,
            is_list: false,
            is_unclosed: false,
            is_literal: true,
        };
        match first {
            None => quoting.push(node, &mut word.value),
            Some(string) if matches!(string.kind(), Kind::String | Kind::DoubleQuoted | Kind::Expansion) => {
                word.is_unclosed =
                    string.stored_children().last().is_some_and(|last| last.range().end == node.range().end);
                word.add(string, node, quoting);
            }
            Some(_) => node.children().for_each(|piece| word.add(piece, node, quoting)),
        }
        // A carriage return comes from how the file was saved, which has a finding of its own.
        let is_unknown = |text: &str| memchr::memchr2(HOLE as u8, b'\r', text.as_bytes()).is_some();
        word.is_literal = word.code.is_some() || !is_unknown(word.value.text());
        word.is_list = !word.is_literal
            && first.is_none_or(|first| match first.kind() {
                Kind::Expansion => !matches!(expansion_type(first), "sh" | "file" | "exp") && !is_one_argument(first),
                kind => !matches!(kind, Kind::String | Kind::DoubleQuoted),
            });
        word
    }

    fn add(&mut self, piece: Node<'t>, parent: Node<'t>, quoting: &Quoting) {
        match piece.kind() {
            Kind::Text => quoting.push(piece, &mut self.value),
            Kind::Escape => push_escape(piece, &mut self.value),
            Kind::Notation => {
                self.is_well_formed = true;
                quoting.push(piece, &mut self.value);
            }
            Kind::Program => {
                self.code = Some((piece, parent));
                self.value.push(piece.text(), piece.range());
            }
            Kind::Expansion if !matches!(expansion_type(piece), "exp" | "") => {
                self.value.push_hole(piece.range(), value_name(piece).as_deref());
            }
            Kind::String => piece.stored_children().for_each(|inner| self.add(inner, piece, quoting)),
            // Their doubled delimiters are no escapes in the tree, as their text is read a second time.
            Kind::DoubleQuoted | Kind::Expansion => {
                let quoting = quoting.within(piece);
                descend(|| piece.stored_children().for_each(|inner| self.add(inner, piece, &quoting)));
            }
            Kind::Name => {}
            _ => self.value.push_hole(piece.range(), None),
        }
    }

    /// The program that has been parsed in it.
    pub(crate) fn code(&self) -> Option<Node<'t>> {
        self.code.map(|(program, _)| program)
    }

    /// Where `range` of the value is written.
    pub(crate) fn origin(&self, range: Range<usize>) -> Range<usize> {
        if self.value.text().is_empty() { self.node.range() } else { self.value.origin(range) }
    }
}

impl Argument for Word<'_> {
    fn literal(&self) -> Option<&str> {
        self.is_literal.then(|| self.value.text())
    }

    fn start(&self) -> &str {
        self.literal().unwrap_or_else(|| self.value.text().split(HOLE).next().unwrap_or_default())
    }

    fn range(&self) -> Range<usize> {
        self.node.range()
    }

    fn value_range(&self) -> Range<usize> {
        self.origin(0..self.value.text().len())
    }
}

/// Such as `opt`. It is empty for a `%exp{}` whose text has been parsed, and has taken the place of its name.
pub(crate) fn expansion_type(expansion: Node<'_>) -> &str {
    expansion.child(Kind::Name).map_or("", Node::text)
}

fn is_one_argument(expansion: Node<'_>) -> bool {
    expansion_type(expansion) == "arg" && expansion.child(Kind::Text).is_some_and(|number| number.text() != "@")
}

/// The name under which `%val{}` and the shell know what `expansion` gives.
fn value_name(expansion: Node<'_>) -> Option<String> {
    let name = expansion.stored_children().nth(1)?.text();
    match (expansion_type(expansion), name.chars().next()?) {
        ("val", _) => Some(name.to_owned()),
        ("opt", _) => Some(format!("opt_{name}")),
        ("reg", '"') => Some("reg_dquote".to_owned()),
        ("reg", '/') => Some("reg_slash".to_owned()),
        ("reg", '.') => Some("reg_dot".to_owned()),
        ("reg", '%') => Some("reg_percent".to_owned()),
        ("reg", _) => Some(format!("reg_{name}")),
        _ => None,
    }
}
