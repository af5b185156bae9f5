//! The interactive shell.

mod asking;
mod completers;
mod completion;
mod designators;
mod editor;
mod history;
mod text;

use std::io::IsTerminal;
use std::path::PathBuf;

use self::editor::Editor;
pub(super) use self::history::History;
use super::process::{self, tell};
use super::{Script, Shell};
use crate::source::{Encoding, decode_bytes};

const NAME: &str = "<prompt>";
const CONTINUATION_PROMPT: &str = "> ";

/// A shell that talks to its user.
pub(crate) struct Prompt {
    /// There is none unless the input is a terminal.
    editor: Option<Editor>,
}

enum Line {
    Text(String, Encoding),
    Interrupted,
    End,
}

impl Prompt {
    /// Reads the history, from the usual file unless `history` names another, and takes the terminal if there is one.
    pub(crate) fn open(shell: &mut Shell, history: Option<PathBuf>) -> Self {
        let named = history.or_else(|| std::env::var_os("HISTFILE").map(PathBuf::from));
        let usual = || std::env::home_dir().unwrap_or_default().join(".shlingo_history");
        shell.history = History::open(named.unwrap_or_else(usual));
        let editor = std::io::stdin().is_terminal().then(|| Editor::new(&shell.history.entries)).flatten();
        if editor.is_some() {
            shell.jobs.take_terminal();
        }
        Self { editor }
    }

    pub(crate) fn is_at_terminal(&self) -> bool {
        self.editor.is_some()
    }

    /// Runs commands until the input ends or `exit` is run, and gives the last status.
    pub(crate) fn run(self, shell: &mut Shell) -> u8 {
        let mut editor = self.editor;
        process::clear_interrupt();
        let mut was_warned = false;
        loop {
            if !shell.has_exited {
                if let Some(editor) = &mut editor {
                    editor.start_fresh_line(shell.variable("PROMPT_EOL_MARK").as_deref());
                }
                shell.announce_ended_jobs();
                match shell.read_entry(&mut editor) {
                    Line::Text(text, encoding) => shell.run_entry(&text, encoding, &mut editor),
                    Line::Interrupted => shell.set_status(130),
                    Line::End => shell.has_exited = true,
                }
                if process::clear_interrupt() {
                    tell("");
                    shell.set_status(130);
                }
            }
            let would_hang_up = editor.is_some() && shell.jobs.table.iter().any(|job| !job.has_ended());
            if shell.has_exited && (was_warned || !would_hang_up) {
                shell.jobs.release_terminal();
                return shell.status;
            }
            was_warned = std::mem::take(&mut shell.has_exited);
            if was_warned {
                tell("there are jobs that have not ended; exit again to end them, or `disown` them first");
            }
        }
    }
}

impl Shell {
    fn announce_ended_jobs(&mut self) {
        self.jobs.reap();
        if self.jobs.has_terminal() {
            self.jobs.table.extract_if(.., |job| job.has_ended()).for_each(|job| tell(&job.describe()));
        }
    }

    /// Reads lines until they make whole statements.
    fn read_entry(&mut self, editor: &mut Option<Editor>) -> Line {
        let (mut entry, mut prompt) = (Vec::new(), self.prompt());
        loop {
            let line = match editor {
                Some(editor) => editor.read_line(self, &prompt, &String::from_utf8_lossy(&entry)),
                None => read_piped_line(&prompt),
            };
            let has_ended = match line {
                Line::Text(text, encoding) => {
                    entry.extend(encoding.encode(&text).iter().chain(b"\n"));
                    false
                }
                Line::End if !entry.is_empty() => true,
                other => return other,
            };
            if has_ended || !is_unfinished(decode_bytes(entry.clone()).0) {
                let (text, encoding) = decode_bytes(entry);
                return Line::Text(text, encoding);
            }
            prompt = CONTINUATION_PROMPT.to_owned();
        }
    }

    fn run_entry(&mut self, typed: &str, encoding: Encoding, editor: &mut Option<Editor>) {
        let text = match designators::expand(typed, &self.history.entries) {
            Ok(text) => text,
            Err(error) => {
                Script::new(NAME, typed.to_owned(), encoding).show(&error);
                return self.set_status(1);
            }
        };
        if text != typed {
            text.lines().for_each(tell);
        }
        let control = self.variable("HISTCONTROL").unwrap_or_default();
        if let (Some(entry), Some(editor)) = (self.history.add(&text, &control), editor) {
            editor.remember(entry);
        }
        self.run_text(Script::new(NAME, text, encoding));
    }
}

/// Whether more lines could make `typed` whole.
fn is_unfinished(typed: String) -> bool {
    let crate::Parse { tree, diagnostics } = crate::parse(crate::Language::Serenity, typed);
    let is_continued = tree.root().leaves().last().is_some_and(|last| last.text().ends_with("\\\n"));
    let first_error = diagnostics.iter().find(|found| found.is_error());
    first_error.map_or(is_continued, |error| error.range.start >= tree.text().len())
}

/// Reads a byte at a time, to leave the rest of the input to the commands.
fn read_piped_line(prompt: &str) -> Line {
    crate::render::stderr::write(prompt);
    let (mut line, mut byte) = (Vec::new(), [0]);
    loop {
        match nix::unistd::read(std::io::stdin(), &mut byte) {
            Ok(1) if byte != *b"\n" && line.len() <= crate::SIZE_LIMIT => line.extend(byte),
            Ok(0) | Err(_) if line.is_empty() => return Line::End,
            _ => {
                let (text, encoding) = decode_bytes(line);
                return Line::Text(text, encoding);
            }
        }
    }
}
