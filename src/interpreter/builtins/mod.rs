//! The commands that the shell runs itself.

mod argsparser;
mod directories;
mod jobs;
mod names;
mod running;
mod settings;

pub(super) use self::directories::Directories;
use super::command::Call;
use super::value::{Bytes, parse, quote};
use super::{Flow, Shell, Stop};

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

pub(super) struct Builtin {
    pub(super) name: &'static str,
    /// Its options, each as `[-x|--long]` with any value after it, and then its operands.
    usage: &'static str,
    run: fn(&mut Shell, Arguments<'_>) -> Outcome,
}

const fn builtin(name: &'static str, usage: &'static str, run: fn(&mut Shell, Arguments<'_>) -> Outcome) -> Builtin {
    Builtin { name, usage, run }
}

pub(super) const ALL: &[Builtin] = &[
    builtin(":", "[ARGUMENT...]", |_, _| Ok(0)),
    builtin("alias", "[NAME[=VALUE]...]", names::alias),
    builtin("argsparser_parse", "DECLARATION... -- PROGRAM [ARGUMENT...]", argsparser::parse_arguments),
    builtin("bg", "[JOB]", jobs::bg),
    builtin("cd", "[FOLDER | -]", directories::cd),
    builtin("cdh", "[INDEX]", directories::cdh),
    builtin("command", "[-v|--describe] [-V|--verbose] NAME [ARGUMENT...]", running::command),
    builtin("dirs", "[-c|--clear] [-p|--print] [-v|--number] [FOLDER...]", directories::dirs),
    builtin("disown", "[JOB...]", jobs::disown),
    builtin("dump", "TEXT", settings::dump),
    builtin("exec", "PROGRAM [ARGUMENT...]", running::exec),
    builtin("exit", "[STATUS]", running::exit),
    builtin("export", "[NAME[=VALUE]...]", names::export),
    builtin("fg", "[JOB]", jobs::fg),
    builtin("glob", "GLOB...", directories::glob),
    builtin("history", "", settings::history),
    builtin("in_parallel", "[-j|--max-jobs COUNT] COMMAND [ARGUMENT...]", jobs::in_parallel),
    builtin("jobs", "[-l|--list] [-p|--pid]", jobs::jobs),
    builtin("kill", "[SIGNAL] JOB-OR-PROCESS...", jobs::kill),
    builtin("noop", "[ARGUMENT...]", |_, _| Ok(0)),
    builtin("not", "COMMAND [ARGUMENT...]", running::not),
    builtin("popd", "[-n|--no-switch]", directories::popd),
    builtin("pushd", "[-n|--no-switch] [FOLDER]", directories::pushd),
    builtin("pwd", "", directories::pwd),
    builtin("reset", "", settings::reset),
    builtin("return", "[STATUS]", running::leave),
    builtin("set", "[--] [ARGUMENT...]", names::set),
    builtin("setopt", "[--NAME | --no_NAME]...", settings::setopt),
    builtin("shell_set_active_prompt", "TEXT", settings::set_active_prompt),
    builtin("shift", "[COUNT]", names::shift),
    builtin("source", "FILE [ARGUMENT...]", running::source),
    builtin("time", "[-n|--iterations COUNT] COMMAND [ARGUMENT...]", running::time),
    builtin("type", "[-f|--no-fn-source] NAME...", names::describe),
    builtin("umask", "[-S|--symbolic] [MASK]", settings::umask),
    builtin("unalias", "[-a|--all] [NAME...]", names::unalias),
    builtin("unset", "[-v|--variables] [-f|--functions] NAME...", names::unset),
    builtin("wait", "[JOB...]", jobs::wait),
    builtin("where", "[-p|--path-only] [-s|--follow-symlink] [-w|--type] NAME...", names::locate),
];

pub(super) fn find(name: &[u8]) -> Option<&'static Builtin> {
    ALL.iter().find(|builtin| builtin.name.as_bytes() == name)
}

/// The arguments of a builtin, with the options that its usage names taken off their front.
struct Arguments<'a> {
    call: Call<'a>,
    options: Vec<(u8, Option<&'a [u8]>)>,
    operands: &'a [Bytes],
}

impl<'a> Arguments<'a> {
    fn new(builtin: &Builtin, call: Call<'a>) -> Outcome<Self> {
        let declared: Vec<_> =
            builtin.usage.split(['[', ']']).filter_map(|option| option.strip_prefix('-')?.split_once("|--")).collect();
        let (mut options, mut words) = (Vec::new(), call.words[1..].iter());
        while let Some(word) =
            words.as_slice().first().filter(|word| !declared.is_empty() && word.len() > 1 && word[0] == b'-')
        {
            words.next();
            if word == b"--" {
                break;
            }
            let unknown =
                || format!("there is no option {}; the usage is `{} {}`", quote(word), builtin.name, builtin.usage);
            let mut letters = match word.strip_prefix(b"--") {
                Some(name) => declared
                    .iter()
                    .find(|(_, long)| long.split(' ').next().map(str::as_bytes) == Some(name))
                    .ok_or_else(unknown)?
                    .0
                    .as_bytes(),
                None => &word[1..],
            };
            while let Some(&letter) = letters.split_off_first() {
                let (_, long) = declared.iter().find(|(short, _)| short.as_bytes() == [letter]).ok_or_else(unknown)?;
                let value = match long.contains(' ') {
                    true if letters.is_empty() => {
                        Some(&words.next().ok_or_else(|| format!("{} needs a value", quote(word)))?[..])
                    }
                    takes_value => takes_value.then(|| std::mem::take(&mut letters)),
                };
                options.push((letter, value));
            }
        }
        Ok(Self { call, options, operands: words.as_slice() })
    }

    fn has(&self, letter: u8) -> bool {
        self.options.iter().any(|&(given, _)| given == letter)
    }

    fn count(&self, letter: u8) -> Outcome<Option<usize>> {
        self.options.iter().rfind(|&&(given, _)| given == letter).and_then(|&(_, value)| value).map(number).transpose()
    }

    /// The only operand, if there is one.
    fn optional(&self) -> Outcome<Option<&'a [u8]>> {
        match self.operands {
            [_, extra, ..] => Err(format!("{} is one argument too many", quote(extra)).into()),
            operands => Ok(operands.first().map(Vec::as_slice)),
        }
    }

    /// The operands as a command of their own.
    fn as_call(&self) -> Outcome<Call<'a>> {
        if self.operands.is_empty() {
            Err("expected a command".into())
        } else {
            Ok(Call { words: self.operands, is_final: false, ..self.call })
        }
    }
}

fn number<T: std::str::FromStr>(bytes: &[u8]) -> Outcome<T> {
    parse(bytes).ok_or_else(|| format!("expected a number, found {}", quote(bytes)).into())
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
    pub(super) fn call_builtin(&mut self, builtin: &Builtin, call: Call<'_>) -> Flow {
        let outcome = match &call.words[1..] {
            [only] if only == b"--help" && !matches!(builtin.name, ":" | "noop") => {
                print(&[format!("usage: {} {}", builtin.name, builtin.usage).as_bytes()]).map(|()| 0)
            }
            _ => Arguments::new(builtin, call).and_then(|arguments| (builtin.run)(self, arguments)),
        };
        match outcome {
            Ok(status) => self.set_status(status),
            Err(Fault::Message(message)) => return Err(self.fail(call.place, format!("{}: {message}", builtin.name))),
            Err(Fault::Stop(stop)) => return Err(stop),
        }
        Ok(())
    }
}
