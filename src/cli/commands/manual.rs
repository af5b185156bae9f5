//! `shlingo completions` and `shlingo man`

use std::io::Write;

use clap::{Args, CommandFactory};

use crate::cli::arguments::Arguments;
use crate::cli::{Outcome, Status, stdout};

#[derive(Args)]
#[command(after_help = "Example:\n  shlingo completions bash > ~/.local/share/bash-completion/completions/shlingo")]
pub(in crate::cli) struct Completions {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(self) -> Outcome {
        // The generator would panic on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "shlingo", &mut script);
        std::io::stdout().write_all(&script)?;
        Ok(Status::Clean)
    }
}

#[derive(Args)]
#[command(after_help = "Examples:\n  shlingo man | man -l -\n  shlingo man --into ~/.local/share/man/man1")]
pub(in crate::cli) struct Man {
    /// Writes this page and one for each command into a folder
    #[arg(long, value_name = "FOLDER")]
    into: Option<std::path::PathBuf>,
}

impl Man {
    pub(super) fn run(self) -> Outcome {
        if let Some(folder) = self.into {
            let written =
                std::fs::create_dir_all(&folder).and_then(|()| clap_mangen::generate_to(Arguments::command(), &folder));
            written.map_err(|error| crate::cli::input::cause(&folder, &error))?;
        } else {
            let mut out = stdout();
            clap_mangen::Man::new(Arguments::command()).render(&mut out)?;
            out.flush()?;
        }
        Ok(Status::Clean)
    }
}
