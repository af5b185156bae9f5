//! `shlingo match`

use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anstyle::{AnsiColor, Style};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::Language;
use crate::cli::shared::input::{STANDARD_INPUT, cause, is_standard_input, name_of, open};
use crate::cli::shared::report::{show, write_json_value};
use crate::cli::shared::stream::{Line, Stream};
use crate::cli::shared::walk::every_file_in;
use crate::cli::shared::{Failure, Outcome, Status, complain, stdout, stdout_has_color, tell};
use crate::pepper::{self, Pattern};
use crate::render::printable;

const EXAMPLES: &str = "\
Examples:
  shlingo match -rn 'TODO%({!%).}' src
  shlingo match -o '%d{%d}' < access.log
  shlingo match --dialect modern -c '^fn%b|^pub%b' main.rs

Exit status: 0 a line was selected, 1 none was, 2 a bad pattern or a file that cannot be read.";

const CARRIAGE_RETURNS: &str = r"this is one line, as a carriage return alone ends none; `tr '\r' '\n'` splits it";

const MATCH_STYLE: Style = AnsiColor::Red.on_default().bold();
const NAME_STYLE: Style = AnsiColor::Magenta.on_default();
const NUMBER_STYLE: Style = AnsiColor::Green.on_default();

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Search {
    /// A Pepper pattern
    pattern: String,

    /// The files; `-` is standard input [default: -, or . with -r]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Takes upper and lower case for the same
    #[arg(long, short)]
    ignore_case: bool,

    /// Searches every file in the named folders. Links in them are not followed
    #[arg(long, short)]
    recursive: bool,

    /// Tries only the start of each line
    #[arg(long)]
    anchored: bool,

    /// The version of Pepper's patterns
    #[arg(long, value_enum, default_value_t = Dialect::Classic)]
    dialect: Dialect,

    /// How to print the matches
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Prints each match on a line of its own, instead of the whole line
    #[arg(long, short)]
    only_matching: bool,

    /// Prints the number of each line
    #[arg(long, short = 'n')]
    line_number: bool,

    /// Prints only how many lines of each file are selected
    #[arg(long, short)]
    count: bool,

    /// Selects the lines that do not match
    #[arg(long, short = 'v')]
    invert_match: bool,

    /// Prints only the names of the files that have a selected line
    #[arg(long, short = 'l')]
    files_with_matches: bool,

    /// Prints nothing, and stops at the first selected line
    #[arg(long, short)]
    quiet: bool,

    /// Prints the file's name before each line, also when there is only one file
    #[arg(long, short = 'H', overrides_with = "no_filename")]
    with_filename: bool,

    /// Prints no names of files
    #[arg(long)]
    no_filename: bool,

    /// Prints the lines of binary files too
    #[arg(long, short = 'a')]
    text: bool,

    /// The name of standard input
    #[arg(long, value_name = "NAME")]
    stdin_filename: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Dialect {
    /// That of the specification
    Classic,
    /// That of Pepper 0.31, with `|`, `^`, `%b` and `%t`
    Modern,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Lines, as grep prints them
    Text,
    /// An array of matches
    Json,
}

#[derive(Serialize)]
struct Match<'m> {
    path: &'m str,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    text: &'m str,
}

struct Searcher<'s, W> {
    options: &'s Search,
    pattern: Pattern,
    out: W,
    has_color: bool,
    is_terminal: bool,
    shows_names: bool,
    /// Whether any line was selected, or for JSON, any match listed.
    has_found: bool,
}

impl Search {
    pub(super) fn run(self) -> Outcome {
        if self.format == Format::Json && (self.count || self.invert_match || self.files_with_matches || self.quiet) {
            return Err("--format json lists matches, so it cannot be used with -c, -v, -l or -q".to_owned().into());
        }
        let dialect = if self.dialect == Dialect::Classic { pepper::Dialect::Classic } else { pepper::Dialect::Modern };
        let show = |found: &[_]| show(Path::new("<pattern>"), Language::Pepper, &self.pattern, found);
        let compile = if self.ignore_case { Pattern::for_folded_lines } else { Pattern::new };
        let pattern = compile(&self.pattern, dialect).map_err(|error| {
            show(&[*error]);
            Failure::Shown
        })?;
        show(pattern.warnings());
        let (has_color, is_terminal) = (stdout_has_color(), io::stdout().is_terminal());
        let mut searcher = Searcher {
            options: &self,
            pattern,
            out: stdout(),
            has_color,
            is_terminal,
            shows_names: self.shows_names(),
            has_found: false,
        };
        let mut trouble = None;
        for path in self.paths() {
            match path.map_err(Failure::Message).and_then(|path| searcher.search(&path)) {
                Err(Failure::Message(message)) => trouble = Some(complain(&message)),
                searched => searched?,
            }
            if self.quiet && searcher.has_found {
                return Ok(Status::Clean);
            }
        }
        if self.format == Format::Json {
            writeln!(searcher.out, "{}", if searcher.has_found { "]" } else { "[]" })?;
        }
        searcher.out.flush()?;
        let looks_modern = self.pattern.starts_with('^') || self.pattern.contains('|');
        if !searcher.has_found && is_terminal && looks_modern && self.dialect == Dialect::Classic && !self.quiet {
            tell("shlingo: `^` and `|` are ordinary characters here; --dialect modern gives them their meanings");
        }
        Ok(trouble.unwrap_or(if searcher.has_found { Status::Clean } else { Status::Findings }))
    }

    fn shows_names(&self) -> bool {
        let walks = self.recursive && self.files.iter().all(|path| path.is_dir());
        self.with_filename || (self.files.len() > 1 || walks) && !self.no_filename
    }

    /// The files to search, and the causes for which a folder could not be listed.
    fn paths(&self) -> impl Iterator<Item = Result<PathBuf, String>> {
        let default = self.files.is_empty().then(|| Path::new(if self.recursive { "." } else { STANDARD_INPUT }));
        self.files.iter().map(PathBuf::as_path).chain(default).flat_map(move |path| {
            let is_walked = self.recursive && !is_standard_input(path) && path.is_dir();
            let found = is_walked.then(|| every_file_in(path)).into_iter().flatten();
            let without_dot = move |file: PathBuf| match file.strip_prefix(".") {
                Ok(rest) if default.is_some() && !is_standard_input(rest) => rest.to_owned(),
                _ => file,
            };
            found.map(move |file| file.map(without_dot)).chain((!is_walked).then(|| Ok(path.to_owned())))
        })
    }
}

impl<W: Write> Searcher<'_, W> {
    fn search(&mut self, path: &Path) -> Outcome<()> {
        let options = self.options;
        let path_shown = name_of(path, options.stdin_filename.as_deref());
        let (name, unreadable) = (path_shown.to_string_lossy(), |error| cause(&path_shown, &error));
        let mut stream = open(path).and_then(Stream::new).map_err(unreadable)?;
        let (mut selected, mut matches) = (0, Vec::new());
        let hides_lines = stream.is_binary && !options.text;
        loop {
            if stream.is_drained() {
                self.out.flush()?;
            }
            let Some(line) = stream.next_line().map_err(unreadable)? else { break };
            if line.number == 1 && !line.has_end && line.text.trim_end().contains('\r') && !hides_lines {
                tell(&format!("shlingo: {name}: {CARRIAGE_RETURNS}"));
            }
            matches.clear();
            let folded = options.ignore_case.then(|| Pattern::fold(line.text));
            let searched = folded.as_deref().unwrap_or(line.text);
            if options.anchored {
                matches.extend(self.pattern.match_start(searched).map(|end| 0..end));
            } else {
                matches.extend(self.pattern.find_iter(searched));
            }
            if matches.is_empty() != options.invert_match {
                continue;
            }
            matches.retain(|found| !found.is_empty() || options.anchored && options.format == Format::Json);
            if options.format == Format::Json {
                self.write_json(&name, &line, &matches)?;
                continue;
            }
            (self.has_found, selected) = (true, selected + 1);
            match () {
                () if options.quiet => return Ok(()),
                () if options.files_with_matches => return self.write_styled(NAME_STYLE, &printable(&name), "\n"),
                () if options.count => {}
                () if hides_lines => {
                    tell(&format!("shlingo: {name}: binary file matches; -a prints its lines"));
                    return Ok(());
                }
                () if options.only_matching => {
                    for found in &matches {
                        self.write_line(&name, &line, found.clone(), std::slice::from_ref(found))?;
                    }
                }
                () => self.write_line(&name, &line, 0..line.text.len(), &matches)?,
            }
        }
        if options.count && !options.files_with_matches && !options.quiet {
            self.write_name(&name)?;
            writeln!(self.out, "{selected}")?;
        }
        Ok(())
    }

    fn write_json(&mut self, path: &str, line: &Line<'_>, matches: &[Range<usize>]) -> Outcome<()> {
        let (mut column, mut counted) = (1, 0);
        for found in matches {
            column += line.text[std::mem::replace(&mut counted, found.start)..found.start].chars().count();
            write!(self.out, "{}", if std::mem::replace(&mut self.has_found, true) { "," } else { "[" })?;
            let (start, end, text) = (line.offset + found.start, line.offset + found.end, &line.text[found.clone()]);
            write_json_value(&Match { path, line: line.number, column, start, end, text }, &mut self.out)?;
        }
        Ok(())
    }

    fn write_styled(&mut self, style: Style, text: &str, after: &str) -> Outcome<()> {
        let style = if self.has_color { style } else { Style::new() };
        Ok(write!(self.out, "{style}{text}{style:#}{after}")?)
    }

    fn write_name(&mut self, name: &str) -> Outcome<()> {
        if self.shows_names { self.write_styled(NAME_STYLE, &printable(name), ":") } else { Ok(()) }
    }

    fn write_line(
        &mut self,
        name: &str,
        line: &Line<'_>,
        shown: Range<usize>,
        matches: &[Range<usize>],
    ) -> Outcome<()> {
        self.write_name(name)?;
        if self.options.line_number {
            self.write_styled(NUMBER_STYLE, &line.number.to_string(), ":")?;
        }
        let mut written = shown.start;
        for found in if self.has_color { matches } else { &[] } {
            self.write_text(line, written..found.start)?;
            write!(self.out, "{MATCH_STYLE}")?;
            self.write_text(line, found.clone())?;
            write!(self.out, "{MATCH_STYLE:#}")?;
            written = found.end;
        }
        self.write_text(line, written..shown.end)?;
        Ok(writeln!(self.out)?)
    }

    /// Byte for byte, unless it is meant for a terminal.
    fn write_text(&mut self, line: &Line<'_>, range: Range<usize>) -> io::Result<()> {
        if self.is_terminal || self.has_color {
            return self.out.write_all(printable(&line.text[range]).as_bytes());
        }
        self.out.write_all(&line.encoding.encode(&line.text[range]))
    }
}
