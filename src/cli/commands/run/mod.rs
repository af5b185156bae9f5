//! `shlingo run`

mod separator;

use std::ffi::OsString;
use std::io::{IsTerminal, Write};
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use clap::Args;

pub(super) use self::separator::with_separator;
use crate::cli::shared::input::{Input, STANDARD_INPUT};
use crate::cli::shared::report::show;
use crate::cli::shared::{Outcome, Status, stdout};
use crate::interpreter::{Prompt, Script, Shell};
use crate::{Language, Style};

const EXAMPLES: &str = "\
Examples:
  shlingo run build.sh --release
  shlingo run -c 'for n in {1..3} { echo $n }'
  shlingo run

A script can start with `#!/usr/bin/env -S shlingo run`. The exit status is the script's.";

#[derive(Args)]
#[command(after_help = EXAMPLES, args_override_self = true)]
pub(in crate::cli) struct Run {
    /// The script, then its arguments [default: the prompt at a terminal, or else standard input]
    #[arg(trailing_var_arg = true, value_name = "FILE")]
    words: Vec<OsString>,

    /// Runs this text instead of a file; what follows are its arguments
    #[arg(short = 'c', long = "command-string", value_name = "TEXT", allow_hyphen_values = true)]
    command: Option<OsString>,

    /// With no script, shows the prompt also when standard input is no terminal
    #[arg(long, short)]
    interactive: bool,

    /// With --interactive, shows the prompt after the script has run
    #[arg(long)]
    keep_open: bool,

    /// The prompt's history file [default: $HISTFILE, or else ~/.shlingo_history]
    #[arg(long, value_name = "FILE")]
    history: Option<PathBuf>,

    /// Runs /etc/shellrc and ~/.shellrc first, as the prompt at a terminal does
    #[arg(long)]
    shellrc: bool,

    /// Runs neither of those files
    #[arg(long)]
    skip_shellrc: bool,

    /// Prints a script formatted, and runs nothing
    #[arg(long, value_name = "FILE")]
    format: Option<PathBuf>,

    /// Has no effect, as in the real Shell
    #[arg(long, short)]
    login: bool,

    /// Has no effect; the real Shell formats the line as it is typed
    #[arg(long, short = 'f')]
    live_formatting: bool,

    #[arg(long, hide = true)]
    posix: bool,
}

impl Run {
    pub(super) fn run(self) -> Outcome {
        if self.posix {
            return Err("the Shell's POSIX mode is not implemented; run this with sh".to_owned().into());
        }
        if let Some(path) = &self.format {
            return print_formatted(path);
        }
        let mut words = self.words.into_iter();
        let file = if self.command.is_none() { words.next() } else { None };
        let name = file.clone().unwrap_or_else(|| "shlingo".into());
        let mut shell = Shell::new(name.into_vec(), words.map(OsString::into_vec).collect());
        let has_prompt = match self.command.is_some() || file.is_some() {
            true => self.interactive && self.keep_open,
            false => self.interactive || std::io::stdin().is_terminal(),
        };
        let path = file.or_else(|| (self.command.is_none() && !has_prompt).then(|| STANDARD_INPUT.into()));
        let input = path.map(|path| read(Path::new(&path))).transpose()?;

        let prompt = has_prompt.then(|| Prompt::open(&mut shell, self.history));
        if !self.skip_shellrc && (self.shellrc || prompt.as_ref().is_some_and(Prompt::is_at_terminal)) {
            shell.run_startup_files();
        }
        let status = match (self.command, input) {
            (Some(text), _) => shell.run_text(Script::from_bytes("<command>", text.into_vec())),
            (_, Some(input)) => shell.run_file(Script::new(input.name.to_string_lossy(), input.text, input.encoding)),
            _ => 0,
        };
        std::process::exit(prompt.map_or(status, |prompt| prompt.run(&mut shell)).into())
    }
}

fn read(path: &Path) -> Outcome<Input> {
    let input = Input::read(path, None)?;
    input.fits(Language::Serenity)?;
    Ok(input)
}

fn print_formatted(path: &Path) -> Outcome {
    let input = read(path)?;
    match crate::format(Language::Serenity, &input.text, &Style::default()) {
        Ok(formatted) => {
            let mut out = stdout();
            out.write_all(&input.encoding.encode(&formatted))?;
            out.flush()?;
            Ok(Status::Clean)
        }
        Err(error) => {
            show(&input.name, Language::Serenity, &input.text, &[*error]);
            Ok(Status::Findings)
        }
    }
}
