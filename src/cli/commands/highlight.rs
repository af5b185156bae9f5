//! `shlingo highlight`

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use serde::{Serialize, Serializer};

use crate::cli::shared::input::{Input, STANDARD_INPUT, cause, dialect_of};
use crate::cli::shared::options::Naming;
use crate::cli::shared::report::{show, write_json};
use crate::cli::shared::{Failure, Outcome, Status, stdout, stdout_has_color};
use crate::highlight::bundled;
use crate::lang::Detection;
use crate::order::Order;
use crate::pepper::{Dialect, Syntax};
use crate::render::{html, write_ansi};
use crate::{Language, Lines, Options, Token};

const EXAMPLES: &str = "\
Examples:
  shlingo highlight plugin.kak
  shlingo highlight --format html main.rs > main.html
  shlingo highlight --syntax zig.pepper --color always build.zig | less -R

Lua, C, Rust, Python and JSON need no --syntax.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Highlight {
    /// The file; `-` is standard input
    #[arg(default_value = STANDARD_INPUT)]
    file: PathBuf,

    /// A file of Pepper syntax definitions, or a folder of such files
    #[arg(long, value_name = "DEFINITION", conflicts_with = "lang")]
    syntax: Option<PathBuf>,

    /// What to print [default: ansi, with colours only on a terminal]
    #[arg(long, value_enum)]
    format: Option<Format>,

    #[command(flatten)]
    naming: Naming,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The text with the colours of a terminal
    Ansi,
    /// A page that needs no other file
    Html,
    /// An array of tokens
    Json,
}

impl Highlight {
    pub(super) fn run(self) -> Outcome {
        let mut input = Input::read(&self.file, self.naming.stdin_filename.as_deref())?;
        // Where only carriage returns end the lines, they are read as line feeds, which keeps every offset.
        let with_feeds = (!input.text.contains('\n')).then(|| input.text.replace('\r', "\n"));
        let original = with_feeds.map(|text| std::mem::replace(&mut input.text, text));
        let given = self.syntax.as_deref().map(|path| read_definitions(path).map(|all| (path, all))).transpose()?;
        let syntax = match given {
            Some((path, mut all)) if all.len() == 1 && !path.is_dir() => all.pop(),
            Some((_, all)) => last_matching(all, &input.name)?,
            None => None,
        };
        let syntax = match (syntax, self.naming.lang.map_or_else(|| input.detect(), Detection::Known).guess()) {
            (None, Some(guess)) => {
                let language = guess.language_of(&input.text);
                input.fits(language)?;
                let options = input.options(Options::default());
                let tree = crate::parse_with(language, input.text, &options).tree;
                let text = original.as_deref().unwrap_or(tree.text());
                return self.write(&input.name, text, || language.lines(tree.text()), crate::highlight(&tree));
            }
            _ if input.is_binary() => return Err(input.fault("this is a binary file").into()),
            (None, _) => {
                let all = bundled::DEFINITIONS.iter().flat_map(|text| Syntax::read(text, Dialect::Modern)).flatten();
                let unknown =
                    "no syntax definition is for this name; give one with --syntax, or a language with --lang";
                last_matching(all.collect(), &input.name)?.ok_or_else(|| input.fault(unknown))?
            }
            (Some(syntax), _) => syntax,
        };
        self.write(
            &input.name,
            original.as_ref().unwrap_or(&input.text),
            || Lines::new(&input.text),
            syntax.tokenize(&input.text),
        )
    }

    fn write<'t>(
        &self,
        name: &Path,
        text: &'t str,
        lines: impl FnOnce() -> Lines<'t>,
        tokens: impl IntoIterator<Item = Token>,
    ) -> Outcome {
        let (mut out, tokens) = (stdout(), tokens.into_iter());
        match self.format {
            Some(Format::Html) => html::write_highlighted(&name.to_string_lossy(), text, tokens, &mut out)?,
            Some(Format::Json) => {
                let lines = lines();
                let described = tokens.map(|Token { kind, range }| {
                    let (line, start, end) = (lines.index_of(range.start) + 1, range.start, range.end);
                    Described { kind: kind.name(), line, start, end, text: &text[range] }
                });
                write_json(&Array(std::cell::RefCell::new(described)), &mut out)?;
            }
            _ if stdout_has_color() => write_ansi(text, tokens, &mut out)?,
            // Asking for the format by name is asking for colours, unless the user has turned them off.
            Some(Format::Ansi) if !crate::cli::shared::is_color_refused() => write_ansi(text, tokens, &mut out)?,
            _ => write_ansi(text, std::iter::empty(), &mut out)?,
        }
        out.flush()?;
        Ok(Status::Clean)
    }
}

#[derive(Serialize)]
struct Described<'t> {
    kind: &'static str,
    line: usize,
    start: usize,
    end: usize,
    text: &'t str,
}

/// Writes the items as they come, instead of holding them all.
struct Array<I>(std::cell::RefCell<I>);

impl<I: Iterator<Item: Serialize>> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
}

/// The definitions in a file, or in those files of a folder that hold any.
fn read_definitions(path: &Path) -> Outcome<Vec<Syntax>> {
    let mut files = vec![path.to_owned()];
    if path.is_dir() {
        let entries = std::fs::read_dir(path).map_err(|error| cause(path, &error))?;
        files = entries.flatten().map(|entry| entry.path()).filter(|file| file.is_file()).collect();
        files.retain(|file| file.extension().is_some_and(|extension| extension == "pepper" || extension == "lua"));
        files.order();
    }
    let mut all = Vec::new();
    for file in files {
        let input = Input::read(&file, None)?;
        if path.is_dir() && input.detect() != Detection::Known(Language::Pepper) {
            continue;
        }
        input.fits(Language::Pepper)?;
        all.extend(Syntax::read(&input.text, dialect_of(&file)).map_err(|error| {
            show(&input.name, Language::Pepper, &input.text, &[*error]);
            Failure::Shown
        })?);
    }
    if all.is_empty() {
        Err(format!("{}: there is no syntax definition in it", path.display()).into())
    } else {
        Ok(all)
    }
}

/// As in Pepper, a later definition hides an earlier one.
fn last_matching(all: Vec<Syntax>, name: &Path) -> Outcome<Option<Syntax>> {
    for syntax in all.into_iter().rev() {
        let glob =
            globset::Glob::new(syntax.glob()).map_err(|error| format!("a definition has a bad glob: {error}"))?;
        if glob.compile_matcher().is_match(name.strip_prefix(".").unwrap_or(name)) {
            return Ok(Some(syntax));
        }
    }
    Ok(None)
}
