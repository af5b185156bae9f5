//! `shlingo completions` and `shlingo man`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::shared::input::cause;
use crate::cli::shared::{Outcome, Status};

#[derive(Args)]
#[command(after_help = "Examples:\n  source <(shlingo completions bash)")]
pub(in crate::cli) struct Completions {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(self, mut command: clap::Command) -> Outcome {
        // The generator would panic on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "shlingo", &mut script);
        io::stdout().write_all(&script)?;
        Ok(Status::Clean)
    }
}

#[derive(Args)]
#[command(after_help = "Examples:\n  shlingo man | man -l -\n  shlingo man --into ~/.local/share/man/man1")]
pub(in crate::cli) struct Man {
    /// Writes this page and one for each command into a folder
    #[arg(long, value_name = "FOLDER")]
    into: Option<PathBuf>,
}

impl Man {
    pub(super) fn run(self, command: clap::Command) -> Outcome {
        let mut command = command.disable_help_subcommand(true);
        command.build();
        match self.into {
            Some(folder) => write_pages(&command, &folder).map_err(|error| cause(&folder, &error))?,
            None => io::stdout().write_all(page(&clap_mangen::Man::new(command))?.as_bytes())?,
        }
        Ok(Status::Clean)
    }
}

fn write_pages(command: &clap::Command, folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let man = clap_mangen::Man::new(command.clone());
    std::fs::write(folder.join(man.get_filename()), page(&man)?)?;
    command.get_subcommands().try_for_each(|command| write_pages(command, folder))
}

/// The generator would run the examples together, under a heading of its own choice.
fn page(man: &clap_mangen::Man) -> io::Result<String> {
    let mut page = Vec::new();
    man.render(&mut page)?;
    Ok(String::from_utf8_lossy(&page).replace(".SH EXTRA\nExamples:\n", ".SH EXAMPLES\n.nf\n"))
}
