//! `shlingo check`

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::Code;
use crate::cli::shared::options::Aliases;
use crate::cli::shared::report::{Format, Report};
use crate::cli::shared::walk::{Access, Skips, Visit, Walk};
use crate::cli::shared::{Outcome, Status, complain, count, stdout, stdout_has_color, tell};

const EXAMPLES: &str = "\
Examples:
  shlingo check
  shlingo check --format github --deny-warnings scripts/
  git show HEAD:build.sh | shlingo check --stdin-filename build.sh -";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Check {
    #[command(flatten)]
    walk: Walk,

    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,

    /// Leaves out the findings with these codes
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = code_parser(), hide_possible_values = true)]
    ignore: Vec<Code>,

    /// Exits with 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,

    /// Prints no summary
    #[arg(long, short)]
    quiet: bool,

    #[command(flatten)]
    aliases: Aliases,
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name()))
        .try_map(|name| Code::from_name(&name).ok_or("no such code"))
}

impl Check {
    pub(super) fn run(self) -> Outcome {
        if self.walk.is_ambiguous() && !self.quiet {
            tell("shlingo: checking every text file under this folder; the path `-` reads standard input");
        }
        let (options, has_color) = (self.aliases.options(), stdout_has_color());
        let visits = self.walk.visit(Access::Reads, |_, input, guess| {
            let options = input.options(options.clone());
            let (language, mut parse) =
                guess.parse(input.text, |language, text| crate::check(language, text, &options));
            parse.diagnostics.retain(|found| !self.ignore.contains(&found.code));
            Visit::Done(Report::new(
                &input.name,
                language,
                parse.tree.text(),
                &parse.diagnostics,
                self.format,
                has_color,
            ))
        })?;

        let (mut reports, mut skipped, mut unreadable) = (Vec::new(), Skips::default(), Vec::new());
        for visit in visits {
            match visit {
                Visit::Done(report) => reports.push(report),
                Visit::Skipped(skip) => skipped.add(skip),
                Visit::Failed(message) => unreadable.push(message),
            }
        }
        let errors: usize = reports.iter().map(|report| report.errors).sum();
        let warnings: usize = reports.iter().map(|report| report.warnings).sum();
        let has_findings = errors > 0 || self.deny_warnings && warnings > 0;
        let status = if has_findings { Status::Findings } else { Status::Clean };
        match Report::write_all(reports.iter(), self.format, &mut stdout()) {
            Err(failure) if failure.is_closed_pipe() => return Ok(status),
            written => written?,
        }
        let status = unreadable.iter().map(|message| complain(message)).fold(status, Status::max);
        if !self.quiet {
            let mut summary = format!(
                "checked {}: {}, {}",
                count(reports.len(), "file"),
                count(errors, "error"),
                count(warnings, "warning")
            );
            summary += &skipped.of_all_languages();
            if !unreadable.is_empty() {
                summary += &format!("; could not read {}", count(unreadable.len(), "file"));
            }
            tell(&summary);
        }
        Ok(status)
    }
}
