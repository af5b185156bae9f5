//! Finds the files under the paths that the user gave.

use std::collections::HashSet;
use std::error::Error;
use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::sync::mpsc::channel;

use ignore::overrides::{Override, OverrideBuilder};
use ignore::{DirEntry, WalkBuilder};

use super::Walk;
use crate::cli::shared::input::{STANDARD_INPUT, cause, is_standard_input};
use crate::order::Order;

pub(crate) struct Found {
    /// Which of the user's paths led to it.
    pub(super) root: usize,
    pub(crate) path: PathBuf,
    pub(crate) was_named: bool,
    pub(super) size: u64,
}

impl Walk {
    /// Gives `take` each file once, and says what could not be read. Only a bad `--exclude` stops it.
    pub(super) fn search(&self, take: &mut dyn FnMut(Found)) -> Result<Vec<String>, String> {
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
            let take = |entry: DirEntry| {
                let path = if start == Path::new(".") { without_dot(entry.path()) } else { entry.path() };
                offer(path, false, entry.metadata().ok());
            };
            troubles.extend(self.search_folder(start, [from_here.clone(), self.exclusions(start)?], take));
        }
        troubles.order();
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

    /// A pattern of `--exclude` counts from the current folder, and from the one that is walked: hence two sets.
    ///
    /// As in git, a `.gitignore` has no say in a repository below it. Outside any repository, it counts all the same.
    fn search_folder(&self, start: &Path, exclusions: [Override; 2], mut take: impl FnMut(DirEntry)) -> Vec<String> {
        let (mut troubles, (found_repository, repositories)) = (Vec::new(), channel());
        let is_in_repository = start.canonicalize().is_ok_and(|start| start.ancestors().any(is_repository));
        let mut next = Some((start.to_owned(), is_in_repository));
        while let Some((folder, is_in_repository)) = next {
            let (exclusions, found_repository) = (exclusions.clone(), found_repository.clone());
            let is_wanted = move |entry: &DirEntry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                let is_excluded = matches!(entry.file_name().to_str(), Some(".git" | ".hg" | ".svn" | ".jj"))
                    || exclusions.iter().any(|globs| globs.matched(entry.path(), is_folder).is_ignore());
                let needs_own_walk = !is_excluded && is_folder && !is_in_repository && is_repository(entry.path());
                if needs_own_walk {
                    _ = found_repository.send(entry.path().to_owned());
                }
                !is_excluded && !needs_own_walk
            };
            let mut walker = WalkBuilder::new(folder);
            walker.standard_filters(!self.no_ignore).hidden(false).require_git(is_in_repository);
            for entry in walker.filter_entry(is_wanted).build() {
                match entry {
                    // Links are not followed, and devices and pipes are not opened.
                    Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => take(entry),
                    Ok(_) => {}
                    Err(error) => troubles.push(describe(&error)),
                }
            }
            next = repositories.try_recv().ok().map(|repository| (repository, true));
        }
        troubles
    }
}

/// The regular files under `folder` in order, whatever `.gitignore` says, as `grep -r` finds them.
pub(crate) fn every_file_in(folder: &Path) -> impl Iterator<Item = Result<PathBuf, String>> + use<> {
    let entries = WalkBuilder::new(folder).standard_filters(false).sort_by_file_name(Ord::cmp).build();
    entries.filter_map(|entry| match entry {
        Ok(entry) => entry.file_type().is_some_and(|kind| kind.is_file()).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(describe(&error))),
    })
}

fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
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
