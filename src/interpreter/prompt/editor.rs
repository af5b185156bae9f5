//! The line editor, and the colours of what is being typed.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::Write;

use rustyline::completion::{Completer, Pair};
use rustyline::config::{Behavior, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::DefaultHistory;
use unicode_width::UnicodeWidthStr;

use super::Line;
use crate::interpreter::Shell;
use crate::render::{stderr, write_ansi};
use crate::source::Encoding;
use crate::{Language, Token};

pub(super) struct Editor(rustyline::Editor<Helper, DefaultHistory>);

struct Helper {
    /// Completion may run functions, so the shell is swapped with an idle one here while a line is read.
    shell: RefCell<Shell>,
    /// The lines before this one, of the statement that it continues.
    before: String,
}

impl Editor {
    pub(super) fn new(history: &[String]) -> Option<Self> {
        let colors = if stderr::has_color() { rustyline::ColorMode::Enabled } else { rustyline::ColorMode::Disabled };
        let config =
            Config::builder().completion_type(CompletionType::List).behavior(Behavior::PreferTerm).color_mode(colors);
        let config = config.max_history_size(100_000).ok()?.history_ignore_dups(false).ok()?.build();
        let mut editor = Self(rustyline::Editor::with_config(config).ok()?);
        editor.0.set_helper(Some(Helper { shell: Shell::new(Vec::new(), Vec::new()).into(), before: String::new() }));
        history.iter().for_each(|entry| editor.remember(entry));
        Some(editor)
    }

    pub(super) fn remember(&mut self, entry: &str) {
        // The editor's own history is in memory, where adding cannot fail.
        _ = self.0.add_history_entry(entry);
    }

    /// Keeps output with no last line end from being drawn over, and marks where it ends.
    ///
    /// The mark and blanks fill one row. They reach the next only if the cursor was not at the start of its own.
    pub(super) fn start_fresh_line(&mut self, mark: Option<&str>) {
        let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        let Some((columns, _)) = self.0.dimensions().filter(|_| !is_dumb) else { return };
        let width = |mark: &str| anstream::adapter::strip_str(mark).to_string().width();
        let usual = if stderr::has_color() { "\x1b[30;46m%\x1b[0m" } else { "%" };
        let mark = mark.filter(|mark| width(mark) < columns.into()).unwrap_or(usual);
        let row = format!("{mark}{}\x1b[2K\r", " ".repeat(usize::from(columns).saturating_sub(width(mark))));
        // The editor draws on the terminal itself, wherever the standard streams lead.
        let terminal = std::fs::File::options().write(true).open("/dev/tty");
        if terminal.and_then(|mut terminal| terminal.write_all(row.as_bytes())).is_err() {
            stderr::write(&row);
        }
    }

    pub(super) fn read_line(&mut self, shell: &mut Shell, prompt: &str, before: &str) -> Line {
        self.swap(shell, before);
        let line = self.edit(prompt);
        self.swap(shell, "");
        line
    }

    fn swap(&mut self, shell: &mut Shell, before: &str) {
        if let Some(helper) = self.0.helper_mut() {
            std::mem::swap(helper.shell.get_mut(), shell);
            helper.before = before.to_owned();
        }
    }

    fn edit(&mut self, prompt: &str) -> Line {
        // A title for the window takes no room, which the editor would not know.
        let (title, prompt) = prompt.split_at(prompt.rfind('\x07').map_or(0, |bell| bell + 1));
        stderr::write(title);
        match self.0.readline(prompt) {
            Ok(text) => Line::Text(text, Encoding::Utf8),
            Err(ReadlineError::Interrupted) => Line::Interrupted,
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                crate::interpreter::process::tell("shlingo: what was typed is not UTF-8");
                Line::Interrupted
            }
            Err(_) => Line::End,
        }
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        // Spelling out a control character would move the cursor from where the editor believes it is.
        if line.contains(|character| character != '\n' && crate::render::is_unprintable(character)) {
            return Cow::Borrowed(line);
        }
        let (tree, start) = (crate::parse(Language::Serenity, [&self.before, line].concat()).tree, self.before.len());
        let tokens = crate::highlight(&tree).into_iter().filter(|token| token.range.start >= start);
        let tokens = tokens.map(|Token { kind, range }| Token { kind, range: range.start - start..range.end - start });
        let mut colored = Vec::new();
        write_ansi(line, tokens, &mut colored)
            .map_or(Cow::Borrowed(line), |()| String::from_utf8_lossy(&colored).into_owned().into())
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, words) = self.shell.borrow_mut().complete(&[&self.before, &line[..position]].concat());
        let pairs = words.into_iter().map(|(display, replacement)| Pair { display, replacement });
        Ok(start.checked_sub(self.before.len()).map_or((position, Vec::new()), |start| (start, pairs.collect())))
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::validate::Validator for Helper {}

impl rustyline::Helper for Helper {}
