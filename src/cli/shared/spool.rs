//! Keeps text that waits for its turn to be printed, so that a walk's results need not all fit in memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

/// How many bytes wait in memory before the rest goes to a file.
const MOST_IN_MEMORY: usize = 32 << 20;

static SPOOLED_BYTES: AtomicUsize = AtomicUsize::new(0);

/// It has no name, so it vanishes however the process ends.
static FILE: Mutex<Option<File>> = Mutex::new(None);

pub(super) enum Spooled {
    InMemory(String),
    InFile { start: u64, length: usize },
}

impl Spooled {
    /// If no file can be written, the text stays in memory.
    pub(super) fn new(text: String) -> Self {
        if SPOOLED_BYTES.fetch_add(text.len(), Ordering::Relaxed) + text.len() <= MOST_IN_MEMORY {
            return Self::InMemory(text);
        }
        let stored = with_file(|file| {
            let start = file.seek(SeekFrom::End(0))?;
            file.write_all(text.as_bytes())?;
            Ok(Self::InFile { start, length: text.len() })
        });
        stored.unwrap_or(Self::InMemory(text))
    }

    pub(super) fn into_text(self) -> io::Result<String> {
        match self {
            Self::InMemory(text) => Ok(text),
            Self::InFile { start, length } => with_file(|file| {
                file.seek(SeekFrom::Start(start))?;
                io::read_to_string(file.take(length as u64))
            }),
        }
    }
}

fn with_file<T>(work: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
    match &mut *FILE.lock().unwrap_or_else(PoisonError::into_inner) {
        Some(file) => work(file),
        absent => work(absent.insert(tempfile::tempfile()?)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_past_the_limit_comes_back_from_the_file() {
        let texts = ["a".repeat(MOST_IN_MEMORY), "é".to_owned(), "bc".to_owned()];
        let spooled = texts.clone().map(Spooled::new);
        assert!(matches!(spooled[1..], [Spooled::InFile { .. }, Spooled::InFile { .. }]));
        assert!(spooled.into_iter().rev().map(|text| text.into_text().unwrap()).eq(texts.into_iter().rev()));
    }
}
