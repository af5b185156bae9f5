//! The operators and operands of `[ ]`, `test` and `[[ ]]`, in one form.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::{Call, word};
use crate::glue::{RuleId, pairs};
use crate::lang::grammars::sh_test::{SH_TEST, rule};
use crate::syntax::{Kind, Node, view};

const LONGEST_OPERATOR: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Operator<'t> {
    pub(crate) node: Node<'t>,
    /// Without its quotes.
    pub(crate) text: &'t str,
    pub(crate) is_known: bool,
}

impl Operator<'_> {
    pub(crate) fn is_equality(self) -> bool {
        matches!(self.text, "=" | "==" | "!=")
    }

    pub(crate) fn is_numeric(self) -> bool {
        matches!(self.text, "-eq" | "-ne" | "-lt" | "-le" | "-gt" | "-ge")
    }
}

#[derive(Clone, Copy)]
enum Primary<'t> {
    Lone(Node<'t>),
    Unary(Operator<'t>, Node<'t>),
    Binary(Node<'t>, Operator<'t>, Node<'t>),
}

pub(crate) struct Test<'t> {
    pub(crate) node: Node<'t>,
    /// Whether it is `[[ ]]`, in which words are not split.
    pub(crate) is_double: bool,
    /// Whether it starts with a bracket, and its last word is not the closing one.
    pub(crate) is_unclosed: bool,
    /// The `-a` and `-o` between the parts.
    pub(crate) joiners: Vec<Node<'t>>,
    /// There are none if the words make no expression.
    primaries: SmallVec<[Primary<'t>; 2]>,
}

impl<'t> Test<'t> {
    pub(super) fn read(node: Node<'t>, shapes: &mut Shapes) -> Self {
        let is_double = node.kind() == Kind::Test;
        let mut test = Self { node, is_double, is_unclosed: false, joiners: Vec::new(), primaries: SmallVec::new() };
        match Call::of(node) {
            Some(call) => test.add_arguments(call, shapes),
            None => test.add_conditions(),
        }
        test
    }

    fn add_conditions(&mut self) {
        let mut waiting = SmallVec::<[Node<'t>; 8]>::from_elem(self.node, 1);
        while let Some(node) = waiting.pop() {
            let mut words = node.children_of(Kind::Word);
            let operator = node.child(Kind::Operator).map(|node| Operator { node, text: node.text(), is_known: true });
            match (words.next(), operator, words.next()) {
                (Some(left), Some(operator), Some(right)) => {
                    self.primaries.push(Primary::Binary(left, operator, right))
                }
                (Some(operand), Some(operator), None) => self.primaries.push(Primary::Unary(operator, operand)),
                (Some(operand), ..) => self.primaries.push(Primary::Lone(operand)),
                (None, ..) => waiting.extend(view::parts(node)),
            }
        }
        self.primaries.reverse();
    }

    fn add_arguments(&mut self, call: Call<'t>, shapes: &mut Shapes) {
        let mut words: SmallVec<[Node<'t>; 8]> = call.arguments().collect();
        let end = words.last().map_or(0, |last| last.range().end);
        if call.name != "test" && words.pop().is_none_or(|last| spelling(last) != "]") {
            self.is_unclosed = true;
            return;
        }
        // In `[ a > b ]`, the words that are left are not what the author meant.
        if call.word.later_siblings().any(|part| part.kind() == Kind::Redirection && part.range().start < end) {
            return;
        }
        for &(part, first_word) in shapes.parts_of(&words) {
            let words = &words[first_word..];
            let is_known = matches!(part, rule::UNARY | rule::BINARY);
            let operator = |node| Operator { node, text: spelling(node), is_known };
            match (part, words) {
                (rule::JOINER, &[joiner, ..]) => self.joiners.push(joiner),
                (rule::LONE, &[operand, ..]) => self.primaries.push(Primary::Lone(operand)),
                (rule::UNARY | rule::UNKNOWN_UNARY, &[first, operand, ..]) => {
                    self.primaries.push(Primary::Unary(operator(first), operand));
                }
                (rule::BINARY | rule::UNKNOWN_BINARY, &[left, middle, right, ..]) => {
                    self.primaries.push(Primary::Binary(left, operator(middle), right));
                }
                _ => {}
            }
        }
    }

    /// The words that are a test by themselves.
    #[inline]
    pub(crate) fn lone_words(&self) -> impl Iterator<Item = Node<'t>> {
        self.primaries.iter().filter_map(|primary| match *primary {
            Primary::Lone(operand) => Some(operand),
            _ => None,
        })
    }

    #[inline]
    pub(crate) fn unaries(&self) -> impl Iterator<Item = (Operator<'t>, Node<'t>)> {
        self.primaries.iter().filter_map(|primary| match *primary {
            Primary::Unary(operator, operand) => Some((operator, operand)),
            _ => None,
        })
    }

    #[inline]
    pub(crate) fn binaries(&self) -> impl Iterator<Item = (Node<'t>, Operator<'t>, Node<'t>)> {
        self.primaries.iter().filter_map(|primary| match *primary {
            Primary::Binary(left, operator, right) => Some((left, operator, right)),
            _ => None,
        })
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = Node<'t>> {
        let sides = self.binaries().flat_map(|(left, _, right)| [left, right]);
        self.lone_words().chain(self.unaries().map(|(_, operand)| operand)).chain(sides)
    }

    pub(crate) fn has_one_part(&self) -> bool {
        self.primaries.len() == 1
    }
}

/// What `sh_test.pest` has made of the tests so far. Most tests of a script have one of a few shapes.
#[derive(Default)]
pub(super) struct Shapes {
    parts: Vec<Vec<(RuleId, usize)>>,
    /// The place in `parts` of each text that the grammar was given.
    places: HashMap<String, usize>,
    text: String,
}

impl Shapes {
    /// The parts of the test with these arguments, each with the index of its first word.
    fn parts_of(&mut self, words: &[Node<'_>]) -> &[(RuleId, usize)] {
        self.text.clear();
        for &word in words {
            self.text.push_str(spelling(word));
            self.text.push(' ');
        }
        let place = self.places.get(&self.text).copied().unwrap_or_else(|| {
            self.places.insert(self.text.clone(), self.parts.len());
            self.parts.push(read_parts(&self.text));
            self.parts.len() - 1
        });
        &self.parts[place]
    }
}

fn read_parts(text: &str) -> Vec<(RuleId, usize)> {
    let word_ends: Vec<_> = memchr::memchr_iter(b' ', text.as_bytes()).collect();
    let parts = pairs(&SH_TEST, rule::TEST, text).into_iter();
    parts.map(|(part, range)| (part, word_ends.partition_point(|&end| end < range.start))).collect()
}

/// The word as `sh_test.pest` takes it.
fn spelling(word: Node<'_>) -> &str {
    if word.range().len() > LONGEST_OPERATOR || word.bytes().contains(&b'$') {
        return "w";
    }
    let text = word::plain(word).or_else(|| word::only_piece(word)?.text());
    text.filter(|text| text.starts_with(['-', '=', '!', '<', '>', '(', ')', ']']) && !text.contains(' ')).unwrap_or("w")
}
