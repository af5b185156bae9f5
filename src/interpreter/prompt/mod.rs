//! The interactive shell.

mod completion;
mod designators;
mod editor;
mod history;

use std::io::IsTerminal;
use std::path::PathBuf;

use self::editor::Editor;
pub(super) use self::history::History;
use super::process::{self, tell};
use super::{Script, Shell};
use crate::source::{Encoding, decode_bytes};

const NAME: &str = "<prompt>";
const USUAL_PROMPT: &str = r"\u@\h:\w \p ";
const TITLE_START: &str = "\x1b]0;";
const CONTINUATION_PROMPT: &str = "> ";

pub(crate) struct Prompt {
    /// The history file, if not the usual one.
    pub(crate) history: Option<PathBuf>,
    /// Whether to run `~/.shellrc` first, at a terminal.
    pub(crate) reads_startup_file: bool,
}

enum Line {
    Text(String, Encoding),
    Interrupted,
    End,
}

impl Prompt {
    /// Runs commands until the input ends or `exit` is run, and gives the last status.
    pub(crate) fn run(self, shell: &mut Shell) -> u8 {
        let home = std::env::home_dir().unwrap_or_default();
        let named = self.history.or_else(|| std::env::var_os("HISTFILE").map(PathBuf::from));
        shell.history = History::open(named.unwrap_or_else(|| home.join(".shlingo_history")));
        let mut editor = std::io::stdin().is_terminal().then(|| Editor::new(&shell.history.entries)).flatten();
        if editor.is_some() {
            shell.jobs.take_terminal();
            let startup = home.join(".shellrc");
            if let Some(bytes) = self.reads_startup_file.then(|| std::fs::read(&startup).ok()).flatten() {
                shell.run_text(Script::from_bytes(startup.to_string_lossy(), bytes));
            }
        }
        let mut was_warned = false;
        loop {
            if !shell.has_exited {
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
            if has_ended || !Script::from_bytes(NAME, entry.clone()).is_unfinished() {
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
        if let (Some(entry), Some(editor)) = (self.history.add(&text), editor) {
            editor.remember(entry);
        }
        self.run_text(Script::new(NAME, text, encoding));
    }

    /// The variable `PROMPT`, with its escapes filled in.
    fn prompt(&mut self) -> String {
        let variable =
            |name: &[u8]| self.variables.string(name).map(|value| String::from_utf8_lossy(&value).into_owned());
        let template = variable(b"PROMPT").unwrap_or_else(|| USUAL_PROMPT.to_owned());
        let (user, mut prompt, mut characters) = (nix::unistd::getuid(), String::new(), template.chars());
        while let Some(character) = characters.next() {
            let escaped = if character == '\\' { characters.next() } else { None };
            let filled = match escaped {
                Some('u') => variable(b"USER")
                    .or_else(|| Some(nix::unistd::User::from_uid(user).ok()??.name))
                    .unwrap_or_default(),
                Some('h') => nix::unistd::gethostname().unwrap_or_default().to_string_lossy().into_owned(),
                Some('X') => {
                    prompt += TITLE_START;
                    continue;
                }
                Some('w') => {
                    let current = PathBuf::from(&*String::from_utf8_lossy(&self.directories.current));
                    let inside = variable(b"HOME")
                        .and_then(|home| Some(PathBuf::from("~").join(current.strip_prefix(home).ok()?)));
                    inside.as_ref().unwrap_or(&current).components().collect::<PathBuf>().display().to_string()
                }
                _ => {
                    prompt.push(match escaped {
                        Some('p') if user.is_root() => '#',
                        Some('p') => '$',
                        Some('e') => '\x1b',
                        Some('a') => '\x07',
                        Some('n') => '\n',
                        other => other.unwrap_or(character),
                    });
                    continue;
                }
            };
            prompt += &crate::render::printable(&filled);
        }
        self.next_prompt.take().unwrap_or(prompt)
    }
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
