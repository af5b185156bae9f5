//! The variables that built-in commands set and read through their operands.

use super::walk::Walk;
use super::{Access, Attributes, Step, Value};
use crate::analysis::sh::lists::CODE_VARIABLES;
use crate::analysis::sh::notation::{self, form};
use crate::analysis::sh::{Call, word};
use crate::syntax::{Kind, Node};

/// A word that starts with the name of a variable.
struct Named<'t> {
    name: &'t str,
    start: usize,
    value: Option<Value<'t>>,
}

fn named(word: Node<'_>) -> Option<Named<'_>> {
    let mut pieces = word::pieces(word);
    let first = pieces.next().filter(|piece| piece.node.kind() == Kind::Text)?.node;
    let parts = notation::parts(form::VARIABLE, first.text());
    let (start, name) = (first.range().start, &first.text()[parts.first()?.1.clone()]);
    let value = match parts.get(1) {
        Some((form::SUBSCRIPT, _)) => Some(Value::Element),
        Some((sign @ (form::ASSIGNING_SIGN | form::APPENDING_SIGN), range)) => {
            Some(Value::Text { word, from: start + range.end, keeps_old: *sign == form::APPENDING_SIGN })
        }
        _ if pieces.next().is_some() => return None,
        _ => None,
    };
    Some(Named { name, start, value })
}

impl<'t> Walk<'t> {
    pub(super) fn call(&mut self, call: Call<'t>) {
        let (input, array) = (Access::Write(Value::Input), Access::Write(Value::Array));
        let has = |wanted: &str| call.arguments().any(|word| word.text() == wanted);
        match call.name {
            "declare" | "typeset" | "local" | "export" | "readonly" => self.declaration(call),
            "read" => {
                let options = call.options();
                self.all_named_by(options.value_of('a'), array);
                self.all_named_by(options.operands, input);
            }
            "mapfile" | "readarray" => self.all_named_by(call.options().operands.pop(), array),
            "getopts" => self.all_named_by(call.arguments().nth(1), input),
            "printf" if has("-v") => self.all_named_by(call.options().value_of('v'), input),
            "wait" => self.all_named_by(call.options().value_of('p'), Access::Write(Value::Number)),
            "unset" if !has("-f") => self.all_named_by(call.options().operands, Access::Unset),
            "[" | "test" => {
                self.all_named_by(call.arguments().skip_while(|word| word.text() != "-v").nth(1), Access::Probe)
            }
            "let" => call.arguments().for_each(|word| self.calculation(word)),
            "trap" | "eval" | "alias" => call.arguments().for_each(|word| self.code(word)),
            "shopt" => self.keeps_last_stage |= has("lastpipe") && has("-s"),
            "set" => self.found.exports_all |= call.options().has('a') || has("allexport"),
            "exit" | "return" | "break" | "continue" => self.step(Step::Stop),
            name => self.step(Step::Call(name)),
        }
    }

    fn all_named_by(&mut self, words: impl IntoIterator<Item = Node<'t>>, access: Access<'t>) {
        words.into_iter().for_each(|word| self.named_by(word, access));
    }

    /// Adds a use of the variable, or of the array, that `word` names.
    pub(super) fn named_by(&mut self, word: Node<'t>, access: Access<'t>) {
        let Some(Named { name, start, value }) = named(word) else { return };
        let access = match (value, access) {
            (Some(Value::Element), Access::Write(_)) => Access::Write(Value::Element),
            (Some(Value::Element), Access::Unset) => Access::Probe,
            _ => access,
        };
        self.add(name, start, word, access);
    }

    fn declaration(&mut self, call: Call<'t>) {
        let options = call.options();
        if options.has('f') || options.has('F') {
            return;
        } else if options.has('p') {
            return self.all_named_by(options.operands, Access::Probe);
        }
        let is_local = self.function.is_some() && !matches!(call.name, "export" | "readonly") && !options.has('g');
        let is_associative = options.has('A');
        let attributes = Attributes {
            is_exported: call.name == "export" || options.has('x'),
            is_array: options.has('a') || is_associative,
            is_integer: options.has('i'),
            is_reference: call.name != "export" && options.has('n'),
        };
        for operand in call.word.later_siblings() {
            let name = match operand.kind() {
                Kind::Assignment => operand.child(Kind::Name).map(Node::text),
                Kind::Word => named(operand).map(|named| named.name),
                _ => None,
            };
            self.locals.extend(name.filter(|_| is_local));
            self.found.associative.extend(name.filter(|_| is_associative));
            match operand.kind() {
                Kind::Assignment => {
                    self.assignment(operand, false).into_iter().for_each(|found| found.attributes = attributes)
                }
                Kind::Word => self.declare(operand, call.name, attributes),
                _ => {}
            }
        }
    }

    fn declare(&mut self, word: Node<'t>, command: &str, attributes: Attributes) {
        let Some(Named { name, start, value }) = named(word) else { return };
        let access = match value {
            None if matches!(command, "export" | "readonly") => Access::Probe,
            value => Access::Write(value.unwrap_or(Value::Declared)),
        };
        self.add(name, start, word, access).attributes = attributes;
        if CODE_VARIABLES.has(name) {
            self.code(word);
        }
        if let Some(Value::Text { from, .. }) = value.filter(|_| attributes.is_reference) {
            self.refer_to(word, from);
        }
    }

    /// What `declare -n` points to may be both read and set through the reference.
    fn refer_to(&mut self, word: Node<'t>, from: usize) {
        let written = &word.text()[from - word.range().start..];
        let target = written.trim_matches(['"', '\'']);
        if notation::is(form::IDENTIFIER, target) {
            let start = from + written.find(target).unwrap_or(0);
            self.add(target, start, word, Access::LaterRead);
            self.add(target, start, word, Access::LaterWrite);
        }
    }
}
