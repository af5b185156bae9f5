//! The names in a script of the SerenityOS Shell.

use std::collections::HashSet;
use std::ops::Range;

use super::words::Value;
use super::{Access, Export, Namespace, Occurrence, Symbols};
use crate::analysis::Script;
use crate::syntax::{Kind, Node, view};

/// The names that each function, loop and match binds, with its range.
type Bindings<'t> = HashSet<(Range<usize>, &'t str)>;

pub(super) fn read(script: Script<'_>) -> Symbols {
    let (mut symbols, mut bindings) = (Symbols::default(), Bindings::new());
    for node in script.root.stored_descendants() {
        bindings.extend(bound_by(node).map(|name| (node.range(), name)));
        match (node.kind(), view::Command::cast(node)) {
            (Kind::Function, _) => symbols.add_function(node),
            (Kind::Name, _) => symbols.occurrences.extend(variable(node, &bindings)),
            (_, Some(command)) => add_command(command, script, &bindings, &mut symbols),
            _ => {}
        }
    }
    symbols
}

fn is_binder(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::Function | Kind::For | Kind::Case | Kind::CaseItem)
}

fn bound_by(node: Node<'_>) -> impl Iterator<Item = &str> {
    let names = is_binder(node).then(|| node.children_of(Kind::Name)).into_iter().flatten();
    names.skip(usize::from(node.kind() == Kind::Function)).map(Node::text)
}

fn variable(name: Node<'_>, bindings: &Bindings<'_>) -> Option<Occurrence> {
    let parent = name.parent()?;
    let access = match parent.kind() {
        Kind::Parameter if name.text().starts_with(|first: char| first.is_alphabetic() || first == '_') => Access::Read,
        Kind::Assignment | Kind::For | Kind::Case | Kind::CaseItem => Access::Write,
        Kind::Function if parent.child(Kind::Name) != Some(name) => Access::Write,
        _ => return None,
    };
    let found = Occurrence::new(Namespace::Variable, name.text(), name.range(), access);
    Some(Occurrence { scope: scope_of(name.text(), name, bindings), statement: parent.range(), ..found })
}

/// The innermost function, loop or match that binds `name` for the code at `place`.
fn scope_of(name: &str, place: Node<'_>, bindings: &Bindings<'_>) -> Option<Range<usize>> {
    // The words of a loop and the subject of a match are worked out before the name is bound.
    let around = place.ancestors().filter(|inner| inner.kind() != Kind::Word).filter_map(Node::parent);
    around.filter(|&node| is_binder(node)).map(Node::range).find(|range| bindings.contains(&(range.clone(), name)))
}

fn add_command(command: view::Command<'_>, script: Script<'_>, bindings: &Bindings<'_>, symbols: &mut Symbols) {
    let Some(name) = command.name().map(|name| Value::of(name.node())) else { return };
    symbols.add_name(Namespace::Function, &name, Access::Read);
    let (offset, mut operands) = (command.node().range().start, command.arguments().map(view::Word::node));
    match &*name.text {
        "source" | "." => {
            operands.next().into_iter().for_each(|path| symbols.add_sourced(script, command.node(), path))
        }
        "export" | "unset" => {
            operands.for_each(|operand| add_operand(operand, name.text == "export", bindings, symbols))
        }
        "echo" | "printf" => symbols.add_printed(command),
        "eval" => symbols.add_unknown(None, offset),
        "argsparser_parse" | "read" => symbols.add_unknown(Some(Namespace::Variable), offset),
        "alias" | "command" | "in_parallel" | "not" | "run_with_env" | "time" | "where" => {
            symbols.add_unknown(Some(Namespace::Function), offset);
        }
        _ => {}
    }
}

/// Adds the variable that an operand of `export` or `unset` names.
fn add_operand(operand: Node<'_>, is_exported: bool, bindings: &Bindings<'_>, symbols: &mut Symbols) {
    let (value, count) = (Value::of(operand), symbols.occurrences.len());
    let (length, access) = value.text.find('=').map_or((value.text.len(), Access::Read), |end| (end, Access::Write));
    if !value.text.starts_with('-') {
        symbols.add_name(Namespace::Variable, &value.part(0..length), access);
    }
    for found in &mut symbols.occurrences[count..] {
        found.scope = scope_of(&found.name, operand, bindings);
        symbols.exports.extend(is_exported.then(|| Export::of(found)));
    }
}
