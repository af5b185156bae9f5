//! Which variables are sure to hold one harmless word where they are read.
//!
//! Each use of a variable is a vertex of a graph, and so is each place where paths meet. An edge leads from a value to
//! whatever is made of it. What literal text and input hold then spreads along the edges.

mod flow;
mod graph;

use std::collections::{HashMap, HashSet};

use self::graph::{Contents, Graph};
use super::functions::Functions;
use super::variables::{Access, Value, Variables};
use super::{Parameter, word};
use crate::syntax::{Kind, Node};

pub(crate) struct Values {
    /// The index of the use of each parameter, by the parameter's start.
    reads: HashMap<usize, usize>,
    contents: Vec<Contents>,
}

impl Values {
    pub(super) fn solve(variables: &Variables<'_>, functions: &Functions<'_>) -> Self {
        let uses = || variables.uses.iter().enumerate();
        let parameters = uses().filter(|(_, found)| found.is_read() && found.node.kind() == Kind::Parameter);
        let reads = parameters.map(|(index, found)| (found.node.range().start, index)).collect();
        let integers = variables.uses.iter().filter(|found| found.attributes.is_integer);
        let integers: HashSet<_> = integers.map(|found| found.variable()).collect();

        let mut sources = Sources { graph: Graph::with_vertices(variables.uses.len()), reads };
        for (index, found) in uses() {
            match found.access {
                Access::Write(_) if integers.contains(&found.variable()) => {}
                Access::Write(_) if found.attributes.is_reference => sources.graph.fill(index, Contents::Anything),
                Access::Write(value) => sources.add_value(index, value),
                _ => {}
            }
        }
        let Sources { mut graph, reads } = sources;
        flow::connect(variables, functions, &integers, &mut graph);
        Self { reads, contents: graph.spread() }
    }

    /// Whether the parameter gives no blank and no wildcard. One that is empty on some paths only passes, as that is
    /// how scripts hand on an optional flag.
    pub(crate) fn is_harmless(&self, parameter: Parameter<'_>) -> bool {
        let read = self.reads.get(&parameter.node.range().start).filter(|_| stems_from_value(parameter));
        parameter.is_always_harmless() || read.is_some_and(|&read| self.contents[read] == Contents::OneWord)
    }
}

/// Whether the parameter gives the variable's own value, or a part of it.
fn stems_from_value(parameter: Parameter<'_>) -> bool {
    let adds_text = parameter.is_alternative() || parameter.operator().starts_with(['/', '@']);
    parameter.index().is_none() && !parameter.is_indirect() && !adds_text
}

/// Connects each write to what its value is made of.
struct Sources {
    graph: Graph,
    reads: HashMap<usize, usize>,
}

impl Sources {
    fn add_value(&mut self, write: usize, value: Value<'_>) {
        match value {
            Value::Declared | Value::Temporary => {}
            Value::Number => self.graph.fill(write, Contents::OneWord),
            Value::Text { word, from, .. } => self.add_text(write, word, from),
            Value::Items(repetition) if repetition.child(Kind::Word).is_some() => {
                repetition.children_of(Kind::Word).for_each(|word| self.add_text(write, word, 0));
            }
            Value::Items(_) | Value::Array | Value::Element | Value::Input => {
                self.graph.fill(write, Contents::Anything)
            }
        }
    }

    fn add_text(&mut self, write: usize, word: Node<'_>, from: usize) {
        for piece in word::pieces(word).filter(|piece| piece.node.range().end > from) {
            let (start, parameter) = (piece.node.range().start, piece.parameter());
            let contents = match piece.text().map(|text| text.get(from.saturating_sub(start)..).unwrap_or(text)) {
                Some("") => Contents::Nothing,
                Some(text) if text.contains([' ', '\t', '\n', '*', '?', '[']) => Contents::Anything,
                Some(_) => Contents::OneWord,
                None if piece.node.kind() == Kind::Arithmetic
                    || parameter.is_some_and(Parameter::is_always_harmless) =>
                {
                    Contents::OneWord
                }
                None => match self.reads.get(&start).filter(|_| parameter.is_some_and(Parameter::is_plain)) {
                    Some(&read) => {
                        self.graph.connect(read, write);
                        continue;
                    }
                    None => Contents::Anything,
                },
            };
            self.graph.fill(write, contents);
        }
    }
}
