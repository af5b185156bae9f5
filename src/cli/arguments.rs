//! The top level of the command line.

use clap::{Parser, ValueEnum};

use super::commands::Command;

const EXAMPLES: &str = "\
Examples:
  shlingo check                         check every script under this folder
  shlingo check --lang posix build.sh   check that a script is POSIX
  shlingo parse build.sh                print a file's syntax tree

Exit status: 0 clean, 1 findings, 2 wrong usage or a file that cannot be read.";

#[derive(Parser)]
#[command(name = "shlingo", version, about, after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Command,

    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_enum, default_value_t = Color::Auto, value_name = "WHEN", display_order = 100)]
    pub(super) color: Color,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Color {
    Auto,
    Always,
    Never,
}

impl From<Color> for anstream::ColorChoice {
    fn from(color: Color) -> Self {
        match color {
            Color::Auto => Self::Auto,
            Color::Always => Self::Always,
            Color::Never => Self::Never,
        }
    }
}
