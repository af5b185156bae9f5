//! The uses of variables that the rules know of, and the few more that a rename must not miss.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::Reader;
use crate::analysis::sh::lists::{CODE_VARIABLES, List};
use crate::analysis::sh::notation::{self, form};
use crate::analysis::sh::variables::{self, Use, Variables};
use crate::analysis::sh::{Call, Parameter};
use crate::analysis::symbols::words::Value;
use crate::analysis::symbols::{Access, Doubt, Export, Namespace, Occurrence};
use crate::syntax::{Kind, Node, view};

static ARRAY_VARIABLES: List = List::named("array variables");

/// A name, and the start of the function that it is local to.
type Local<'t> = (&'t str, usize);

#[derive(Default)]
pub(super) struct Scopes<'t> {
    /// Where each local variable is first declared.
    locals: HashMap<Local<'t>, usize>,
    written: HashSet<&'t str>,
}

impl<'t> Scopes<'t> {
    /// After `if a; then local n; fi`, the name may still be the global one. So it counts as that in all the function.
    pub(super) fn of(variables: &Variables<'t>) -> Self {
        let (mut scopes, mut reaches, mut uncertain) = (Self::default(), HashMap::<_, Range<usize>>::new(), Vec::new());
        for used in &variables.uses {
            scopes.written.extend(used.is_write().then_some(used.name));
            let Some(function) = used.function.filter(|_| used.is_local) else { continue };
            let local = (used.name, function.range().start);
            scopes.locals.entry(local).or_insert(used.start);
            if !reaches.get(&local).is_some_and(|reach| reach.contains(&used.start)) {
                match declaration_of(used) {
                    Some(call) => _ = reaches.insert(local, reach_of(call.node)),
                    None => uncertain.push(local),
                }
            }
        }
        uncertain.iter().for_each(|local| _ = scopes.locals.remove(local));
        scopes
    }

    pub(super) fn is_set(&self, name: &str) -> bool {
        self.written.contains(name)
    }

    fn scope_at(&self, name: &str, offset: usize, function: Option<Node<'t>>) -> Option<Range<usize>> {
        let function = function?.range();
        self.locals.get(&(name, function.start)).filter(|&&declared| declared <= offset).map(|_| function)
    }
}

fn declaration_of<'t>(used: &Use<'t>) -> Option<Call<'t>> {
    Call::of(used.node.parent()?).filter(|call| matches!(call.name, "local" | "declare" | "typeset"))
}

/// The code that cannot run unless `command` has, if it comes after it.
fn reach_of(command: Node<'_>) -> Range<usize> {
    let is_sure = |inner: Node<'_>, outer: Node<'_>| match outer.kind() {
        Kind::AndOr => view::parts(outer).next() == Some(inner),
        kind => {
            matches!(kind, Kind::Body | Kind::Group | Kind::Subshell | Kind::Substitution) && inner.kind() != Kind::Body
        }
    };
    let outermost = command.ancestors().find(|&inner| inner.parent().is_none_or(|outer| !is_sure(inner, outer)));
    outermost.unwrap_or(command).range()
}

/// What the declarations of a script say about its arrays and its integers.
#[derive(Default)]
pub(super) struct Declarations<'t> {
    indexed: HashSet<&'t str>,
    associative: HashSet<&'t str>,
    integers: HashSet<&'t str>,
}

impl<'t> Declarations<'t> {
    pub(super) fn of(variables: &Variables<'t>) -> Self {
        let mut declared = Self::default();
        for used in &variables.uses {
            declared.integers.extend(used.attributes.is_integer.then_some(used.name));
            let is_flag = |word: &Node<'_>| word.text().starts_with('-');
            let has_keys = |call: Call<'_>| call.arguments().take_while(is_flag).any(|word| word.text().contains('A'));
            if used.attributes.is_array && declaration_of(used).is_some_and(has_keys) {
                declared.associative.insert(used.name);
            } else if used.attributes.is_array || is_given_a_plain_list(used) {
                declared.indexed.insert(used.name);
            }
        }
        declared
    }

    /// Whether a bare name in a subscript of `array` is a variable, and not a key, if that is known.
    fn has_numbers(&self, array: &str) -> Option<bool> {
        match self.associative.contains(array) {
            true => Some(false),
            false => (self.indexed.contains(array) || ARRAY_VARIABLES.has(array)).then_some(true),
        }
    }
}

/// A list such as `([key]=value)` suits either kind of array.
fn is_given_a_plain_list(used: &Use<'_>) -> bool {
    let has_keys = used.node.child(Kind::List).is_some_and(|list| list.child(Kind::Assignment).is_some());
    used.access == variables::Access::Write(variables::Value::Array) && !has_keys
}

/// The array in whose subscript a bare name stands.
fn subscripted<'t>(used: &Use<'t>) -> Option<&'t str> {
    let name = used.node;
    if name.kind() == Kind::Word {
        let before = name.text()[..used.start - name.range().start].strip_suffix('[')?;
        return before.rsplit(|character| !Namespace::Variable.admits(character)).next();
    }
    let index = name.ancestors().skip(1).find(|around| around.kind() != Kind::Expression)?;
    let mut owners =
        index.ancestors().skip(1).take(3).filter(|_| name.kind() == Kind::Name && index.kind() == Kind::Index);
    owners.find_map(|owner| owner.child(Kind::Name)).map(Node::text)
}

fn statement_of(node: Node<'_>) -> Range<usize> {
    let is_statement = |around: &Node<'_>| matches!(around.kind(), Kind::Command | Kind::For | Kind::Arithmetic);
    node.ancestors().find(is_statement).unwrap_or(node).range()
}

impl<'t> Reader<'_, 't> {
    pub(super) fn add_variables(&mut self) {
        let variables = self.facts.variables();
        let mut is_new = vec![true; variables.name_count()];
        for used in variables.uses.iter().filter(|used| self.is_certain(used)).collect::<Vec<_>>() {
            let is_first = !used.is_local && std::mem::take(&mut is_new[used.name_number]);
            self.add_use(used, is_first);
            self.add_subscript(used);
            if let variables::Access::Write(variables::Value::Text { word, from, .. }) = used.access {
                self.add_value(used, word, from);
            }
        }
        let set = self.facts.functions().calls_of("set").first().filter(|_| variables.exports_all);
        let export =
            |set: &Call<'_>| Export { namespace: Namespace::Variable, name: None, offset: set.node.range().start };
        self.symbols.exports.extend(set.map(export));
    }

    /// The rules are content with a guess at the names in strings. Here those strings are parsed instead.
    fn is_certain(&self, used: &Use<'t>) -> bool {
        match used.access {
            variables::Access::LaterRead | variables::Access::LaterWrite => false,
            variables::Access::Unset => self.scopes.is_set(used.name) || !self.facts.functions().defines(used.name),
            _ => !Parameter::cast(used.node).is_some_and(Parameter::lists_names),
        }
    }

    fn add_use(&mut self, used: &Use<'t>, is_first: bool) {
        let has_default = Parameter::cast(used.node).is_some_and(Parameter::is_guarded);
        let doubt = match subscripted(used).map(|array| self.declared.has_numbers(array)) {
            Some(Some(false)) => return,
            Some(None) => Some(Doubt::MayBeKey),
            _ => (is_first && has_default).then_some(Doubt::MayBeInherited),
        };
        let access = if used.is_write() { Access::Write } else { Access::Read };
        let found = Occurrence {
            scope: self.scopes.scope_at(used.name, usize::MAX, used.function.filter(|_| used.is_local)),
            statement: if used.is_write() { statement_of(used.node) } else { used.range() },
            doubt,
            ..Occurrence::new(Namespace::Variable, used.name, used.range(), access)
        };
        let is_exported =
            used.attributes.is_exported || used.access == variables::Access::Write(variables::Value::Temporary);
        self.symbols.exports.extend(is_exported.then(|| Export::of(&found)));
        self.symbols.occurrences.push(found);
    }

    /// In `unset 'list[i]'`, the subscript is text.
    fn add_subscript(&mut self, used: &Use<'t>) {
        let (text, start) = (used.node.text(), used.node.range().start);
        let is_first = used.node.kind() == Kind::Word && matches!(&text[..used.start - start], "" | "'" | "\"");
        if !is_first || !text[used.range().end - start..].starts_with('[') {
            return;
        }
        let has_numbers = self.declared.has_numbers(used.name);
        let subscript = Value::of(used.node).starting_at(used.range().end).before(&[']']);
        if has_numbers != Some(false) {
            self.add_calculation(&subscript, used.node, has_numbers.is_none().then_some(Doubt::MayBeKey));
        }
        if subscript.text.contains('$') {
            self.add_expanded(&subscript, used.node);
        }
    }

    /// Adds the names in what is assigned, where that is more than data.
    fn add_value(&mut self, used: &Use<'t>, word: Node<'t>, from: usize) {
        let value = || Value::of(word).starting_at(from);
        if used.attributes.is_reference {
            self.add_variable(&value().variable(), Access::Read, word);
        } else if self.declared.integers.contains(used.name) {
            self.add_calculation(&value(), word, None);
        } else if used.name == "PROMPT_COMMAND" {
            self.add_code(&value(), word);
        } else if CODE_VARIABLES.has(used.name) {
            self.add_expanded(&value(), word);
        }
    }

    pub(super) fn add_calculation(&mut self, text: &Value, place: Node<'t>, doubt: Option<Doubt>) {
        let first = self.symbols.occurrences.len();
        for (_, range) in notation::parts(form::CALCULATION, &text.text) {
            let found =
                Occurrence::new(Namespace::Variable, &text.text[range.clone()], text.origin(&range), Access::Read);
            self.symbols.occurrences.push(Occurrence { doubt, ..found });
        }
        self.scope_from(first, place);
    }

    pub(super) fn add_variable(&mut self, name: &Value, access: Access, place: Node<'t>) {
        let first = self.symbols.occurrences.len();
        self.symbols.add_name(Namespace::Variable, name, access);
        self.scope_from(first, place);
    }

    /// Adds an operand that names a variable, unless the name is written out and so is among the uses.
    pub(super) fn add_if_computed(&mut self, operand: &Value) {
        let name = operand.variable();
        if name.literal().is_none() {
            self.symbols.add_name(Namespace::Variable, &name, Access::Read);
        }
    }

    /// Gives the occurrences from the index `first` on the scopes that their names have at `place`.
    pub(super) fn scope_from(&mut self, first: usize, place: Node<'t>) {
        let function = place.ancestors().find(|around| around.kind() == Kind::Function);
        let free = self.symbols.occurrences[first..].iter_mut().filter(|found| found.scope.is_none());
        for found in free.filter(|found| found.namespace == Namespace::Variable) {
            found.scope = self.scopes.scope_at(&found.name, found.range.start, function);
        }
    }
}
