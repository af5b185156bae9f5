//! The history, and its file. `docs/shell.md` describes the format, which every later release must read.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::os::unix::fs::{FileExt, OpenOptionsExt};
use std::path::PathBuf;

use crate::interpreter::process::{cause, tell};
use crate::source::{BYTE_ORDER_MARK, decode, decode_bytes};

#[derive(Default)]
pub(in crate::interpreter) struct History {
    pub(in crate::interpreter) entries: Vec<String>,
    /// There is none once it has turned out to be unusable.
    path: Option<PathBuf>,
}

impl History {
    pub(super) fn open(path: PathBuf) -> Self {
        let mut history = Self { entries: Vec::new(), path: std::path::absolute(path).ok() };
        let mut bytes = Vec::new();
        match history.path.iter().try_for_each(|path| File::open(path)?.read_to_end(&mut bytes).map(drop)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => history.give_up(&cause(&error)),
            _ => {}
        }
        if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") {
            history.give_up("it is UTF-16; save it as UTF-8");
            bytes = decode(bytes).map(|(text, _)| text.into_bytes()).unwrap_or_default();
        }
        for line in bytes.split(|&byte| byte == b'\n') {
            let (line, _) = decode_bytes(line.to_vec());
            // A crash of the system can leave zeros where a line was being written.
            let line = line.trim_start_matches([BYTE_ORDER_MARK, '\0']).trim_end_matches('\r');
            match (line.strip_prefix('\t'), history.entries.last_mut()) {
                (Some(further), Some(entry)) => entry.extend(["\n", further]),
                _ if line.trim().is_empty() => {}
                _ => history.entries.push(line.to_owned()),
            }
        }
        history
    }

    /// Saves `typed` before it is run, unless it is blank or `control`, the value of `HISTCONTROL`, leaves it out.
    pub(super) fn add(&mut self, typed: &str, control: &str) -> Option<&str> {
        let entry = typed.trim_start().trim_end_matches('\n');
        let has = |wish: &str| control.split(':').any(|word| word == wish || word == "ignoreboth");
        let is_hidden = typed.starts_with([' ', '\t']) && has("ignorespace");
        if entry.is_empty() || is_hidden || has("ignoredups") && self.entries.last().is_some_and(|last| last == entry) {
            return None;
        }
        if let Err(error) = self.append(entry) {
            self.give_up(&cause(&error));
        }
        self.entries.push(entry.to_owned());
        self.entries.last().map(String::as_str)
    }

    /// The file is never rewritten, so neither a crash nor another shell can lose what is in it.
    fn append(&self, entry: &str) -> io::Result<()> {
        let Some(path) = &self.path else { return Ok(()) };
        let mut file = OpenOptions::new().read(true).append(true).create(true).mode(0o600).open(path)?;
        // Where locks are not to be had, one write in append mode is nearly as good.
        _ = file.lock();
        let mut last = *b"\n";
        if let Some(offset) = file.metadata()?.len().checked_sub(1) {
            file.read_exact_at(&mut last, offset)?;
        }
        let repair = if last == *b"\n" { "" } else { "\n" };
        file.write_all(format!("{repair}{}\n", entry.replace('\n', "\n\t")).as_bytes())
    }

    fn give_up(&mut self, cause: &str) {
        self.path
            .take()
            .inspect(|path| tell(&format!("shlingo: the history is not saved in {}: {cause}", path.display())));
    }
}
