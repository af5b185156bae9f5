//! `shlingo run`

use std::ffi::OsString;
use std::io::IsTerminal;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::Language;
use crate::cli::shared::Outcome;
use crate::cli::shared::input::{Input, STANDARD_INPUT};
use crate::interpreter::{Prompt, Script, Shell};

const EXAMPLES: &str = "\
Examples:
  shlingo run build.sh --release
  shlingo run -c 'for n in {1..3} { echo $n }'
  shlingo run

A script can start with `#!/usr/bin/env -S shlingo run`. The exit status is the script's.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Run {
    /// The script, then its arguments [default: the prompt at a terminal, or else standard input]
    #[arg(trailing_var_arg = true, value_name = "FILE")]
    words: Vec<OsString>,

    /// Runs this text instead of a file; what follows are its arguments, after `--` if the first starts with a dash
    #[arg(short = 'c', value_name = "TEXT", allow_hyphen_values = true)]
    command: Option<OsString>,

    /// Shows the prompt, also when standard input is no terminal
    #[arg(long, short, conflicts_with_all = ["words", "command"])]
    interactive: bool,

    /// The prompt's history file [default: $HISTFILE, or else ~/.shlingo_history]
    #[arg(long, value_name = "FILE")]
    history: Option<PathBuf>,

    /// Does not run ~/.shellrc before the first prompt
    #[arg(long)]
    skip_shellrc: bool,
}

impl Run {
    pub(super) fn run(self) -> Outcome {
        let mut words = self.words.into_iter();
        let file = if self.command.is_none() { words.next() } else { None };
        let name = file.clone().unwrap_or_else(|| "shlingo".into());
        let mut shell = Shell::new(name.into_vec(), words.map(OsString::into_vec).collect());
        let status = if let Some(text) = self.command {
            shell.run_text(Script::from_bytes("<command>", text.into_vec()))
        } else if self.interactive || file.is_none() && std::io::stdin().is_terminal() {
            Prompt { history: self.history, reads_startup_file: !self.skip_shellrc }.run(&mut shell)
        } else {
            let input = Input::read(file.as_ref().map_or(Path::new(STANDARD_INPUT), Path::new), None)?;
            input.fits(Language::Serenity)?;
            shell.run_file(Script::new(input.name.to_string_lossy(), input.text, input.encoding))
        };
        std::process::exit(status.into())
    }
}
