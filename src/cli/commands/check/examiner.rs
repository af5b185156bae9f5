//! Takes each file from its text to its report, and mends it on the way if that is asked for.

use std::path::{Path, PathBuf};

use super::Check;
use crate::check::{Checked, Choice, Fixed, Fixer, Summary, Together, add_ignores};
use crate::cli::shared::diff::Diff;
use crate::cli::shared::input::{Input, Shelved, is_standard_input};
use crate::cli::shared::replace::replace;
use crate::cli::shared::report::Report;
use crate::cli::shared::stdout_has_color;
use crate::cli::shared::walk::Visit;
use crate::lang::Guess;
use crate::project::{Member, Project};
use crate::render::stderr;
use crate::{Diagnostic, Language, Options};

pub(super) struct Examiner<'c> {
    command: &'c Check,
    project: Project,
    options: Options,
    has_color: bool,
}

/// All that is to be said about one file.
pub(super) struct Examined {
    pub(super) report: Report,
    /// How many findings were fixed or silenced.
    pub(super) mended: usize,
    pub(super) printout: Option<Box<Printout>>,
}

pub(super) enum Printout {
    Diff(Diff),
    /// The new text of standard input.
    Text(Input),
}

pub(super) enum Stage {
    Done(Examined),
    Waiting(Box<Waiting>),
}

/// A Kakoune file, whose findings depend on the other files of the walk. Its tree is not kept.
pub(super) struct Waiting {
    path: PathBuf,
    input: Shelved,
    summary: Summary,
    /// What holds if the other files add nothing. A file that may be rewritten has no such result.
    alone: Option<Examined>,
}

impl<'c> Examiner<'c> {
    pub(super) fn new(command: &'c Check) -> Self {
        let flags = Choice::list(command.select.clone(), command.ignore.clone());
        Self {
            command,
            project: Project::new(command.walk.folders().clone(), flags),
            options: command.aliases.options(),
            has_color: if command.prints_text() { stderr::has_color() } else { stdout_has_color() },
        }
    }

    pub(super) fn begin(&self, path: &Path, mut input: Input, guess: Guess) -> Result<Stage, String> {
        let member = self.project.member(&input.name)?;
        let guess = if self.command.walk.naming.lang.is_some() { guess } else { member.refine(guess, &input.text) };
        let needs_text = self.command.edits() || guess == Guess::Sure(Language::Kakoune);
        let text = if needs_text { input.text.clone() } else { std::mem::take(&mut input.text) };
        let mut checked = member.check_guessed(guess, text, &input.options(self.options.clone()));
        let Some(summary) = checked.summary.take() else {
            return self.conclude(path, &input, &member, checked, Vec::new()).map(Stage::Done);
        };
        let alone = (!self.command.edits()).then(|| self.report(&input, &checked));
        Ok(Stage::Waiting(Box::new(Waiting { path: path.to_owned(), input: input.shelve(), summary, alone })))
    }

    /// Checks the Kakoune files among `visits` together.
    pub(super) fn finish(&self, visits: Vec<Visit<Stage>>) -> impl Iterator<Item = Visit<Examined>> {
        let mut across = self.findings_across(&visits).into_iter();
        visits.into_iter().map(move |visit| match visit {
            Visit::Done(Stage::Done(examined)) => Visit::Done(examined),
            Visit::Done(Stage::Waiting(file)) => {
                let found = across.next().unwrap_or_default();
                Visit::guarded(&file.path.clone(), || self.resume(*file, found).map(Visit::Done))
            }
            Visit::Skipped(skip) => Visit::Skipped(skip),
            Visit::Failed(message) => Visit::Failed(message),
        })
    }

    /// One list for each file that waits.
    fn findings_across(&self, visits: &[Visit<Stage>]) -> Vec<Vec<Diagnostic>> {
        let waiting = visits.iter().filter_map(|visit| match visit {
            Visit::Done(Stage::Waiting(file)) => Some((&*file.input.name, &file.summary)),
            _ => None,
        });
        let files = Vec::from_iter(waiting);
        if files.is_empty() {
            return Vec::new();
        }
        let together = Together::new(&files, self.command.walk.names_only_folders());
        let findings = |&(name, summary)| match self.project.member(name) {
            Ok(member) => together.findings(summary, &member.selection),
            Err(_) => Vec::new(),
        };
        files.iter().map(findings).collect()
    }

    fn resume(&self, file: Waiting, across: Vec<Diagnostic>) -> Result<Examined, String> {
        if let Some(examined) = file.alone.filter(|_| across.is_empty()) {
            return Ok(examined);
        }
        let input = file.input.take_out()?;
        let member = self.project.member(&input.name)?;
        let checked = member.check(Language::Kakoune, input.text.clone(), &self.options);
        self.conclude(&file.path, &input, &member, checked, across)
    }

    fn conclude(
        &self,
        path: &Path,
        input: &Input,
        member: &Member<'_>,
        mut checked: Checked,
        across: Vec<Diagnostic>,
    ) -> Result<Examined, String> {
        if !self.command.edits() {
            checked.add(across, &member.selection);
            return Ok(self.report(input, &checked));
        }
        let Fixed { checked, count } = self.mend(input, member, checked, across)?;
        let printout = self.deliver(path, input, checked.parse.tree.text())?.map(Box::new);
        Ok(Examined { mended: count, printout, ..self.report(input, &checked) })
    }

    fn mend(&self, input: &Input, member: &Member<'_>, old: Checked, across: Vec<Diagnostic>) -> Result<Fixed, String> {
        let (language, options) = (old.language, input.options(self.options.clone()));
        let (check, selection) = (&|text| member.check(language, text, &options), &*member.selection);
        if self.command.add_ignores {
            return Ok(add_ignores(old, across, check, selection));
        }
        let fixed = Fixer { check, selection, takes_unsafe: self.command.unsafe_fixes }.run(old, across);
        fixed.ok_or_else(|| input.fault("its fixes never come to an end, so it is left alone"))
    }

    /// Writes the new text to its file, or gives what is to be printed in place of that.
    fn deliver(&self, path: &Path, input: &Input, text: &str) -> Result<Option<Printout>, String> {
        if self.command.diff {
            return Ok((text != input.text).then(|| Printout::Diff(Diff::new(input, text))));
        }
        if is_standard_input(path) {
            let output = Input { name: input.name.clone(), text: text.to_owned(), encoding: input.encoding };
            return Ok(Some(Printout::Text(output)));
        }
        if text != input.text {
            replace(path, input, text)?;
        }
        Ok(None)
    }

    fn report(&self, input: &Input, Checked { parse, language, .. }: &Checked) -> Examined {
        let (text, format) = (parse.tree.text(), self.command.format);
        let report = Report::new(&input.name, *language, text, &parse.diagnostics, format, self.has_color);
        Examined { report, mended: 0, printout: None }
    }
}
