//! Which variables are sure to hold one harmless word where they are read.
//!
//! Each use of a variable is a vertex of a graph, and so is each place where paths meet. An edge leads from a value to
//! whatever is made of it. The hazards of literal text and of input then spread along the edges.

mod flow;
mod graph;

use std::collections::{HashMap, HashSet};

use self::graph::{Graph, Hazards};
use super::functions::Functions;
use super::variables::{Access, Value, Variables};
use super::{Parameter, word};
use crate::syntax::{Kind, Node};

pub(crate) struct Values {
    /// The index of the use of each parameter, by the parameter's start.
    reads: HashMap<usize, usize>,
    hazards: Vec<Hazards>,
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
                Access::Write(_) if found.attributes.is_reference => sources.graph.taint(index, Hazards::ALL),
                Access::Write(value) => sources.add_value(index, value),
                Access::Unset => sources.graph.taint(index, Hazards::EMPTY),
                _ => {}
            }
        }
        let Sources { mut graph, reads } = sources;
        flow::connect(variables, functions, &integers, &mut graph);
        Self { reads, hazards: graph.spread() }
    }

    /// Whether the parameter gives exactly one word without quotes, and that word is no glob.
    pub(crate) fn is_harmless(&self, parameter: Parameter<'_>) -> bool {
        let read = self.reads.get(&parameter.node.range().start).filter(|_| keeps_value(parameter));
        parameter.is_always_harmless() || read.is_some_and(|&read| self.hazards[read] == Hazards::NONE)
    }

    /// Whether the parameter's value may hold a blank or a wildcard.
    pub(crate) fn may_have_wildcards(&self, parameter: Parameter<'_>) -> bool {
        let read = self.reads.get(&parameter.node.range().start).filter(|_| keeps_value(parameter));
        !parameter.is_always_harmless() && read.is_none_or(|&read| self.hazards[read].has(Hazards::SPLITS))
    }
}

/// Whether the parameter gives the variable's own value, if that is set.
fn keeps_value(parameter: Parameter<'_>) -> bool {
    parameter.is_plain() || parameter.is_guarded() && parameter.index().is_none() && !parameter.is_indirect()
}

/// Connects each write to what its value is made of.
struct Sources {
    graph: Graph,
    reads: HashMap<usize, usize>,
}

impl Sources {
    fn add_value(&mut self, write: usize, value: Value<'_>) {
        match value {
            Value::Number | Value::Temporary => {}
            Value::Declared => self.graph.taint(write, Hazards::EMPTY),
            Value::Text { word, from, is_appended } => self.add_text(write, word, from, is_appended),
            Value::Items(repetition) if repetition.child(Kind::Word).is_some() => {
                repetition.children_of(Kind::Word).for_each(|word| self.add_text(write, word, 0, false));
            }
            Value::Items(_) | Value::Array | Value::Element | Value::Input => self.graph.taint(write, Hazards::ALL),
        }
    }

    fn add_text(&mut self, write: usize, word: Node<'_>, from: usize, is_appended: bool) {
        let (mut inputs, mut has_text) = (Vec::new(), is_appended);
        for piece in word::pieces(word).filter(|piece| piece.node.range().end > from) {
            let (start, parameter) = (piece.node.range().start, piece.parameter());
            if let Some(text) = piece.text() {
                let text = text.get(from.saturating_sub(start)..).unwrap_or(text);
                has_text |= !text.is_empty();
                if text.contains([' ', '\t', '\n', '*', '?', '[']) {
                    self.graph.taint(write, Hazards::SPLITS);
                }
            } else if piece.node.kind() == Kind::Arithmetic || parameter.is_some_and(Parameter::is_always_harmless) {
                has_text = true;
            } else if let Some(&read) = self.reads.get(&start).filter(|_| parameter.is_some_and(Parameter::is_plain)) {
                inputs.push(read);
            } else {
                self.graph.taint(write, Hazards::ALL);
            }
        }
        if !has_text && inputs.is_empty() {
            self.graph.taint(write, Hazards::EMPTY);
        }
        for input in inputs {
            self.graph.connect(input, write, if has_text { Hazards::SPLITS } else { Hazards::ALL });
        }
    }
}
