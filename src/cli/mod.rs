//! The command line: arguments, files and output. It is no part of the library's API.

mod arguments;
mod commands;
mod shared;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::Arguments;
use self::shared::{Failure, Status, complain};

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_from(commands::arguments());
    anstream::ColorChoice::from(arguments.color).write_global();
    ExitCode::from(match arguments.command.run(Arguments::command) {
        Ok(status) => status as u8,
        Err(failure) if failure.is_closed_pipe() => Status::Clean as u8,
        Err(Failure::Output(error)) => complain(&format!("cannot write the output: {error}")) as u8,
        Err(Failure::Shown) => Status::Trouble as u8,
        Err(Failure::Message(message)) => complain(&message) as u8,
    })
}
