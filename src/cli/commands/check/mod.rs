//! `shlingo check`

mod arguments;
mod examiner;

use std::io::{self, Write};

pub(in crate::cli) use self::arguments::Check;
use self::examiner::{Examined, Examiner, Printout};
use crate::cli::shared::report::Report;
use crate::cli::shared::walk::{Access, Skips, Visit};
use crate::cli::shared::{Outcome, Status, complain, count, stdout, tell, write_text};

/// What became of all the files.
#[derive(Default)]
struct Tally {
    reports: Vec<Report>,
    printouts: Vec<Printout>,
    mended: usize,
    skips: Skips,
    failures: Vec<String>,
}

impl Check {
    pub(super) fn run(self) -> Outcome {
        self.validate()?;
        let examiner = Examiner::new(&self);
        let access = if self.writes() { Access::Writes } else { Access::Reads };
        let visits = self.walk.visit(access, |path, input, guess| {
            examiner.begin(path, input, guess).map_or_else(Visit::Failed, Visit::Done)
        })?;
        let mut tally = Tally::default();
        examiner.finish(visits).for_each(|visit| tally.add(visit));

        let status = self.status(&tally);
        match self.print(&mut tally) {
            Err(failure) if failure.is_closed_pipe() => return Ok(status),
            written => written?,
        }
        let status = tally.failures.iter().map(|message| complain(message)).fold(status, Status::max);
        if !self.quiet {
            tell(&self.summary(&tally));
        }
        Ok(status)
    }

    fn validate(&self) -> Result<(), String> {
        // With a language forced on it, a walk takes every text file. Nobody should have those rewritten by default.
        if self.walk.is_ambiguous() && self.writes() {
            return Err("with --lang, name the files or folders to change; the path `-` reads standard input".into());
        }
        if self.walk.is_ambiguous() && !self.quiet {
            tell("shlingo: checking every text file under this folder; the path `-` reads standard input");
        }
        Ok(())
    }

    fn status(&self, tally: &Tally) -> Status {
        let has_diff = self.diff && !tally.printouts.is_empty();
        let is_denied = self.deny_warnings && tally.sum(|report| report.warnings) > 0;
        if has_diff || is_denied || tally.sum(|report| report.errors) > 0 { Status::Findings } else { Status::Clean }
    }

    fn print(&self, tally: &mut Tally) -> Outcome<()> {
        let mut out = stdout();
        if !self.prints_text() {
            return Report::write_with_failures(tally.reports.iter(), &tally.failures, self.format, &mut out);
        }
        for printout in tally.printouts.drain(..) {
            match printout {
                Printout::Diff(diff) => diff.write(&mut out)?,
                Printout::Text(output) => write_text(&output.text, output.encoding, &mut out)?,
            }
        }
        out.flush()?;
        Report::write_with_failures(
            tally.reports.iter(),
            &tally.failures,
            self.format,
            &mut io::BufWriter::new(io::stderr()),
        )
    }

    fn summary(&self, tally: &Tally) -> String {
        let mut summary = format!(
            "checked {}: {}, {}",
            count(tally.reports.len(), "file"),
            count(tally.sum(|report| report.errors), "error"),
            count(tally.sum(|report| report.warnings), "warning")
        );
        summary += &self.about_fixes(tally);
        summary += &tally.skips.of_all_languages();
        if !tally.failures.is_empty() {
            let verb = if self.writes() { "read or write" } else { "read" };
            summary += &format!("; could not {verb} {}", count(tally.failures.len(), "file"));
        }
        summary
    }

    fn about_fixes(&self, tally: &Tally) -> String {
        let (safe, others) = (tally.sum(|report| report.safe_fixes), tally.sum(|report| report.unsafe_fixes));
        let done = match (self.add_ignores, self.diff) {
            _ if !self.edits() && safe > 0 => format!("; --fix can mend {safe}"),
            _ if !self.edits() => return String::new(),
            (true, true) => return format!("; would silence {}", count(tally.mended, "finding")),
            (true, false) => return format!("; silenced {}", count(tally.mended, "finding")),
            (false, true) => format!("; would fix {}", count(tally.mended, "finding")),
            (false, false) => format!("; fixed {}", count(tally.mended, "finding")),
        };
        if others > 0 && !self.unsafe_fixes {
            format!("{done}, and --unsafe-fixes can mend {others} more")
        } else {
            done
        }
    }
}

impl Tally {
    fn add(&mut self, visit: Visit<Examined>) {
        match visit {
            Visit::Done(Examined { report, mended, printout }) => {
                self.reports.push(report);
                self.mended += mended;
                self.printouts.extend(printout.map(|printout| *printout));
            }
            Visit::Skipped(skip) => self.skips.add(skip),
            Visit::Failed(message) => self.failures.push(message),
        }
    }

    fn sum(&self, number: impl Fn(&Report) -> usize) -> usize {
        self.reports.iter().map(number).sum()
    }
}
