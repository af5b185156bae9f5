//! Simple commands: their redirections, and whether their name is an alias, a builtin, a function or a program.

use std::rc::Rc;

use super::expand::Globs;
use super::process::{Redirect, Redirected, Target};
use super::value::{Bytes, Value, parse, quote};
use super::{Flow, Function, Script, Shell, Stop, builtins};
use crate::syntax::{Kind, Node, descend, view};

/// How many functions, aliases and sourced files may be running at once.
const CALL_LIMIT: usize = 1000;

/// A command whose words have been expanded.
#[derive(Clone, Copy)]
pub(super) struct Call<'c> {
    /// The name, then the arguments. It is never empty.
    pub(super) words: &'c [Bytes],
    pub(super) place: Node<'c>,
    /// Whether the process ends after it.
    pub(super) is_final: bool,
}

impl Shell {
    pub(super) fn run_command(&mut self, command: Node<'_>, is_final: bool) -> Flow {
        if let Some(keyword) = command.child(Kind::Keyword) {
            return Err(if keyword.text() == "break" { Stop::Break } else { Stop::Continue });
        }
        let parts = self.expand_command(command)?;
        let mut words: Vec<_> = parts.strings().map(<[u8]>::to_vec).collect();
        words.extend_from_slice(self.script.appended_to(command));
        if self.options.verbose && !words.is_empty() {
            let escaped: Vec<_> = words.iter().map(|word| super::value::escape(word)).collect();
            super::process::tell(&format!("+ {}", String::from_utf8_lossy(&escaped.join(&b' '))));
        }
        let mut redirected = Redirected::default();
        for part in parts.leaves() {
            if let Value::Redirect(redirect) = part {
                redirected.apply(redirect).map_err(|message| self.fail(command, message))?;
            }
        }
        // A redirection with no command applies to all later ones, and so does that of a lone `exec`.
        if words.is_empty() || words == [b"exec"] && !redirected.is_empty() {
            redirected.keep();
            return Ok(());
        }
        self.call(Call { words: &words, place: command, is_final })
    }

    /// The words and the redirections of `command`, as one list.
    pub(super) fn expand_command(&mut self, command: Node<'_>) -> Flow<Value> {
        let parts = view::parts(command).map(|part| match view::Redirection::cast(part) {
            Some(redirection) => {
                self.expand_redirection(redirection).map(|redirect| Value::Redirect(Rc::new(redirect)))
            }
            None => self.expand(part, Globs::Expand),
        });
        let parts = Value::list(parts.collect::<Flow<_>>()?);
        self.weighed(parts, command)
    }

    fn expand_redirection(&mut self, redirection: view::Redirection<'_>) -> Flow<Redirect> {
        let (place, operator) = (redirection.node(), redirection.operator().map_or("", Node::text));
        let number = |shell: &Self, digits: &str| {
            parse(digits.as_bytes()).ok_or_else(|| shell.fail(place, format!("there is no descriptor {digits}")))
        };
        let descriptor = match redirection.descriptor() {
            Some(digits) => number(self, digits.text())?,
            None => operator.starts_with('>').into(),
        };
        let target = match (operator.split_once('&'), redirection.target()) {
            (Some((_, "-")), _) | (None, None) => Target::Closed,
            (Some((_, digits)), _) => Target::Descriptor(number(self, digits)?),
            (None, Some(word)) => {
                let path = self.expand(word, Globs::Expand)?.joined().into_owned();
                Target::File {
                    path,
                    reads: operator.starts_with('<'),
                    writes: operator.ends_with('>'),
                    appends: operator == ">>",
                }
            }
        };
        Ok(Redirect { descriptor, target })
    }

    pub(super) fn call(&mut self, call: Call<'_>) -> Flow {
        let name = &call.words[0];
        if let Some(value) = self.aliases.get(name).filter(|_| !self.active_aliases.contains(name)) {
            self.call_alias(value.clone(), call)
        } else if let Some(builtin) = builtins::find(name) {
            self.call_builtin(builtin, call)
        } else if let Some(function) = self.functions.get(name) {
            self.call_function(&function.clone(), call)
        } else {
            self.run_program(call)
        }
    }

    /// Runs `run` with `script` as the current one, unless too many are running.
    pub(super) fn within<T>(
        &mut self,
        script: &Rc<Script>,
        place: Node<'_>,
        run: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<T> {
        if self.depth >= CALL_LIMIT {
            self.fail(place, format!("this recursion does not end: the limit is {CALL_LIMIT} calls"));
            return Err(Stop::Aborted);
        }
        let outer = std::mem::replace(&mut self.script, Rc::clone(script));
        self.depth += 1;
        let flow = descend(|| run(self));
        self.depth -= 1;
        self.script = outer;
        flow
    }

    /// Runs all of `script` in this shell, as `source` does.
    pub(super) fn run_nested(&mut self, script: &Rc<Script>, place: Node<'_>) -> Flow {
        if !script.show_errors() {
            return Err(Stop::Failed);
        }
        self.within(script, place, |shell| shell.succeeding_if_idle(|shell| shell.run_block(script.tree.root())))
    }

    fn call_alias(&mut self, text: Bytes, call: Call<'_>) -> Flow {
        let (name, arguments) = (&call.words[0], &call.words[1..]);
        if text.trim_ascii().is_empty() && !arguments.is_empty() {
            return self
                .within(&Rc::clone(&self.script), call.place, |shell| shell.call(Call { words: arguments, ..call }));
        }
        let Some(script) = Script::of_alias(name, text, arguments) else {
            return Err(
                self.fail(call.place, format!("the alias {} ends in no command to take arguments", quote(name)))
            );
        };
        self.active_aliases.push(name.clone());
        let flow = self.run_nested(&script, call.place);
        self.active_aliases.pop();
        flow
    }

    fn call_function(&mut self, function: &Function, call: Call<'_>) -> Flow {
        let Some(declaration) = view::Function::cast(Node::stored(&function.script.tree, function.declaration)) else {
            return Ok(());
        };
        let (name, arguments) = (&call.words[0], &call.words[1..]);
        if let Some(missing) = declaration.parameters().nth(arguments.len()) {
            return Err(self.fail(call.place, format!("{} needs an argument for `{}`", quote(name), missing.text())));
        }
        // An alias may call a function that uses the alias again.
        let aliases = std::mem::take(&mut self.active_aliases);
        let flow = self.within(&function.script, call.place, |shell| {
            shell.in_frame(|shell| {
                shell.variables.declare(b"0", Value::text(name));
                shell.variables.declare(b"ARGV", Value::texts(arguments));
                for (parameter, argument) in declaration.parameters().zip(arguments) {
                    shell.variables.declare(view::joined(parameter.text()).as_bytes(), Value::text(argument));
                }
                shell.succeeding_if_idle(|shell| declaration.body().map_or(Ok(()), |body| shell.run_block(body)))
            })
        });
        self.active_aliases = aliases;
        if flow == Err(Stop::Return) { Ok(()) } else { flow }
    }
}
