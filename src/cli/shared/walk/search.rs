//! Finds the files under the paths that the user gave.

use std::collections::HashSet;
use std::error::Error;
use std::fs::Metadata;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use ignore::overrides::{Override, OverrideBuilder};

use super::Walk;
use crate::cli::shared::input::{STANDARD_INPUT, cause, is_standard_input};

pub(super) struct Found {
    /// Which of the user's paths led to it.
    pub(super) root: usize,
    pub(super) path: PathBuf,
    pub(super) was_named: bool,
    pub(super) size: u64,
}

impl Walk {
    /// Gives `take` each file once, and says what could not be read. Only a bad `--exclude` stops it.
    pub(super) fn search(&self, mut take: impl FnMut(Found)) -> Result<Vec<String>, String> {
        let default = [PathBuf::from(if self.naming.stdin_filename.is_some() { STANDARD_INPUT } else { "." })];
        let from_here = self.exclusions(Path::new("."))?;
        let (mut seen, mut troubles) = (HashSet::new(), Vec::new());
        for (root, start) in if self.paths.is_empty() { &default[..] } else { &self.paths }.iter().enumerate() {
            let mut offer = |path: &Path, was_named, metadata: Option<Metadata>| {
                if self.paths.len() < 2 || seen.insert(without_dot(path).to_owned()) {
                    let size = metadata.map_or(0, |metadata| metadata.len());
                    take(Found { root, path: path.to_owned(), was_named, size });
                }
            };
            if is_standard_input(start) || !start.is_dir() {
                if !start.ancestors().enumerate().any(|(level, path)| from_here.matched(path, level > 0).is_ignore()) {
                    offer(start, self.insists_on(start), start.metadata().ok());
                }
                continue;
            }
            for entry in self.walker(start, from_here.clone())? {
                match entry {
                    // Links are not followed, and devices and pipes are not opened.
                    Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                        let path = if start == Path::new(".") { without_dot(entry.path()) } else { entry.path() };
                        offer(path, false, entry.metadata().ok());
                    }
                    Ok(_) => {}
                    Err(error) => troubles.push(describe(&error)),
                }
            }
        }
        troubles.sort_unstable();
        Ok(troubles)
    }

    fn exclusions(&self, root: &Path) -> Result<Override, String> {
        let mut exclusions = OverrideBuilder::new(root);
        for glob in &self.exclude {
            exclusions.add(&format!("!{glob}")).map_err(|error| match error {
                ignore::Error::Glob { err, .. } => format!("--exclude {glob}: {err}"),
                error => format!("--exclude {glob}: {error}"),
            })?;
        }
        exclusions.build().map_err(|error| format!("--exclude: {error}"))
    }

    /// A pattern counts from the folder that is walked, and from the current one too.
    fn walker(&self, root: &Path, from_here: Override) -> Result<ignore::Walk, String> {
        Ok(WalkBuilder::new(root)
            .standard_filters(!self.no_ignore)
            .hidden(false)
            .require_git(false)
            .overrides(self.exclusions(root)?)
            .filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                !matches!(entry.file_name().to_str(), Some(".git" | ".hg" | ".svn" | ".jj"))
                    && !from_here.matched(entry.path(), is_folder).is_ignore()
            })
            .build())
    }
}

fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

/// In the form of the message for a file that cannot be read.
fn describe(error: &ignore::Error) -> String {
    match (error, error.io_error()) {
        (ignore::Error::WithPath { path, .. }, Some(error)) => {
            cause(without_dot(path), error.source().and_then(|inner| inner.downcast_ref()).unwrap_or(error))
        }
        _ => error.to_string(),
    }
}
