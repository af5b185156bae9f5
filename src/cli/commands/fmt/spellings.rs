//! Turns shfmt's spellings of the options into ones that clap takes.
//!
//! In shfmt, each name of an option may follow one dash or two, and a switch may be given `=true` or `=false`.

use std::ffi::OsString;

/// What an option of shfmt takes after it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Takes {
    Nothing,
    /// Nothing, or `=0`.
    Listing,
    /// Nothing, or a truth value that overrules .editorconfig.
    Truth,
    Value,
}

const OPTIONS: [(&str, &str, Takes); 19] = [
    ("l", "list", Takes::Listing),
    ("f", "find", Takes::Listing),
    ("w", "write", Takes::Nothing),
    ("d", "diff", Takes::Nothing),
    ("p", "posix", Takes::Nothing),
    ("apply-ignore", "apply-ignore", Takes::Nothing),
    ("tojson", "to-json", Takes::Nothing),
    ("from-json", "from-json", Takes::Nothing),
    ("version", "version", Takes::Nothing),
    ("filename", "filename", Takes::Value),
    ("ln", "language-dialect", Takes::Value),
    ("i", "indent", Takes::Value),
    ("s", "simplify", Takes::Truth),
    ("bn", "binary-next-line", Takes::Truth),
    ("ci", "case-indent", Takes::Truth),
    ("sr", "space-redirects", Takes::Truth),
    ("kp", "keep-padding", Takes::Truth),
    ("fn", "func-next-line", Takes::Truth),
    ("mn", "minify", Takes::Truth),
];

/// The process's arguments. If the command is `fmt`, shfmt's options are in their long forms.
pub(in crate::cli) fn with_long_options(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let arguments: Vec<_> = arguments.collect();
    let command = position_of_command(&arguments).filter(|&at| arguments[at] == "fmt" || arguments[at] == "format");
    let end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    let options = command.unwrap_or(end)..end;
    arguments.into_iter().enumerate().filter_map(move |(index, argument)| match argument.to_str() {
        Some(option) if options.contains(&index) => respelt(option).map(OsString::from),
        _ => Some(argument),
    })
}

/// `--color` is the only option that may stand before the command.
fn position_of_command(arguments: &[OsString]) -> Option<usize> {
    let is_command =
        |&at: &usize| !arguments[at].as_encoded_bytes().starts_with(b"-") && arguments[at - 1] != "--color";
    (1..arguments.len()).find(is_command)
}

/// The argument in the form that clap takes, or nothing for a switch that is off in any case.
fn respelt(argument: &str) -> Option<String> {
    let (name, value) = argument.split_once('=').map_or((argument, None), |(name, value)| (name, Some(value)));
    let name = name.strip_prefix("--").or_else(|| name.strip_prefix('-'));
    let Some(&(_, long, takes)) = OPTIONS.iter().find(|(short, long, _)| name == Some(short) || name == Some(long))
    else {
        return Some(argument.to_owned());
    };
    let Some(value) = value else { return Some(format!("--{long}")) };
    let truth = match value {
        _ if takes == Takes::Value || takes == Takes::Listing && value == "0" => None,
        "1" | "t" | "T" | "true" | "True" | "TRUE" => Some(true),
        "0" | "f" | "F" | "false" | "False" | "FALSE" => Some(false),
        _ => None,
    };
    match truth {
        Some(true) => Some(format!("--{long}")),
        Some(false) => (takes == Takes::Truth).then(|| format!("--{long}=false")),
        None => Some(format!("--{long}={value}")),
    }
}
