//! `shlingo convert`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::Language;
use crate::cli::shared::input::{Input, STANDARD_INPUT};
use crate::cli::shared::report::{show, write_json};
use crate::cli::shared::{Outcome, Status, stdout, write_text};
use crate::source::Encoding;
use crate::termpose;

const EXAMPLES: &str = "\
Examples:
  shlingo convert settings.term --to json
  echo '{\"port\": 80}' | shlingo convert --to termpose

A list is an array, an atom is a string, and the file is the outer array. From JSON, an object becomes a list of pairs,
and a number, true, false or null becomes an atom with its text.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Convert {
    /// The file; `-` is standard input
    #[arg(default_value = STANDARD_INPUT)]
    file: PathBuf,

    /// The format of the input [default: by its name, or else the other one]
    #[arg(long, value_enum, value_name = "FORMAT")]
    from: Option<Format>,

    /// The format to print
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Format,

    /// The width that lines of Termpose are kept within
    #[arg(long, default_value_t = termpose::USUAL_WIDTH, value_name = "COLUMNS")]
    width: usize,

    /// The name of standard input, for messages and for telling its format
    #[arg(long, value_name = "NAME")]
    stdin_filename: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Termpose,
    Json,
}

impl Convert {
    pub(super) fn run(self) -> Outcome {
        let input = Input::read(&self.file, self.stdin_filename.as_deref())?;
        input.fits(Language::Termpose)?;
        let from = self.from.unwrap_or(match input.name.extension().and_then(|extension| extension.to_str()) {
            Some("json") => Format::Json,
            Some("term") => Format::Termpose,
            _ if self.to == Format::Json => Format::Termpose,
            _ => Format::Json,
        });
        let terms = if from == Format::Json {
            match termpose::read_json(input.as_json()?) {
                Ok(terms) => terms,
                Err(error) => {
                    crate::cli::shared::complain(&input.fault(&format!("invalid JSON: {error}")));
                    return Ok(Status::Findings);
                }
            }
        } else {
            let parse = crate::parse(Language::Termpose, input.text);
            if parse.has_errors() {
                return Ok(show(&input.name, Language::Termpose, parse.tree.text(), &parse.diagnostics));
            }
            termpose::terms(parse.tree.root())
        };
        let mut out = stdout();
        match self.to {
            Format::Json => write_json(&terms, &mut out)?,
            Format::Termpose => write_text(&termpose::print(&terms, self.width), Encoding::Utf8, &mut out)?,
        }
        out.flush()?;
        // Freeing millions of terms one by one would only delay the exit.
        std::mem::forget(terms);
        Ok(Status::Clean)
    }
}
