//! The names in a script of sh or one of its relatives.

mod commands;
mod strings;
mod variables;

use super::words::Value;
use super::{Namespace, Symbols};
use crate::analysis::Script;
use crate::analysis::sh::{Call, Facts, Parameter};
use crate::syntax::{Kind, Node};

struct Reader<'r, 't> {
    facts: &'r Facts<'t>,
    scopes: variables::Scopes<'t>,
    declared: variables::Declarations<'t>,
    /// How many strings of code are around this script.
    depth: usize,
    symbols: Symbols,
}

pub(super) fn read(script: Script<'_>) -> Symbols {
    read_within(script, 0)
}

fn read_within(script: Script<'_>, depth: usize) -> Symbols {
    let facts = &Facts::new(script);
    let (scopes, declared) = (variables::Scopes::of(facts.variables()), variables::Declarations::of(facts.variables()));
    let mut reader = Reader { facts, scopes, declared, depth, symbols: Symbols::default() };
    reader.add_variables();
    for &(_, function) in &facts.functions().definitions {
        reader.symbols.add_function(function);
    }
    script.root.stored_descendants().for_each(|node| reader.visit(node));
    reader.symbols
}

impl<'t> Reader<'_, 't> {
    fn visit(&mut self, node: Node<'t>) {
        match node.kind() {
            Kind::Command => Call::of(node).into_iter().for_each(|call| self.add_call(call)),
            Kind::Condition => self.add_condition(node),
            Kind::Parameter => self.add_indirection(Parameter { node }),
            _ => {}
        }
    }

    fn add_indirection(&mut self, parameter: Parameter<'t>) {
        let offset = parameter.node.range().start;
        if parameter.lists_names() {
            self.symbols.add_computed(Some(Namespace::Variable), offset, parameter.name(), "");
        } else if parameter.is_indirect() && !parameter.is_list() && !parameter.is_joined_list() {
            self.symbols.add_unknown(Some(Namespace::Variable), offset);
        }
    }

    fn add_condition(&mut self, condition: Node<'t>) {
        for word in condition.children_of(Kind::Word) {
            match condition.child(Kind::Operator).map_or("", Node::text) {
                "-v" | "-R" => self.add_if_computed(&Value::of(word)),
                "-eq" | "-ne" | "-lt" | "-le" | "-gt" | "-ge" => self.add_calculation(&Value::of(word), word, None),
                _ => {}
            }
        }
    }
}
