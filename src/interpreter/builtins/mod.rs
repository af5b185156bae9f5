//! The commands that the shell runs itself. `grammars/serenity.builtins` says what each takes.

mod argsparser;
mod declarations;
mod directories;
mod help;
mod jobs;
mod meanings;
mod names;
mod running;
mod settings;

pub(super) use self::directories::Directories;
pub(super) use self::help::options_starting;
use super::command::Call;
use super::value::{parse, quote};
use super::{Flow, Shell, Stop};
use crate::lang::serenity::signature::{Given, Order, Parsed, Request, Signature};

/// Why a builtin has no status of its own.
pub(super) enum Fault {
    /// What is wrong with its arguments, or with what they name.
    Message(String),
    Stop(Stop),
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<&str> for Fault {
    fn from(message: &str) -> Self {
        Self::Message(message.to_owned())
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

type Outcome<T = u8> = Result<T, Fault>;
type Run = fn(&mut Shell, Arguments<'_>) -> Outcome;

#[derive(Clone, Copy)]
pub(super) struct Builtin {
    run: Run,
    signature: &'static Signature,
}

pub(super) fn find(name: &[u8]) -> Option<Builtin> {
    let run: Run = match name {
        b":" | b"noop" => |_, _| Ok(0),
        b"alias" => names::alias,
        b"argsparser_parse" => argsparser::parse_arguments,
        b"bg" => jobs::bg,
        b"cd" => directories::cd,
        b"cdh" => directories::cdh,
        b"command" => running::command,
        b"dirs" => directories::dirs,
        b"disown" => jobs::disown,
        b"dump" => settings::dump,
        b"exec" => running::exec,
        b"exit" => running::exit,
        b"export" => names::export,
        b"fg" => jobs::fg,
        b"glob" => directories::glob,
        b"history" => settings::history,
        b"in_parallel" => jobs::in_parallel,
        b"jobs" => jobs::jobs,
        b"kill" => jobs::kill,
        b"not" => running::not,
        b"popd" => directories::popd,
        b"pushd" => directories::pushd,
        b"pwd" => directories::pwd,
        b"reset" => settings::reset,
        b"return" => running::leave,
        b"set" => names::set,
        b"setopt" => settings::setopt,
        b"shell_set_active_prompt" => settings::set_active_prompt,
        b"shift" => names::shift,
        b"source" => running::source,
        b"time" => running::time,
        b"type" => meanings::describe,
        b"umask" => settings::umask,
        b"unalias" => names::unalias,
        b"unset" => names::unset,
        b"wait" => jobs::wait,
        b"where" => meanings::locate,
        _ => return None,
    };
    Some(Builtin { run, signature: crate::lang::serenity::builtin(name)? })
}

/// The arguments of a builtin, which has as many operands as its signature allows.
struct Arguments<'a> {
    call: Call<'a>,
    signature: &'a Signature,
    options: Vec<Given<'a>>,
    operands: Vec<&'a [u8]>,
}

impl<'a> Arguments<'a> {
    /// The last value of the option that can be written as `spelling`.
    fn value(&self, spelling: &str) -> Option<&'a [u8]> {
        let (option, _) = self.signature.spellings().find(|&(_, known)| known == spelling)?;
        self.options.iter().rfind(|given| given.option == option).map(|given| given.value)
    }

    fn has(&self, spelling: &str) -> bool {
        self.value(spelling).is_some()
    }

    fn first(&self) -> Option<&'a [u8]> {
        self.operands.first().copied()
    }

    /// The operands as a command of their own, for a builtin whose options come first.
    fn as_call(&self) -> Call<'a> {
        Call { words: &self.call.words[self.call.words.len() - self.operands.len()..], is_final: false, ..self.call }
    }

    /// Shows an error after which the builtin goes on, or has a status other than 1.
    fn complain(&self, shell: &Shell, message: &str) {
        shell.fail(self.call.place, format!("{}: {message}", self.signature.name));
    }
}

fn number<T: std::str::FromStr>(bytes: &[u8]) -> Outcome<T> {
    parse(bytes.trim_ascii()).ok_or_else(|| format!("expected a number, found {}", quote(bytes)).into())
}

/// Writes a line to descriptor 1. Rust's own standard output would buffer it, and hide that it is closed.
fn print(pieces: &[&[u8]]) -> Outcome<()> {
    let line = [&pieces.concat()[..], b"\n"].concat();
    let mut rest = &line[..];
    while !rest.is_empty() {
        rest = &rest[nix::unistd::write(std::io::stdout(), rest)
            .map_err(|error| format!("cannot write: {}", error.desc()))?..];
    }
    Ok(())
}

impl Shell {
    pub(super) fn call_builtin(&mut self, builtin: Builtin, call: Call<'_>) -> Flow {
        match self.parse_and_run(builtin, call) {
            Ok(status) => self.set_status(status),
            Err(Fault::Message(message)) => {
                return Err(self.fail(call.place, format!("{}: {message}", builtin.signature.name)));
            }
            Err(Fault::Stop(stop)) => return Err(stop),
        }
        Ok(())
    }

    fn parse_and_run(&mut self, Builtin { run, signature }: Builtin, call: Call<'_>) -> Outcome {
        let (name, words) = (&signature.name[..], &call.words[1..]);
        // The callers of `argsparser_parse` tell their own mistakes from those of their users by this.
        let refusal = if name == "argsparser_parse" { 2 } else { 1 };
        if signature.order == Order::Unparsed && words == [b"--help"] && !matches!(name, ":" | "noop") {
            return help::answer(Request::Help, signature, &[]).map(|()| refusal);
        }
        match signature.parse(words) {
            Ok(Parsed { request: None, options, operands }) => {
                run(self, Arguments { call, signature, options, operands })
            }
            Ok(Parsed { request: Some(request), operands, .. }) => {
                help::answer(request, signature, &operands).map(|()| refusal)
            }
            Err(misuse) => {
                self.fail(call.place, format!("{name}: {}; the usage is `{}`", misuse.message, signature.synopsis()));
                Ok(refusal)
            }
        }
    }
}
