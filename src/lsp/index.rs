//! The scripts on disk in the folders of the workspace.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::file::File;
use crate::lang::{Detection, Guess};
use crate::project::{Project, Stamp, read_text};
use crate::render::file_uri;
use crate::source::decode;

/// A workspace may be a home folder, so a walk looks at only so many files.
pub(super) const MOST_FILES: usize = 20_000;

/// A larger file is read only if its name or its start shows it to be a script.
const SMALL: u64 = 1 << 16;

/// For how long a walk is good enough for a request that comes with every key.
const WALK_LIFETIME: Duration = Duration::from_secs(5);

/// How well a list of files has to agree with the disk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Age {
    Current,
    Recent,
    /// Any walk will do, unless the editor has told of a change since.
    Any,
}

pub(super) struct Index {
    pub(super) roots: Vec<PathBuf>,
    /// It finds the settings and the sourced files of every script, and so has many more files to watch than a check.
    pub(super) project: Rc<Project>,
    known: BTreeMap<PathBuf, (Stamp, Option<Rc<File>>)>,
    walked: Option<Instant>,
    /// Why the last walk may have missed a script.
    pub(super) gap: Option<String>,
}

impl Index {
    pub(super) fn new() -> Self {
        Self {
            roots: Vec::new(),
            project: Rc::new(Project::for_editor()),
            known: BTreeMap::new(),
            walked: None,
            gap: None,
        }
    }

    pub(super) fn root_of(&self, path: &Path) -> Option<&Path> {
        self.roots.iter().map(PathBuf::as_path).filter(|root| path.starts_with(root)).min()
    }

    pub(super) fn outdate(&mut self) {
        self.walked = None;
    }

    pub(super) fn is_older_than(&self, age: Age) -> bool {
        self.walked.is_none_or(|walked| age == Age::Current || age == Age::Recent && walked.elapsed() > WALK_LIFETIME)
    }

    /// Forgets every file if the settings have changed, or a sourced file has come or gone, and tells whether it did.
    pub(super) fn forget_if_outdated(&mut self) -> bool {
        let is_outdated = self.project.folders.disk.has_changed();
        if is_outdated {
            self.project.forget();
            self.known.clear();
            self.outdate();
        }
        is_outdated
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &Rc<File>> {
        self.known.values().filter_map(|(_, file)| file.as_ref())
    }

    /// A file that a script sources is a script, whatever its name is and wherever it lies.
    pub(super) fn sourced(&self, path: &Path, guess: Guess) -> Option<Rc<File>> {
        let stamp = Stamp::of(path)?;
        if let Some((_, Some(file))) = self.known.get(path).filter(|(read_at, _)| *read_at == stamp) {
            return Some(file.clone());
        }
        File::new(file_uri(path), read_text(path).ok()?.into(), Some(guess), &self.project).map(Rc::new)
    }

    pub(super) fn walk(&mut self) {
        let (mut old, roots) = (std::mem::take(&mut self.known), self.roots.clone());
        self.gap = None;
        let mut paths = roots.iter().flat_map(|root| files_under(root));
        for path in paths.by_ref().take(MOST_FILES) {
            let Ok(path) = path.inspect_err(|error| self.gap = Some(format!("a folder cannot be listed: {error}")))
            else {
                continue;
            };
            let Some(stamp) = Stamp::of(&path) else { continue };
            match old.remove(&path).filter(|(read_at, _)| *read_at == stamp).map_or_else(|| self.load(&path, stamp), Ok)
            {
                Ok(entry) => _ = self.known.insert(path, entry),
                Err(cause) => self.gap = Some(cause),
            }
        }
        if paths.next().is_some() {
            self.gap = Some(format!("the workspace has more than {MOST_FILES} files, and the rest were not read"));
        }
        self.walked = Some(Instant::now());
    }

    /// It is an error only if a script cannot be read.
    fn load(&self, path: &Path, stamp: Stamp) -> Result<(Stamp, Option<Rc<File>>), String> {
        let is_script = || {
            let mut start = Vec::new();
            _ = std::fs::File::open(path).and_then(|file| file.take(4096).read_to_end(&mut start));
            let start = decode(start).map(|(text, _)| text).unwrap_or_default();
            let language = self.project.member_or_defaults(path).settings.language();
            let guess = language.map(Guess::Sure).or(Detection::of(&path.to_string_lossy(), &start).guess());
            guess.is_some_and(|guess| !guess.likeliest().is_data())
        };
        let file = match (stamp.size() <= SMALL || is_script()).then(|| read_text(path)) {
            Some(Ok(text)) => File::new(file_uri(path), text.into(), None, &self.project),
            Some(Err(error)) if is_script() => {
                return Err(format!("{} cannot be read: {}", path.display(), crate::render::cause(&error)));
            }
            _ => None,
        };
        Ok((stamp, file.filter(|file| !file.guess.likeliest().is_data()).map(Rc::new)))
    }
}

/// As on the command line, `.gitignore` counts and links are not followed.
fn files_under(root: &Path) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let mut walker = ignore::WalkBuilder::new(root);
    walker.hidden(false).require_git(root.ancestors().any(|folder| folder.join(".git").exists()));
    walker.filter_entry(|entry| !matches!(entry.file_name().to_str(), Some(".git" | ".hg" | ".svn" | ".jj")));
    walker.build().filter_map(|entry| match entry {
        Ok(entry) => entry.file_type().is_some_and(|kind| kind.is_file()).then(|| Ok(entry.into_path())),
        Err(error) => {
            error.io_error().is_some_and(|error| error.kind() != std::io::ErrorKind::NotFound).then_some(Err(error))
        }
    })
}
