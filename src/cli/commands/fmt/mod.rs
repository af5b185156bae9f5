//! `shlingo fmt`

mod arguments;
mod spellings;

use std::io::{self, BufRead, Write};
use std::path::{Path, PathBuf};

pub(in crate::cli) use self::arguments::Fmt;
use self::arguments::Listing;
pub(in crate::cli) use self::spellings::with_long_options;
use crate::cli::shared::diff::Diff;
use crate::cli::shared::input::{Input, is_standard_input, name_of};
use crate::cli::shared::replace::replace;
use crate::cli::shared::report::{Format, Report};
use crate::cli::shared::walk::{Access, Choice, Found, Skip, Skips, Visit};
use crate::cli::shared::{Outcome, Status, complain, count, pipe, stdout, tell, write_text};
use crate::format::editorconfig::EditorConfig;
use crate::lang::{Detection, Guess};
use crate::render::{printable, stderr};
use crate::{Code, Diagnostic, Language, Style};

/// What became of a file that was read.
enum Done {
    /// Its name is all that was asked for.
    Found(PathBuf),
    Same,
    Changed(PathBuf, Option<Diff>),
    /// The formatted text of standard input.
    Filtered(Input),
    Refused(PathBuf, Report),
}

#[derive(Default)]
struct Tally {
    same: usize,
    changed: usize,
    refused: usize,
    skips: Skips,
}

impl Fmt {
    pub(super) fn run(mut self) -> Outcome {
        self.validate().map_err(str::to_owned)?;
        self.choose_input()?;
        let config = EditorConfig::default();
        let visits = self.walk.visit_chosen(
            if self.writes() { Access::Writes } else { Access::Reads },
            |file| self.choose(file, &config),
            |path, input, guess| self.visit(path, input, guess, &config).unwrap_or_else(Visit::Failed),
        )?;

        let (mut out, mut tally, mut status) = (stdout(), Tally::default(), Status::Clean);
        for visit in visits {
            match visit {
                Visit::Done(done) => status = status.max(self.show(done, &mut tally, &mut out)?),
                Visit::Skipped(skip) => tally.skips.add(skip),
                Visit::Failed(message) => status = status.max(complain(&message)),
            }
        }
        out.flush()?;
        if !self.quiet && self.find.is_none() && !self.walk.reads_only_standard_input() {
            tell(&self.summary(&tally));
        }
        Ok(status)
    }

    fn only_reports(&self) -> bool {
        self.check || self.diff || self.list.is_some()
    }

    fn writes(&self) -> bool {
        self.find.is_none() && (self.write || !self.only_reports())
    }

    /// Decides between this folder and standard input, if the user has named neither.
    fn choose_input(&mut self) -> Result<(), String> {
        self.walk.naming.stdin_filename = self.filename.take().or(self.walk.naming.stdin_filename.take());
        // With a language forced on it, a walk takes every text file. Nobody should have those rewritten by default.
        if self.walk.is_ambiguous() {
            // A step of CI that was meant for the folder would otherwise always pass.
            if !self.writes() && io::stdin().lock().fill_buf().is_ok_and(<[u8]>::is_empty) {
                return Err("standard input is empty; with --lang, name the files or folders".to_owned());
            }
            self.walk.add_standard_input();
        } else if self.walk.names_nothing() && self.writes() && !self.write && pipe::has_text(pipe::PATIENCE) {
            self.walk.add_standard_input();
        }
        Ok(())
    }

    /// What the options and .editorconfig say about a file before it is read.
    fn choose(&self, file: &Found, config: &EditorConfig) -> Result<Choice, String> {
        if self.walk.naming.lang.is_some() || !file.was_named {
            return Ok(Choice::ByItsSigns);
        }
        let name = name_of(&file.path, self.walk.naming.stdin_filename.as_deref());
        let is_set = self.dialect().is_some() || config.settings(&name, Language::Bash)?.variant.is_some();
        Ok(if is_set { Choice::AnyShell } else { Choice::ByItsSigns })
    }

    fn visit(&self, path: &Path, input: Input, guess: Guess, config: &EditorConfig) -> Result<Visit<Done>, String> {
        let language = self.dialect().filter(|_| guess.likeliest().is_sh()).unwrap_or(guess.likeliest());
        let (settings, was_named) = (config.settings(&input.name, language)?, self.walk.insists_on(path));
        if language == Language::Pepper && was_named {
            return Err(input.fault("Pepper's definitions have no formatter"));
        }
        if (self.apply_ignore || !was_named)
            && (settings.is_ignored || config.ignores_any(self.walk.folders_entered(path), language)?)
        {
            return Ok(self.ignore(path, input));
        }
        let guess = match settings.variant {
            _ if language == Language::Pepper => return Ok(Visit::Skipped(Skip::OtherLanguage)),
            _ if self.walk.naming.lang.is_some() || self.dialect().is_some() => Guess::Sure(language),
            Some(Detection::Known(variant)) => Guess::Sure(variant),
            Some(_) if was_named => return Err(input.fault("its `shell_variant` is one that shlingo does not read")),
            Some(_) => return Ok(Visit::Skipped(Skip::OtherShell)),
            None => guess,
        };
        if self.find.is_some() {
            return Ok(Visit::Done(Done::Found(input.name)));
        }
        self.format(path, input, guess, &self.layout.over(settings.style)).map(Visit::Done)
    }

    /// An editor replaces its text with what a filter prints, so an ignored text is passed through.
    fn ignore(&self, path: &Path, input: Input) -> Visit<Done> {
        let is_filter = is_standard_input(path) && self.writes();
        if is_filter { Visit::Done(Done::Filtered(input)) } else { Visit::Skipped(Skip::Ignored) }
    }

    fn format(&self, path: &Path, input: Input, guess: Guess, style: &Style) -> Result<Done, String> {
        if !self.writes() && !self.diff {
            return Ok(
                match attempt(&input, guess, |language| crate::format::is_formatted(language, &input.text, style)) {
                    Ok(true) => Done::Same,
                    Ok(false) => Done::Changed(input.name, None),
                    Err(report) => Done::Refused(input.name, report),
                },
            );
        }
        Ok(match attempt(&input, guess, |language| crate::format(language, &input.text, style)) {
            Err(report) => Done::Refused(input.name, report),
            Ok(text) if is_standard_input(path) && self.writes() => Done::Filtered(Input { text, ..input }),
            Ok(text) if text == input.text => Done::Same,
            Ok(text) => {
                if self.writes() {
                    replace(path, &input, &text)?;
                }
                let diff = self.diff.then(|| Diff::new(&input, &text));
                Done::Changed(input.name, diff)
            }
        })
    }

    fn show(&self, done: Done, tally: &mut Tally, out: &mut impl Write) -> Outcome {
        match done {
            Done::Found(name) => write_name(&name, self.find, out)?,
            Done::Same => tally.same += 1,
            Done::Filtered(input) => write_text(&input.text, input.encoding, out)?,
            Done::Changed(name, diff) => {
                tally.changed += 1;
                write_name(&name, self.list.or((self.check && !self.diff).then_some(Listing::Lines)), out)?;
                diff.map(|diff| diff.write(out)).transpose()?;
                return Ok(if self.writes() && !self.diff { Status::Clean } else { Status::Findings });
            }
            Done::Refused(name, report) => {
                tally.refused += 1;
                _ = Report::write_all(std::iter::once(&report), Format::Human, &mut io::stderr());
                tell(&format!("shlingo: {} is left alone", name.display()));
                return Ok(Status::Findings);
            }
        }
        Ok(Status::Clean)
    }

    fn summary(&self, tally: &Tally) -> String {
        let verb = if self.writes() { "formatted" } else { "would format" };
        let mut summary = format!("{verb} {}; {} needed no change", count(tally.changed, "file"), tally.same);
        if tally.refused > 0 {
            summary += &format!(", {} left alone", tally.refused);
        }
        summary + &tally.skips.of_other_shells()
    }
}

/// What `work` gives in the language that the text turns out to be in, or else why the text is refused.
fn attempt<T>(input: &Input, guess: Guess, work: impl Fn(Language) -> Result<T, Box<Diagnostic>>) -> Result<T, Report> {
    let is_valid = |result: &Result<T, Box<Diagnostic>>| match result {
        Ok(_) => true,
        Err(reason) => !reason.is_error() || reason.code == Code::NotFormatted,
    };
    let (language, result) = guess.settle(work, is_valid);
    result.map_err(|reason| {
        Report::new(&input.name, language, &input.text, &[*reason], Format::Human, stderr::has_color())
    })
}

fn write_name(name: &Path, listing: Option<Listing>, out: &mut impl Write) -> io::Result<()> {
    match listing {
        None => Ok(()),
        Some(Listing::Nul) if !io::IsTerminal::is_terminal(&io::stdout()) => {
            out.write_all(&[name.as_os_str().as_encoded_bytes(), b"\0"].concat())
        }
        Some(_) => writeln!(out, "{}", printable(&name.to_string_lossy())),
    }
}
