//! One file for each command: its arguments, and what it does with them.

mod check;
mod convert;
mod expand;
mod explain;
mod fmt;
#[cfg(feature = "workbench")]
mod grammar;
mod highlight;
#[cfg(feature = "lsp")]
mod lsp;
mod manual;
mod parse;
#[cfg(all(feature = "shell", unix))]
mod run;
mod search;

use std::ffi::OsString;

use clap::Subcommand;

use super::shared::Outcome;

// Only the command that runs has its options built, which shows in the time of a small file.
#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Reports what is wrong in scripts, without running anything
    #[command(alias = "lint")]
    Check(check::Check),
    /// Explains a finding of check, or lists them all
    Explain(explain::Explain),
    /// Prints the syntax tree of a file
    Parse(parse::Parse),
    /// Formats scripts in place, without changing what they mean
    #[command(alias = "format")]
    Fmt(fmt::Fmt),
    /// Colours a file, for a terminal or as a web page
    Highlight(highlight::Highlight),
    /// Searches lines with a Pepper pattern, like grep
    Match(search::Search),
    /// Prints a shell script after alias substitution, or the final words of Kakoune commands
    Expand(expand::Expand),
    /// Converts Termpose to JSON, and back
    Convert(convert::Convert),
    /// Runs a script of the SerenityOS Shell, or its prompt
    #[cfg(all(feature = "shell", unix))]
    Run(run::Run),
    /// Serves an editor, on standard input and output
    #[cfg(feature = "lsp")]
    Lsp(lsp::Lsp),
    /// Shows, tries, measures and draws the grammars
    #[cfg(feature = "workbench")]
    Grammar(grammar::Workbench),
    /// Prints the completion script for a shell
    Completions(manual::Completions),
    /// Prints the manual page, in roff
    Man(manual::Man),
}

impl Command {
    /// `whole` describes the whole command line, for the commands that document it.
    pub(super) fn run(self, whole: fn() -> clap::Command) -> Outcome {
        match self {
            Self::Check(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Parse(command) => command.run(),
            Self::Fmt(command) => command.run(),
            Self::Highlight(command) => command.run(),
            Self::Match(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Expand(command) => command.run(),
            #[cfg(all(feature = "shell", unix))]
            Self::Run(command) => command.run(),
            #[cfg(feature = "workbench")]
            Self::Grammar(command) => command.run(),
            #[cfg(feature = "lsp")]
            Self::Lsp(command) => command.run(),
            Self::Completions(command) => command.run(whole()),
            Self::Man(command) => command.run(whole()),
        }
    }
}

/// The process's arguments, in the forms that clap takes.
pub(super) fn arguments() -> Vec<OsString> {
    let arguments = fmt::with_long_options(std::env::args_os()).collect();
    #[cfg(all(feature = "shell", unix))]
    let arguments = run::with_separator(arguments);
    arguments
}
