//! The options of `shlingo check`.

use clap::Args;

use crate::check::Selector;
use crate::cli::shared::options::Aliases;
use crate::cli::shared::report::Format;
use crate::cli::shared::walk::Walk;

const EXAMPLES: &str = "\
Examples:
  shlingo check
  shlingo check --select risk,SC2006 --fix --diff
  shlingo check --format github --deny-warnings scripts/
  git show HEAD:build.sh | shlingo check --stdin-filename build.sh -";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Check {
    #[command(flatten)]
    pub(super) walk: Walk,

    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Human)]
    pub(super) format: Format,

    /// Adds rules: codes, ShellCheck's numbers, the groups risk, portability and style, or all
    #[arg(long, value_name = "RULES", value_delimiter = ',')]
    pub(super) select: Vec<Selector>,

    /// Takes rules away, named in the same ways. It wins over --select
    #[arg(long, value_name = "RULES", value_delimiter = ',')]
    pub(super) ignore: Vec<Selector>,

    /// Applies the fixes that keep what a working script does, and reports what is left
    #[arg(long)]
    pub(super) fix: bool,

    /// With --fix or --diff, also takes the fixes that can change what a script does
    #[arg(long, conflicts_with = "add_ignores")]
    pub(super) unsafe_fixes: bool,

    /// Writes a comment that silences each of the present findings
    #[arg(long, conflicts_with = "fix")]
    pub(super) add_ignores: bool,

    /// Prints what --fix or --add-ignores would change, and writes no file. The findings go to standard error
    #[arg(long)]
    pub(super) diff: bool,

    /// Exits with 1 on warnings too
    #[arg(long)]
    pub(super) deny_warnings: bool,

    /// Prints no summary
    #[arg(long, short)]
    pub(super) quiet: bool,

    #[command(flatten)]
    pub(super) aliases: Aliases,
}

impl Check {
    /// Whether a new text is worked out for each file.
    pub(super) fn edits(&self) -> bool {
        self.fix || self.add_ignores || self.diff
    }

    pub(super) fn writes(&self) -> bool {
        self.edits() && !self.diff
    }

    /// Whether standard output holds a diff or a script, and so has no room for findings.
    pub(super) fn prints_text(&self) -> bool {
        self.diff || self.edits() && self.walk.reads_standard_input()
    }
}
