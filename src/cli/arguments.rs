//! The top level of the command line, and the options that several commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};

use super::commands::Command;
use crate::{Language, Options};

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

pub(super) fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()))
        .try_map(|name| name.parse::<Language>())
}

// How files are told apart. clap would show a doc comment here as the summary of each command that has these options.
#[derive(Args)]
pub(super) struct Naming {
    /// The language of the input, instead of what its first line or name suggests
    #[arg(long, value_parser = language_parser(), value_name = "LANGUAGE")]
    pub(super) lang: Option<Language>,

    /// The name of standard input, for messages and for telling its language
    #[arg(long, value_name = "NAME")]
    pub(super) stdin_filename: Option<std::path::PathBuf>,
}

#[derive(Args)]
pub(super) struct Aliases {
    /// Defines an alias for yash and POSIX scripts
    #[arg(long, value_name = "NAME=VALUE", value_parser = definition)]
    alias: Vec<(String, String)>,

    /// Defines an alias that yash substitutes for any word
    #[arg(long, value_name = "NAME=VALUE", value_parser = definition)]
    global_alias: Vec<(String, String)>,
}

impl Aliases {
    pub(super) fn is_empty(&self) -> bool {
        self.alias.is_empty() && self.global_alias.is_empty()
    }

    pub(super) fn options(&self) -> Options {
        let options = self.alias.iter().fold(Options::default(), |options, (name, value)| options.alias(name, value));
        self.global_alias.iter().fold(options, |options, (name, value)| options.global_alias(name, value))
    }
}

fn definition(argument: &str) -> Result<(String, String), &'static str> {
    let (name, value) = argument.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or("expected NAME=VALUE")?;
    if name.contains(|character: char| character.is_whitespace() || "$<>\\'\"`;&|()".contains(character)) {
        return Err("the name of an alias cannot hold blanks, quotes, `$` or operators");
    }
    Ok((name.to_owned(), value.to_owned()))
}
