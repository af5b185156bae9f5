//! The final words of each command.

use super::builtins::builtins;
use super::tokens::{Lexer, Purpose};
use super::value::{Expansion, Value};
use crate::glue::{Session, TokenSource};
use crate::order::ordered_set;
use crate::syntax::{Code, Diagnostic, SIZE_LIMIT, quote};

/// Where the values of expansions come from. Every value is a list. By default there are none, and nothing is run.
pub trait Environment {
    /// The items of `%opt{name}`, if there is such an option.
    fn option(&mut self, _name: &str) -> Option<Vec<String>> {
        None
    }

    /// The items of a register, whose name is in lower case. A register with none is empty.
    fn register(&mut self, _name: char) -> Vec<String> {
        Vec::new()
    }

    /// The items of `%val{name}`, if there is such a value. Those for options and registers are not asked for here.
    fn value(&mut self, _name: &str) -> Option<Vec<String>> {
        None
    }

    /// The parameters of the running command, for `%arg{}`.
    fn arguments(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// The index of the main selection, which picks a register's item in double quotes.
    fn main_selection(&mut self) -> usize {
        0
    }

    /// The output of `%sh{script}`, run with these variables added to its environment and these arguments.
    ///
    /// # Errors
    /// Why it was not run. That the script fails is no error.
    fn shell(
        &mut self,
        _script: &str,
        _variables: &[(String, String)],
        _arguments: &[String],
    ) -> Result<String, String> {
        Err("running a shell is not allowed".to_owned())
    }

    /// The text of `%file{path}`.
    ///
    /// # Errors
    /// Why it was not read.
    fn file(&mut self, _path: &str) -> Result<String, String> {
        Err("reading a file is not allowed".to_owned())
    }
}

/// The words that Kakoune would hand to each command of `text`. No command is looked up or run.
///
/// # Errors
/// The first syntax error, before anything is expanded, or the first expansion that has no value.
pub fn expand(text: &str, environment: &mut impl Environment) -> Result<Vec<Vec<String>>, Box<Diagnostic>> {
    let (mut session, mut defined) = (Session::new(text.len()), Default::default());
    let mut lexer = Lexer::new(text, Purpose::Expand, &mut defined, &mut session);
    lexer.drive();
    let commands = lexer.commands;
    if let Some(error) = session.builder.finish(text.to_owned()).errors().next() {
        return Err(Box::new(error.clone()));
    }
    let (mut expander, mut expanded) = (Expander { environment, size: 0 }, Vec::new());
    for command in commands {
        let mut words = Vec::new();
        for word in command {
            expander.add_words(word.value, &mut words)?;
        }
        expanded.extend(Some(words).filter(|words| !words.is_empty()));
    }
    Ok(expanded)
}

struct Expander<'e, E> {
    environment: &'e mut E,
    /// How much all the expansions have given.
    size: usize,
}

/// Kakoune adds a blank only after some text, so empty items at the start vanish.
fn join(items: Vec<String>) -> String {
    items.into_iter().skip_while(String::is_empty).collect::<Vec<_>>().join(" ")
}

impl<E: Environment> Expander<'_, E> {
    fn add_words(&mut self, value: Value, words: &mut Vec<String>) -> Result<(), Box<Diagnostic>> {
        let (mut word, mut copied) = (String::new(), 0);
        for expansion in &value.expansions {
            let fault = |code, message| Box::new(Diagnostic::new(code, expansion.range.clone(), message));
            let items =
                self.items(expansion, value.is_bare).map_err(|message| fault(Code::ExpansionFailed, message))?;
            self.size += items.iter().map(|item| item.len() + 1).sum::<usize>();
            if self.size > SIZE_LIMIT {
                return Err(fault(
                    Code::TooLarge,
                    format!("the expansions give more than the limit of {} MiB", SIZE_LIMIT >> 20),
                ));
            }
            if value.is_bare {
                words.extend(items);
                return Ok(());
            }
            word.extend([&value.known.text[copied..expansion.offset], &join(items)]);
            copied = expansion.offset;
        }
        words.push(word + &value.known.text[copied..]);
        Ok(())
    }

    fn items(&mut self, Expansion { kind, content, .. }: &Expansion, is_bare: bool) -> Result<Vec<String>, String> {
        let lacks = |noun: &str| format!("there is no {noun} {}", quote(content));
        match &**kind {
            "opt" => self.environment.option(content).ok_or_else(|| lacks("option")),
            "val" => self.value(content).ok_or_else(|| lacks("value")),
            "reg" => self.register(content, !is_bare).ok_or_else(|| lacks("register")),
            "arg" if content == "@" => Ok(self.environment.arguments()),
            "arg" => match content.parse::<usize>() {
                Ok(number @ 1..) if !content.starts_with('+') => {
                    Ok(vec![self.environment.arguments().into_iter().nth(number - 1).unwrap_or_default()])
                }
                _ => Err(format!("{} is no argument: write `@`, or a number from 1", quote(content))),
            },
            "file" => self.environment.file(content).map(|text| vec![text]),
            "sh" => {
                let (variables, arguments) = (self.shell_variables(content), self.environment.arguments());
                let mut output = self.environment.shell(content, &variables, &arguments)?;
                output.truncate(output.strip_suffix('\n').unwrap_or(&output).len());
                Ok(vec![output])
            }
            _ => Err(format!("`%{kind}` expansions have no values here")),
        }
    }

    fn value(&mut self, name: &str) -> Option<Vec<String>> {
        match (name.strip_prefix("opt_"), name.strip_prefix("reg_"), name.strip_prefix("main_reg_")) {
            (Some(option), ..) => self.environment.option(option),
            (_, Some(register), _) => self.register(register, false),
            (.., Some(register)) => self.register(register, true),
            _ => self.environment.value(name),
        }
    }

    fn register(&mut self, name: &str, main_only: bool) -> Option<Vec<String>> {
        let name = if name.len() == 1 { name.to_ascii_lowercase() } else { name.to_owned() };
        let mut registers = builtins()
            .set("register")
            .members()
            .iter()
            .map(|member| member.split_once('=').unwrap_or((member, member)));
        let register = registers.find(|(known, _)| *known == name)?.1.chars().next()?;
        let mut items = self.environment.register(register);
        if items.is_empty() {
            items.push(String::new());
        }
        Some(if main_only {
            vec![items.swap_remove(self.environment.main_selection().min(items.len() - 1))]
        } else {
            items
        })
    }

    /// Kakoune exports just the `kak_` variables whose names stand anywhere in the script.
    fn shell_variables(&mut self, script: &str) -> Vec<(String, String)> {
        let words = script.split(|character: char| !character.is_alphanumeric() && character != '_');
        let names = ordered_set(words.filter(|word| word.starts_with("kak_")));
        let variable = |name: &str| {
            let value = match name.strip_prefix("kak_quoted_") {
                Some(name) => {
                    join(self.value(name)?.iter().map(|item| format!("'{}'", item.replace('\'', r"'\''"))).collect())
                }
                None => join(self.value(name.strip_prefix("kak_")?)?),
            };
            Some((name.to_owned(), value))
        };
        names.into_iter().filter_map(variable).collect()
    }
}
