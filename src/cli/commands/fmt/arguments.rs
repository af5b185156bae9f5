//! The options of `shlingo fmt`, which include those of shfmt.

use std::path::PathBuf;

use clap::{Arg, ArgAction, Args, ValueEnum};

use crate::cli::shared::walk::Walk;
use crate::{Language, Style};

const EXAMPLES: &str = "\
Examples:
  shlingo fmt                        format every script under this folder
  shlingo fmt --diff -i 2 build.sh   show what would change
  cat build.sh | shlingo fmt         from standard input to standard output

shfmt's spellings work too, such as -bn, -ci, -sr, -fn, -kp, -mn, -ln bash and -ci=false.
What no option sets comes from .editorconfig, with the keys that shfmt reads.";

#[derive(Args)]
#[command(after_help = EXAMPLES, version, mut_args = accept_values, args_override_self = true)]
pub(in crate::cli) struct Fmt {
    #[command(flatten)]
    pub(super) walk: Walk,

    /// Changes nothing, lists the files that would change, and exits with 1 if there are any
    #[arg(long, conflicts_with = "write")]
    pub(super) check: bool,

    /// Prints the changes instead of making them, and exits with 1 if there are any
    #[arg(long, short)]
    pub(super) diff: bool,

    /// Like --check, but with --write it lists the files that it changes; with `=0`, a NUL ends each name
    #[arg(long, short, value_name = "0")]
    pub(super) list: Option<Listing>,

    /// Writes the files, also with --list or --diff
    #[arg(long, short)]
    pub(super) write: bool,

    /// Only lists the files that would be read; with `=0`, a NUL ends each name
    #[arg(long, short, value_name = "0")]
    pub(super) find: Option<Listing>,

    /// Leaves out a file that .editorconfig ignores, even if you name it
    #[arg(long)]
    pub(super) apply_ignore: bool,

    /// Another name of --stdin-filename
    #[arg(long, value_name = "NAME", conflicts_with = "stdin_filename")]
    pub(super) filename: Option<PathBuf>,

    /// Reads every shell script in this dialect. Unlike --lang, it does not change which files are taken
    #[arg(long, value_name = "DIALECT", conflicts_with = "lang")]
    language_dialect: Option<Dialect>,

    /// The same as --language-dialect posix
    #[arg(long, short, conflicts_with = "lang")]
    posix: bool,

    #[command(flatten)]
    pub(super) layout: Layout,

    /// Prints no summary
    #[arg(long, short)]
    pub(super) quiet: bool,

    /// shfmt's own syntax tree, which shlingo does not have.
    #[arg(long = "to-json", aliases = ["tojson", "from-json"], hide = true)]
    pub(super) wants_json: bool,
}

// The options that .editorconfig can set too.
#[derive(Args)]
pub(super) struct Layout {
    /// The spaces in a level of indentation, or 0 for tabs
    #[arg(long, short, value_name = "SPACES")]
    indent: Option<u8>,

    /// Starts a continued line with `&&`, `||` or `|`
    #[arg(long, value_name = "BOOL")]
    binary_next_line: Option<bool>,

    /// Indents the patterns of `case`
    #[arg(long, value_name = "BOOL")]
    case_indent: Option<bool>,

    /// Puts a blank after a redirection's operator
    #[arg(long, value_name = "BOOL")]
    space_redirects: Option<bool>,

    /// Puts a function's opening brace on a line of its own
    #[arg(long, value_name = "BOOL")]
    func_next_line: Option<bool>,

    /// Keeps words in the columns that you have padded them to
    #[arg(long, value_name = "BOOL")]
    keep_padding: Option<bool>,

    /// Removes needless parentheses, quotes and dollar signs
    #[arg(long, short, value_name = "BOOL")]
    simplify: Option<bool>,

    /// Simplifies, and removes comments and indentation
    #[arg(long, value_name = "BOOL")]
    minify: Option<bool>,
}

/// Lets the switches that have a value be given without it.
fn accept_values(option: Arg) -> Arg {
    match option.get_value_names() {
        Some([name]) if matches!(name.as_str(), "BOOL" | "0") => option
            .action(ArgAction::Set)
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .hide_possible_values(true),
        _ => option,
    }
}

/// What ends each name in a list of files.
#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Listing {
    #[value(name = "true")]
    Lines,
    #[value(name = "0")]
    Nul,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Dialect {
    Auto,
    Bash,
    Bats,
    #[value(alias = "sh")]
    Posix,
    Dash,
    Busybox,
    Yash,
}

impl Fmt {
    /// The dialect that `-ln` or `-p` asks for.
    pub(super) fn dialect(&self) -> Option<Language> {
        match self.language_dialect.unwrap_or(Dialect::Auto) {
            Dialect::Auto => self.posix.then_some(Language::Posix),
            Dialect::Bash => Some(Language::Bash),
            Dialect::Bats => Some(Language::Bats),
            Dialect::Posix => Some(Language::Posix),
            Dialect::Dash => Some(Language::Dash),
            Dialect::Busybox => Some(Language::Busybox),
            Dialect::Yash => Some(Language::Yash),
        }
    }

    /// Refuses the options that clap cannot.
    pub(super) fn validate(&self) -> Result<(), &'static str> {
        if self.wants_json {
            return Err("shlingo has no syntax tree in shfmt's form; `shlingo parse --format json` prints its own");
        }
        if self.posix && self.dialect() != Some(Language::Posix) {
            return Err("-p and --language-dialect name different dialects");
        }
        Ok(())
    }
}

impl Layout {
    /// `style`, with what these options set.
    pub(super) fn over(&self, style: Style) -> Style {
        Style {
            indent: self.indent.or(style.indent),
            binary_next_line: self.binary_next_line.unwrap_or(style.binary_next_line),
            switch_case_indent: self.case_indent.unwrap_or(style.switch_case_indent),
            space_redirects: self.space_redirects.unwrap_or(style.space_redirects),
            function_next_line: self.func_next_line.unwrap_or(style.function_next_line),
            keep_padding: self.keep_padding.unwrap_or(style.keep_padding),
            simplify: self.simplify.unwrap_or(style.simplify),
            minify: self.minify.unwrap_or(style.minify),
        }
    }
}
