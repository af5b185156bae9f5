//! `shlingo fmt`

use std::ffi::OsString;
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};

use anstyle::AnsiColor;
use clap::Args;

use crate::cli::shared::input::{Input, cause, is_standard_input};
use crate::cli::shared::replace::replace;
use crate::cli::shared::report::show;
use crate::cli::shared::walk::{Access, Visit, Walk};
use crate::cli::shared::{Outcome, Status, complain, count, stdout, stdout_has_color, tell, write_text};
use crate::format::editorconfig::Settings;
use crate::render::printable;
use crate::{Diagnostic, Language, Style};

const EXAMPLES: &str = "\
Examples:
  shlingo fmt                         format every script under this folder
  shlingo fmt --diff -i 2 build.sh    show what would change
  shlingo fmt --lang posix - < a.sh   from standard input to standard output

With --lang and no path, it reads standard input.
shfmt's -bn, -ci, -sr and -fn work too. What no option sets comes from .editorconfig, with the keys that shfmt reads.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Fmt {
    #[command(flatten)]
    walk: Walk,

    /// Changes nothing, lists the files that would change, and exits with 1 if there are any
    #[arg(long, conflicts_with = "write")]
    check: bool,

    /// Prints the changes instead of making them, and exits with 1 if there are any
    #[arg(long, short)]
    diff: bool,

    /// Like --check, but with --write it lists the files that it changes
    #[arg(long, short)]
    list: bool,

    /// Writes the files, also with --list or --diff
    #[arg(long, short)]
    write: bool,

    /// The spaces in a level of indentation, or 0 for tabs
    #[arg(long, short, value_name = "SPACES")]
    indent: Option<u8>,

    /// Starts a continued line with `&&`, `||` or `|`
    #[arg(long)]
    binary_next_line: bool,

    /// Indents the patterns of `case`
    #[arg(long)]
    case_indent: bool,

    /// Puts a blank after a redirection's operator
    #[arg(long)]
    space_redirects: bool,

    /// Puts a function's opening brace on a line of its own
    #[arg(long)]
    func_next_line: bool,

    /// Prints no summary
    #[arg(long, short)]
    quiet: bool,
}

enum Done {
    Same,
    /// With the diff, if one is wanted.
    Changed(PathBuf, Option<Input>),
    /// The formatted text of standard input.
    Filtered(Input),
    Refused(Input, Language, Box<Diagnostic>),
}

impl Fmt {
    fn writes(&self) -> bool {
        self.write || !(self.check || self.diff || self.list)
    }

    pub(super) fn run(mut self) -> Outcome {
        // With a language forced on it, a walk takes every text file. Nobody should have those rewritten by default.
        if self.walk.is_ambiguous() {
            // A step of CI that was meant for the folder would otherwise always pass.
            if !self.writes() && std::io::stdin().lock().fill_buf().is_ok_and(<[u8]>::is_empty) {
                return Err("standard input is empty; with --lang, name the files or folders".to_owned().into());
            }
            self.walk.add_standard_input();
        }
        let access = if self.writes() { Access::Writes } else { Access::Reads };
        let visits = self
            .walk
            .visit(access, |path, input, language| self.format(path, input, language).unwrap_or_else(Visit::Failed))?;
        let (mut out, mut status) = (stdout(), Status::Clean);
        let (mut same, mut changed, mut refused) = (0, 0, 0);
        for visit in visits {
            match visit {
                Visit::Done(Done::Same) => same += 1,
                Visit::Done(Done::Filtered(input)) => write_text(&input.text, input.encoding, &mut out)?,
                Visit::Done(Done::Changed(name, diff)) => {
                    changed += 1;
                    status = status.max(if self.writes() && !self.diff { Status::Clean } else { Status::Findings });
                    if self.list || self.check && !self.diff {
                        writeln!(out, "{}", printable(&name.to_string_lossy()))?;
                    }
                    diff.map(|diff| write_diff(&diff, &mut out)).transpose()?;
                }
                Visit::Done(Done::Refused(input, language, reason)) => {
                    refused += 1;
                    status = status.max(Status::Findings);
                    show(&input.name, language, &input.text, &[*reason]);
                    tell(&format!("shlingo: {} is left alone", input.name.display()));
                }
                Visit::Skipped => {}
                Visit::Failed(message) => status = status.max(complain(&message)),
            }
        }
        out.flush()?;
        if !self.quiet && !self.walk.reads_only_standard_input() {
            let (verb, left) =
                (if self.writes() { "formatted" } else { "would format" }, format!(", {refused} left alone"));
            tell(&format!(
                "{verb} {}; {same} needed no change{}",
                count(changed, "file"),
                if refused > 0 { &left } else { "" }
            ));
        }
        Ok(status)
    }

    fn format(&self, path: &Path, input: Input, language: Language) -> Result<Visit<Done>, String> {
        let Settings { style, is_ignored } = Settings::of(&input.name, language)?;
        let was_named = self.walk.insists_on(path);
        match language {
            Language::Pepper if was_named => return Err(input.fault("Pepper's definitions have no formatter")),
            _ if !was_named && (is_ignored || language == Language::Pepper) => return Ok(Visit::Skipped),
            _ => {}
        }
        let style = Style {
            indent: self.indent.or(style.indent),
            binary_next_line: self.binary_next_line || style.binary_next_line,
            switch_case_indent: self.case_indent || style.switch_case_indent,
            space_redirects: self.space_redirects || style.space_redirects,
            function_next_line: self.func_next_line || style.function_next_line,
        };
        if !self.writes() && !self.diff {
            return Ok(Visit::Done(match crate::format::is_formatted(language, &input.text, &style) {
                Ok(true) => Done::Same,
                Ok(false) => Done::Changed(input.name, None),
                Err(reason) => Done::Refused(input, language, reason),
            }));
        }
        Ok(Visit::Done(match crate::format(language, &input.text, &style) {
            Err(reason) => Done::Refused(input, language, reason),
            Ok(text) if is_standard_input(path) && self.writes() => Done::Filtered(Input { text, ..input }),
            Ok(text) if text == input.text => Done::Same,
            Ok(text) => {
                if self.writes() {
                    replace(path, &input.encoding.encode(&text)).map_err(|error| cause(path, &error))?;
                }
                Done::Changed(input.name.clone(), self.diff.then(|| diff(input, &text)))
            }
        }))
    }
}

fn diff(input: Input, formatted: &str) -> Input {
    let name = printable(&input.name.to_string_lossy()).into_owned();
    let lines =
        similar::TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_lines(&input.text, formatted);
    let text = lines.unified_diff().header(&format!("{name}.orig"), &name).to_string();
    // A patch in UTF-16 would be of no use to anything.
    let encoding =
        if input.encoding == crate::source::Encoding::Latin1 { input.encoding } else { crate::source::Encoding::Utf8 };
    Input { text, encoding, name: input.name.clone() }
}

fn write_diff(diff: &Input, out: &mut impl Write) -> std::io::Result<()> {
    if !stdout_has_color() {
        return write_text(&diff.text, diff.encoding, out);
    }
    diff.text.lines().try_for_each(|line| {
        let colors = [('+', AnsiColor::Green), ('-', AnsiColor::Red), ('@', AnsiColor::Cyan)];
        let style = colors
            .iter()
            .find(|(mark, _)| line.starts_with(*mark))
            .map_or(anstyle::Style::new(), |(_, color)| color.on_default());
        writeln!(out, "{style}{}{style:#}", printable(line))
    })
}

/// The arguments with shfmt's options of two letters in their long forms, which clap needs.
pub(in crate::cli) fn with_long_options(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    const LONG: [(&str, &str); 4] = [
        ("-bn", "--binary-next-line"),
        ("-ci", "--case-indent"),
        ("-sr", "--space-redirects"),
        ("-fn", "--func-next-line"),
    ];
    let mut takes_them = false;
    arguments.enumerate().map(move |(index, argument)| {
        takes_them = index == 1 && argument == "fmt" || takes_them && argument != "--";
        LONG.iter().find(|(short, _)| takes_them && argument == *short).map_or(argument, |(_, long)| long.into())
    })
}
