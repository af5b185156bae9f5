//! `shlingo expand`

mod values;

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use self::values::Values;
use crate::Language;
use crate::cli::shared::input::{Input, STANDARD_INPUT};
use crate::cli::shared::options::{Aliases, Naming};
use crate::cli::shared::report::{show, write_json};
use crate::cli::shared::{Outcome, Status, stdout, write_text};
use crate::kakoune::expand;

const EXAMPLES: &str = "\
Examples:
  shlingo expand --alias ll='ls -l' script.sh
  shlingo expand --env values.json --format json plugin.kak";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Expand {
    /// The file; `-` is standard input
    #[arg(default_value = STANDARD_INPUT)]
    file: PathBuf,

    #[command(flatten)]
    naming: Naming,

    #[command(flatten)]
    aliases: Aliases,

    /// Kakoune: a JSON file of values: {"opt": {NAME: [VALUE]}, "reg": {…}, "val": {…}, "arg": [VALUE]}
    #[arg(long, value_name = "FILE")]
    env: Option<PathBuf>,

    /// Kakoune: runs `%sh{}` and reads `%file{}`
    #[arg(long)]
    allow_shell: bool,

    /// Kakoune: how to print the commands
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// One command a line, quoted as Kakoune reads it
    Text,
    /// An array of commands, each an array of words
    Json,
}

impl Expand {
    pub(super) fn run(self) -> Outcome {
        let (input, language) = Input::read_source(&self.file, &self.naming)?;
        let expanded = match language {
            Language::Kakoune if !self.aliases.is_empty() => {
                return Err(input.fault("--alias and --global-alias are for yash and POSIX scripts").into());
            }
            Language::Kakoune => match expand(&input.text, &mut Values::read(self.env.as_deref(), self.allow_shell)?) {
                Ok(commands) if self.format == Format::Json => {
                    return write_json(&commands, &mut stdout()).map(|()| Status::Clean);
                }
                commands => commands.map(|commands| commands.iter().map(|words| as_line(words)).collect()),
            },
            _ if !language.is_sh() => {
                return Err(input
                    .fault(&format!("{language} has nothing to expand; yash, posix and kakoune do"))
                    .into());
            }
            _ if self.env.is_some() || self.format == Format::Json => {
                return Err(input.fault("--env and --format json are for Kakoune scripts").into());
            }
            _ => crate::substitute_aliases(language, &input.text, &self.aliases.options()),
        };
        match expanded {
            Ok(text) => {
                let mut out = stdout();
                write_text(&text, input.encoding, &mut out)?;
                out.flush()?;
                Ok(Status::Clean)
            }
            Err(error) => Ok(show(&input.name, language, &input.text, &[*error])),
        }
    }
}

fn as_line(words: &[String]) -> String {
    let is_plain = |word: &str| {
        !word.is_empty() && word.chars().all(|character| character.is_alphanumeric() || "-_./:,=+!".contains(character))
    };
    let quoted =
        words.iter().map(|word| if is_plain(word) { word.clone() } else { format!("'{}'", word.replace('\'', "''")) });
    quoted.collect::<Vec<_>>().join(" ") + "\n"
}
