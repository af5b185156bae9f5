//! The way to the files that a check depends on. For an editor, it notices when one of them changes.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use super::files::read_text;
use super::locked;

/// The time and the size that a regular file has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stamp(Option<SystemTime>, u64);

impl Stamp {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
        Some(Self(metadata.modified().ok(), metadata.len()))
    }

    pub(crate) fn size(self) -> u64 {
        self.1
    }
}

/// What has been learnt about a path.
enum Seen {
    IsFile(bool),
    Read(Option<Stamp>),
}

#[derive(Default)]
pub(crate) struct Disk {
    /// There is no record for a command, which ends before any change could matter.
    seen: Option<Mutex<HashMap<PathBuf, Seen>>>,
    /// The texts that an editor has open, by their true paths.
    unsaved: Mutex<HashMap<PathBuf, Arc<str>>>,
}

impl Disk {
    pub(crate) fn watched() -> Self {
        Self { seen: Some(Mutex::default()), ..Self::default() }
    }

    pub(super) fn is_file(&self, path: &Path) -> bool {
        let is_file = path.is_file();
        if let Some(seen) = &self.seen {
            locked(seen).entry(path.to_owned()).or_insert(Seen::IsFile(is_file));
        }
        is_file
    }

    /// The text that is saved at `path`.
    pub(super) fn read(&self, path: &Path) -> io::Result<String> {
        self.note_reading(path);
        read_text(path)
    }

    /// The text that the user sees at `path`.
    pub(super) fn read_unsaved(&self, path: &Path) -> io::Result<String> {
        self.note_reading(path);
        let unsaved = locked(&self.unsaved).get(path).map(|text| text.to_string());
        unsaved.map_or_else(|| read_text(path), Ok)
    }

    fn note_reading(&self, path: &Path) {
        let Some(mut seen) = self.seen.as_ref().map(locked) else { return };
        // After a second reading, the first may still be in use, so its stamp counts.
        if !matches!(seen.get(path), Some(Seen::Read(_))) {
            seen.insert(path.to_owned(), Seen::Read(Stamp::of(path)));
        }
    }

    /// Lets `text` stand for the file at `path`, or with `None` ends that. Tells whether the file had been read.
    pub(crate) fn set_unsaved(&self, path: &Path, text: Option<Arc<str>>) -> bool {
        match text {
            Some(text) => locked(&self.unsaved).insert(path.to_owned(), text),
            None => locked(&self.unsaved).remove(path),
        };
        self.seen.as_ref().is_some_and(|seen| matches!(locked(seen).get(path), Some(Seen::Read(_))))
    }

    /// Whether any file that was looked for has come, gone or changed since.
    pub(crate) fn has_changed(&self) -> bool {
        let differs = |(path, seen): (&PathBuf, &Seen)| match seen {
            Seen::IsFile(was_file) => path.is_file() != *was_file,
            Seen::Read(stamp) => Stamp::of(path) != *stamp,
        };
        self.seen.as_ref().is_some_and(|seen| locked(seen).iter().any(differs))
    }

    pub(super) fn forget(&self) {
        self.seen.iter().for_each(|seen| locked(seen).clear());
    }
}
