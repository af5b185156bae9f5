//! The command line: arguments, files and output. It is no part of the library's API.

mod arguments;
mod commands;
mod input;
mod replace;
mod report;
mod stream;
mod values;
mod walk;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::render::printable;
use crate::render::stderr::tell;
use crate::source::Encoding;

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean,
    Findings,
    /// Wrong usage, or a file that cannot be read.
    Trouble,
}

/// Why a command cannot go on.
#[derive(Debug)]
enum Failure {
    Message(String),
    Output(io::Error),
    /// A bad pattern or definition, whose diagnostic has been printed.
    Shown,
}

impl Failure {
    fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::Output(error.into())
    }
}

type Outcome<T = Status> = Result<T, Failure>;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse_from(commands::with_long_options(std::env::args_os()));
    anstream::ColorChoice::from(arguments.color).write_global();
    ExitCode::from(match arguments.command.run() {
        Ok(status) => status as u8,
        Err(failure) if failure.is_closed_pipe() => Status::Clean as u8,
        Err(Failure::Output(error)) => complain(&format!("cannot write the output: {error}")) as u8,
        Err(Failure::Shown) => Status::Trouble as u8,
        Err(Failure::Message(message)) => complain(&message) as u8,
    })
}

fn complain(message: &str) -> Status {
    tell(&format!("shlingo: {message}"));
    Status::Trouble
}

fn stdout() -> BufWriter<io::StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Writes text that came from a file: byte for byte, except that a terminal gets nothing that it would obey.
fn write_text(text: &str, encoding: Encoding, out: &mut impl Write) -> io::Result<()> {
    if !io::stdout().is_terminal() {
        return out.write_all(&encoding.encode(text));
    }
    text.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

fn stdout_has_color() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

/// Whether the user has turned colours off, as opposed to there being no terminal.
fn is_color_refused() -> bool {
    anstream::ColorChoice::global() == anstream::ColorChoice::Never
        || std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}

/// "1 file", "2 files".
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
