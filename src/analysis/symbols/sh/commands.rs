//! The commands that take the names of functions, names of variables that are computed, and code.

use super::Reader;
use crate::analysis::sh::{Call, word, written_path};
use crate::analysis::symbols::words::Value;
use crate::analysis::symbols::{Access, Export, Namespace, Sourced};
use crate::lang::Language;
use crate::syntax::{Kind, Node, view};

/// The value of each option with this letter, whether it is the next word or the rest of the option's own.
fn option_values(call: Call<'_>, letter: char) -> Vec<Value> {
    let flags = call.options().flags.into_iter().filter(|flag| flag.letter == letter);
    let attached = |word| Some(Value::of(word)).and_then(|value| value.after(letter));
    flags.filter_map(|flag| flag.value.map(Value::of).or_else(|| attached(flag.word))).collect()
}

impl<'t> Reader<'_, 't> {
    pub(super) fn add_call(&mut self, call: Call<'t>) {
        // After `command` or `builtin`, the name is not that of a function.
        self.add_callee(call.node.child(Kind::Word).unwrap_or(call.word));
        let options = call.options();
        let names_functions = options.has('f') || options.has('F');
        match call.name {
            "." | "source" => self.add_source(call, options.operands.first().copied()),
            "eval" => self.add_evaluated(call),
            "trap" if options.flags.is_empty() && options.operands.len() > 1 => {
                self.add_code(&Value::of(options.operands[0]), call.node);
            }
            "alias" => {
                let texts = options.operands.into_iter().filter_map(|word| Value::of(word).after('='));
                texts.for_each(|text| self.add_code(&text, call.node));
            }
            "bind" if options.has('x') => self.symbols.add_unknown(None, call.node.range().start),
            "complete" | "compgen" => self.add_completer(call),
            "type" => self.add_functions(&options.operands),
            "command" if options.has('v') || options.has('V') => self.add_functions(&options.operands),
            "run" if self.facts.script.language == Language::Bats => {
                options.operands.into_iter().find(|word| word.text() != "!").inspect(|&word| self.add_callee(word));
            }
            "load" if self.facts.script.language == Language::Bats => {
                self.add_loaded(call, options.operands.first().copied())
            }
            "unset" | "declare" | "typeset" | "export" | "readonly" if names_functions => {
                let first = self.symbols.occurrences.len();
                self.add_functions(&options.operands);
                let exported =
                    self.symbols.occurrences[first..].iter().filter(|_| call.name == "export" || options.has('x'));
                self.symbols.exports.extend(exported.map(Export::of));
            }
            "unset" => options.operands.iter().for_each(|&word| self.add_unset(word, options.has('v'))),
            "declare" | "typeset" | "local" | "export" | "readonly" | "read" | "mapfile" | "readarray" => {
                options.operands.iter().for_each(|&word| self.add_if_computed(&Value::of(word)));
                self.add_option_operands(call);
            }
            "getopts" => _ = call.arguments().nth(1).inspect(|&word| self.add_if_computed(&Value::of(word))),
            "[" | "test" => {
                let operand = call.arguments().skip_while(|word| word.text() != "-v").nth(1);
                operand.inspect(|&word| self.add_if_computed(&Value::of(word)));
            }
            "printf" if options.has('v') => self.add_option_operands(call),
            "echo" | "printf" => {
                view::Command::cast(call.node).into_iter().for_each(|command| self.symbols.add_printed(command))
            }
            _ => {}
        }
    }

    fn add_callee(&mut self, word: Node<'t>) {
        self.add_functions(&[word]);
        // Several helpers of bats, such as `bats_pipe`, run their arguments.
        if word.text().starts_with("bats_") {
            self.symbols.add_unknown(Some(Namespace::Function), word.range().start);
        }
        // With `$1` as a command, an argument such as "tidy now" is split into a name and its arguments.
        let bare = word::only_piece(word).filter(|piece| !piece.is_quoted).and_then(word::Piece::parameter);
        if bare.is_some_and(|parameter| !parameter.is_variable()) {
            self.symbols.add_unknown(None, word.range().start);
        }
    }

    fn add_functions(&mut self, words: &[Node<'t>]) {
        words.iter().for_each(|&word| self.symbols.add_name(Namespace::Function, &Value::of(word), Access::Read));
    }

    fn add_source(&mut self, call: Call<'t>, operand: Option<Node<'t>>) {
        operand.inspect(|&operand| self.symbols.add_sourced(self.facts.script, call.node, operand));
    }

    /// In bats, `load helper` sources `helper.bash`, or else `helper`.
    fn add_loaded(&mut self, call: Call<'t>, operand: Option<Node<'t>>) {
        let with_extension = operand.and_then(written_path).map(|path| format!("{path}.bash"));
        match operand.zip(self.facts.script.resolve(call.node, with_extension.as_deref())) {
            Some((operand, path)) => {
                self.symbols.sourced.push(Sourced { range: operand.range(), path: Some(path), ending: String::new() })
            }
            None => self.add_source(call, operand),
        }
    }

    fn add_completer(&mut self, call: Call<'t>) {
        option_values(call, 'F').iter().for_each(|name| self.symbols.add_name(Namespace::Function, name, Access::Read));
        option_values(call, 'C').iter().for_each(|code| self.add_code(code, call.node));
        option_values(call, 'W').iter().for_each(|words| self.add_expanded(words, call.node));
    }

    /// `unset` removes the function only if there is no variable of that name.
    fn add_unset(&mut self, word: Node<'t>, is_variable: bool) {
        let value = Value::of(word);
        self.add_if_computed(&value);
        if !is_variable && !self.scopes.is_set(&value.text) {
            self.symbols.add_name(Namespace::Function, &value, Access::Read);
        }
    }

    fn add_option_operands(&mut self, call: Call<'t>) {
        match call.name {
            "read" | "printf" => {
                for name in option_values(call, if call.name == "read" { 'a' } else { 'v' }) {
                    self.add_variable(&name.variable(), Access::Write, call.node);
                }
            }
            "mapfile" | "readarray" => option_values(call, 'C').iter().for_each(|code| self.add_code(code, call.node)),
            _ => {}
        }
    }
}
