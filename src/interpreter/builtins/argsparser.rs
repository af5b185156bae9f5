//! `argsparser_parse`, which reads a script's own options into variables.

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command};

use super::{Arguments, Outcome, number, print};
use crate::interpreter::value::{Bytes, Value, parse, quote};
use crate::interpreter::{Shell, Stop};

/// An option or a positional argument that the script has declared.
#[derive(Default)]
struct Declared {
    variable: String,
    is_positional: bool,
    is_list: bool,
    kind: String,
    help: String,
    long: Option<String>,
    short: Option<char>,
    value_name: Option<String>,
    least: usize,
    most: Option<usize>,
}

#[derive(Default)]
struct Declarations {
    about: String,
    stops_at_operand: bool,
    all: Vec<Declared>,
}

pub(super) fn parse_arguments(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut words = arguments.operands.iter();
    let declarations = Declarations::read(&mut words)?;
    let words: Vec<_> = words.map(|word| OsString::from_vec(word.clone())).collect();
    let mut command = declarations.command(&words.first().map(|name| name.to_string_lossy()).unwrap_or_default())?;
    let values = command.try_get_matches_from_mut(words).and_then(|matches| {
        declarations.values(&matches).map_err(|message| command.error(ErrorKind::InvalidValue, message))
    });
    match values {
        Ok(values) => values.into_iter().for_each(|(name, value)| shell.variables.assign(name.as_bytes(), value)),
        Err(help) if help.kind() == ErrorKind::DisplayHelp => {
            print(&[help.to_string().trim().as_bytes()])?;
            shell.set_status(0);
            return if shell.jobs.has_terminal() { Ok(0) } else { Err(Stop::Exit.into()) };
        }
        // The mistake is that of the script's user, so no line of the script is shown.
        Err(error) => {
            error.to_string().lines().for_each(crate::interpreter::process::tell);
            return Ok(1);
        }
    }
    Ok(0)
}

impl Declarations {
    /// Takes the words up to `--`.
    fn read<'w>(words: &mut impl Iterator<Item = &'w Bytes>) -> Outcome<Self> {
        let mut declarations = Self::default();
        while let Some(word) = words.next().filter(|word| *word != b"--") {
            let word = String::from_utf8_lossy(word);
            let (option, attached) =
                word.split_once('=').map_or((&*word, None), |(option, value)| (option, Some(value.to_owned())));
            let mut value = || {
                let given =
                    attached.clone().or_else(|| words.next().map(|value| String::from_utf8_lossy(value).into_owned()));
                given.ok_or_else(|| format!("`{option}` needs a value"))
            };
            match (option, declarations.all.last_mut()) {
                ("--general-help", _) => declarations.about = value()?,
                ("--stop-on-first-non-option", _) => declarations.stops_at_operand = true,
                ("--add-option" | "--add-positional-argument", _) => {
                    declarations.all.push(Declared {
                        variable: value()?,
                        is_positional: option != "--add-option",
                        ..Declared::default()
                    });
                }
                ("--list", Some(declared)) => declared.is_list = true,
                ("--type", Some(declared)) => declared.kind = value()?,
                ("--help-string", Some(declared)) => declared.help = value()?,
                ("--long-name", Some(declared)) => declared.long = Some(value()?),
                ("--short-name", Some(declared)) => {
                    declared.short = Some(value()?.parse().map_err(|_| "a short name is one character")?)
                }
                ("--value-name", Some(declared)) => declared.value_name = Some(value()?),
                ("--required", Some(declared)) => declared.least = declared.least.max(1),
                ("--min", Some(declared)) => declared.least = number::<u32>(value()?.as_bytes())? as usize,
                ("--max", Some(declared)) => declared.most = Some(number(value()?.as_bytes())?),
                _ => return Err(format!("{} is no declaration here", quote(option.as_bytes())).into()),
            }
        }
        for declared in declarations.all.iter_mut().filter(|declared| declared.is_positional) {
            declared.most =
                declared.most.or(declared.is_list.then_some(usize::MAX)).map(|most| most.max(declared.least));
            declared.is_list |= declared.most.unwrap_or(declared.least) > 1;
        }
        Ok(declarations)
    }

    /// Each variable that was given something, with its value.
    fn values(&self, matches: &ArgMatches) -> Result<Vec<(&str, Value)>, String> {
        let given = |id: &str| {
            matches.get_many::<OsString>(id).into_iter().flatten().map(|word| word.as_bytes()).collect::<Vec<_>>()
        };
        let (mut operands, mut values) = (given("operands").into_iter(), Vec::new());
        let mut spare = operands.len().saturating_sub(self.positionals().map(|declared| declared.least).sum());
        for (index, declared) in self.all.iter().enumerate() {
            let words = if declared.is_positional {
                let extra = spare.min(declared.most.unwrap_or(1).saturating_sub(declared.least));
                spare -= extra;
                operands.by_ref().take(declared.least + extra).collect()
            } else {
                given(&index.to_string())
            };
            if declared.is_positional && words.len() < declared.least {
                return Err(format!("the argument `{}` is missing", declared.shown()));
            }
            values.extend(declared.value(&words)?.map(|value| (&*declared.variable, value)));
        }
        operands.next().map_or(Ok(values), |extra| Err(format!("{} is one argument too many", quote(extra))))
    }

    fn positionals(&self) -> impl Iterator<Item = &Declared> {
        self.all.iter().filter(|declared| declared.is_positional)
    }

    /// clap cannot share operands out as the Shell does, so it takes them all as one list.
    fn command(&self, program: &str) -> Outcome<Command> {
        let operands =
            Arg::new("operands").value_parser(clap::value_parser!(OsString)).num_args(1..).action(ArgAction::Append);
        let usage = self.positionals().map(|declared| {
            let (opener, closer) = if declared.least > 0 { ('<', '>') } else { ('[', ']') };
            format!(" {opener}{}{closer}{}", declared.shown(), if declared.is_list { "..." } else { "" })
        });
        let described: String =
            self.positionals().map(|declared| format!("\n  {:<14}{}", declared.shown(), declared.help)).collect();
        let mut names = vec!["--help".to_owned()];
        let mut command = Command::new("script")
            .about(self.about.clone())
            .override_usage(format!("{program} [OPTIONS]{}", usage.collect::<String>()))
            .after_help(if described.is_empty() { described } else { format!("Arguments:{described}") })
            .disable_help_flag(true)
            .arg(operands.trailing_var_arg(self.stops_at_operand).hide(true))
            .arg(Arg::new("help").long("help").help("Prints this help").action(ArgAction::Help));
        for (index, declared) in self.all.iter().enumerate() {
            if !["", "bool", "string", "i32", "u32", "double", "size"].contains(&&*declared.kind) {
                return Err(format!("there is no type {}", quote(declared.kind.as_bytes())).into());
            }
            if declared.is_positional {
                continue;
            }
            let own: Vec<_> = declared
                .long
                .iter()
                .map(|long| format!("--{long}"))
                .chain(declared.short.map(|short| format!("-{short}")))
                .collect();
            if own.is_empty() || own.iter().any(|name| names.contains(name) || name == "--" || name.starts_with("---"))
            {
                return Err(format!("`{}` needs a long or short name of its own", declared.variable).into());
            }
            names.extend(own);
            let mut option =
                Arg::new(index.to_string()).short(declared.short).help(declared.help.clone()).action(ArgAction::Append);
            option = option.value_parser(clap::value_parser!(OsString)).required(declared.least > 0);
            option = declared.long.iter().fold(option, |option, long| option.long(long.clone()));
            command = command.arg(
                match declared.kind == "bool" || declared.kind.is_empty() && declared.value_name.is_none() {
                    true => option.num_args(0).default_missing_value("true"),
                    false => option.value_name(declared.shown().to_owned()).allow_hyphen_values(true),
                },
            );
        }
        Ok(command)
    }
}

impl Declared {
    fn shown(&self) -> &str {
        self.value_name.as_ref().unwrap_or(&self.variable)
    }

    /// What the variable becomes. If nothing was given, it stays as it is.
    fn value(&self, given: &[&[u8]]) -> Result<Option<Value>, String> {
        let fits = |word: &[u8]| match &*self.kind {
            "i32" => parse::<i32>(word).is_some(),
            "u32" => parse::<u32>(word).is_some(),
            "size" => parse::<u64>(word).is_some(),
            "double" => parse::<f64>(word).is_some(),
            _ => true,
        };
        if let Some(unfit) = given.iter().find(|word| !fits(word)) {
            let option =
                self.long.as_ref().map(|long| format!("--{long}")).or(self.short.map(|short| format!("-{short}")));
            let name = option.as_deref().unwrap_or(self.shown());
            return Err(format!("`{name}` must be of the type {}, and {} is not", self.kind, quote(unfit)));
        }
        Ok(if self.is_list { Some(Value::texts(given)) } else { given.last().map(Value::text) })
    }
}
