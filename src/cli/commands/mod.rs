//! One file for each command: its arguments, and what it does with them.

mod check;
mod expand;
mod manual;
mod parse;

use clap::Subcommand;

use super::Outcome;

#[derive(Subcommand)]
pub(super) enum Command {
    /// Reports what is wrong in scripts, without running anything
    Check(check::Check),
    /// Prints the syntax tree of a file
    Parse(parse::Parse),
    /// Prints a shell script after alias substitution
    Expand(expand::Expand),
    /// Prints the completion script for a shell
    Completions(manual::Completions),
    /// Prints the manual page, in roff
    Man(manual::Man),
}

impl Command {
    pub(super) fn run(self) -> Outcome {
        match self {
            Self::Check(command) => command.run(),
            Self::Parse(command) => command.run(),
            Self::Expand(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
