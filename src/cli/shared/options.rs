//! The options that several commands have.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::{Language, Options};

pub(crate) fn language_parser() -> impl TypedValueParser<Value = Language> {
    let aliases = |language| Language::ALIASES.iter().filter(move |(_, of)| *of == language).map(|(alias, _)| alias);
    let names =
        Language::ALL.iter().copied().map(|language| PossibleValue::new(language.name()).aliases(aliases(language)));
    PossibleValuesParser::new(names).try_map(|name| Language::from_alias(&name).ok_or("no such language"))
}

// How files are told apart. clap would show a doc comment here as the summary of each command that has these options.
#[derive(Args)]
pub(crate) struct Naming {
    /// The language of the input, instead of what its first line or name suggests
    #[arg(long, value_parser = language_parser(), value_name = "LANGUAGE")]
    pub(crate) lang: Option<Language>,

    /// The name of standard input, for messages and for telling its language
    #[arg(long, value_name = "NAME")]
    pub(crate) stdin_filename: Option<std::path::PathBuf>,
}

#[derive(Args)]
pub(crate) struct Aliases {
    /// Defines an alias for yash and POSIX scripts
    #[arg(long, value_name = "NAME=VALUE", value_parser = definition)]
    alias: Vec<(String, String)>,

    /// Defines an alias that yash substitutes for any word
    #[arg(long, value_name = "NAME=VALUE", value_parser = definition)]
    global_alias: Vec<(String, String)>,
}

impl Aliases {
    pub(crate) fn is_empty(&self) -> bool {
        self.alias.is_empty() && self.global_alias.is_empty()
    }

    pub(crate) fn options(&self) -> Options {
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
