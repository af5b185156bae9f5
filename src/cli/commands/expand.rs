//! `shlingo expand`

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use crate::cli::arguments::{Aliases, Naming};
use crate::cli::input::{Input, STANDARD_INPUT};
use crate::cli::report::show;
use crate::cli::{Outcome, Status, stdout};

const EXAMPLES: &str = "\
Examples:
  shlingo expand --alias ll='ls -l' script.sh";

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
}

impl Expand {
    pub(super) fn run(self) -> Outcome {
        let (input, language) = Input::read_source(&self.file, &self.naming)?;
        match crate::substitute_aliases(language, &input.text, &self.aliases.options()) {
            Ok(text) => {
                let mut out = stdout();
                out.write_all(&input.encoding.encode(&text))?;
                out.flush()?;
                Ok(Status::Clean)
            }
            Err(error) => Ok(show(&input.name, language, &input.text, &[*error])),
        }
    }
}
