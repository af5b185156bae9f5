//! `shlingo explain`

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use crate::check::{Entry, Example, Selector};
use crate::cli::shared::report::write_json;
use crate::cli::shared::{Outcome, Status, stdout};
use crate::render::explanation::{as_markdown, as_text, group_of};

const EXAMPLES: &str = "\
Examples:
  shlingo explain            list every code
  shlingo explain risk       list the codes of one group
  shlingo explain unclosed
  shlingo explain SC2086";

const PREFACE: &str = "\
# Codes

<!-- This page is the output of `shlingo explain --format markdown`. To change it, edit the rules. -->

Every finding has a code, whose name never changes. An error means that the real program rejects the input or fails on
it. A warning means that the input probably does not do what was meant. [Checking](checking.md) says how to turn rules
on and off, and `shlingo explain CODE` prints one entry of this page.

In the examples, ␍ is a carriage return, ␀ a NUL byte and ␂ a byte order mark.
";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Explain {
    /// A code, one of ShellCheck's numbers, or a group to list [default: all]
    #[arg(value_name = "CODE")]
    name: Option<Selector>,

    /// How to print it
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Plain text
    Human,
    /// One array of objects
    Json,
    /// A page of the manual
    Markdown,
}

impl Explain {
    pub(super) fn run(self) -> Outcome {
        let selector = self.name.unwrap_or(Selector::All);
        let entries = Vec::from_iter(Entry::all().into_iter().filter(|entry| entry.is_named_by(&selector)));
        if let (Selector::Numbers(numbers), []) = (&selector, &entries[..]) {
            return Err(format!("no rule has the number SC{}; `shlingo explain` lists them", numbers.start()).into());
        }
        let (is_list, mut out) = (matches!(selector, Selector::All | Selector::Group(_)), stdout());
        match self.format {
            Format::Human if is_list => write_list(&entries, &mut out)?,
            Format::Human => write!(out, "{}", Vec::from_iter(entries.iter().map(as_text)).join("\n"))?,
            Format::Json => write_json(&Value::from_iter(entries.iter().map(as_json)), &mut out)?,
            Format::Markdown => write_page(&entries, is_list, &mut out)?,
        }
        out.flush()?;
        Ok(Status::Clean)
    }
}

fn write_list(entries: &[Entry], out: &mut impl Write) -> io::Result<()> {
    let width = entries.iter().map(|entry| entry.code.name().len()).max().unwrap_or(0);
    entries.iter().try_for_each(|entry| {
        let numbers =
            if entry.shellcheck.is_empty() { String::new() } else { format!(" ({})", entry.numbers().join(", ")) };
        writeln!(out, "{:width$}  {:11}  {}{numbers}", entry.code.name(), group_of(entry), entry.code.summary())
    })
}

fn write_page(entries: &[Entry], has_index: bool, out: &mut impl Write) -> io::Result<()> {
    if has_index {
        writeln!(out, "{PREFACE}\n| Code | Group | ShellCheck | Meaning |\n|---|---|---|---|")?;
        for entry in entries {
            let (name, summary) = (entry.code.name(), entry.code.summary().replace('|', "\\|"));
            writeln!(
                out,
                "| [`{name}`](#{name}) | {} | {} | {summary} |",
                group_of(entry),
                entry.numbers().join(", ")
            )?;
        }
    }
    entries.iter().try_for_each(|entry| write!(out, "\n## {}\n\n{}", entry.code.name(), as_markdown(entry)))
}

fn as_json(entry: &Entry) -> Value {
    let example = |Example { language, faulty, mended }: &Example| json!({ "language": language.name(), "faulty": faulty, "mended": mended });
    json!({
        "code": entry.code.name(),
        "severity": entry.code.severity().name(),
        "group": entry.group.map(|group| group.name()),
        "shellcheck": entry.numbers(),
        "languages": Value::from_iter(entry.languages.iter().map(|language| language.name())),
        "summary": entry.code.summary(),
        "explanation": entry.explanation.join("\n\n"),
        "examples": Value::from_iter(entry.examples.iter().map(example)),
    })
}
