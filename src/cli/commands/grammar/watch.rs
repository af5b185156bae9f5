//! Waits for a file to be saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::order::Order;

/// The folders are small, so looking at them this often costs next to nothing, and works on every system.
const PAUSE: Duration = Duration::from_millis(200);

/// Each file with its time of change and its size.
#[derive(PartialEq)]
pub(super) struct Watch(Vec<(PathBuf, Option<SystemTime>, u64)>);

impl Watch {
    pub(super) fn of(folders: &[&str]) -> Self {
        let mut watch = Self(Vec::new());
        folders.iter().for_each(|folder| watch.add(Path::new(folder)));
        watch.0.order();
        watch
    }

    fn add(&mut self, folder: &Path) {
        for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
            match entry.metadata() {
                // Editors keep their swap files in hidden ones.
                _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
                Ok(metadata) if metadata.is_dir() => self.add(&entry.path()),
                Ok(metadata) => self.0.push((entry.path(), metadata.modified().ok(), metadata.len())),
                Err(_) => {}
            }
        }
    }

    pub(super) fn wait_for_change(self, folders: &[&str]) {
        while self == Self::of(folders) {
            std::thread::sleep(PAUSE);
        }
        // An editor may write a file in several steps.
        std::thread::sleep(PAUSE / 4);
    }
}
