//! Finds the files of settings above a script, and looks at each folder once.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::config::{self, Config, Verdict};
use super::disk::Disk;
use super::files::{Fault, normalised};
use super::locked;
use super::shellcheckrc::{self, Shellcheckrc};
use crate::check::Choice;
use crate::lang::Language;

/// The nearest file of one kind, or what is wrong with it.
type Nearest<T> = Option<Result<Arc<T>, String>>;

#[derive(Clone, Default)]
struct Folder {
    config: Nearest<Config>,
    shellcheckrc: Nearest<Shellcheckrc>,
}

pub(crate) struct Folders {
    /// The folder from which relative paths count.
    pub(crate) current: PathBuf,
    pub(crate) disk: Disk,
    reads_settings: bool,
    known: Mutex<HashMap<PathBuf, Folder>>,
}

/// What the files of settings say about one script.
pub(crate) struct Settings {
    /// The script's path, made absolute.
    pub(crate) path: PathBuf,
    verdict: Verdict,
    config: Option<Arc<Config>>,
    shellcheckrc: Option<Arc<Shellcheckrc>>,
}

impl Folders {
    pub(crate) fn new(reads_settings: bool, disk: Disk) -> Self {
        Self { current: std::env::current_dir().unwrap_or_default(), disk, reads_settings, known: Mutex::default() }
    }

    pub(super) fn forget(&self) {
        locked(&self.known).clear();
        self.disk.forget();
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        normalised(&self.current.join(path))
    }

    /// The file need not exist. The error is a fault in a file of settings, with its place.
    pub(crate) fn settings_of(&self, path: &Path) -> Result<Settings, String> {
        let settings = self.settings_for_layout(path)?;
        Ok(Settings { shellcheckrc: self.folder_of(&settings.path).shellcheckrc.transpose()?, ..settings })
    }

    /// The same without `.shellcheckrc`, which has no say in which files a walk takes.
    pub(crate) fn settings_for_layout(&self, path: &Path) -> Result<Settings, String> {
        let path = self.absolute(path);
        let config = self.folder_of(&path).config.transpose()?;
        let verdict = config.as_ref().map(|config| config.verdict(&path)).unwrap_or_default();
        Ok(Settings { path, verdict, config, shellcheckrc: None })
    }

    /// The settings of a file whose own cannot be read.
    pub(crate) fn defaults_for(&self, path: &Path) -> Settings {
        Settings { path: self.absolute(path), verdict: Verdict::default(), config: None, shellcheckrc: None }
    }

    fn folder_of(&self, file: &Path) -> Folder {
        if !self.reads_settings {
            return Folder::default();
        }
        let mut known = locked(&self.known);
        let unknown: Vec<_> = file.ancestors().skip(1).take_while(|folder| !known.contains_key(*folder)).collect();
        let nearest_known = file.ancestors().nth(1 + unknown.len()).and_then(|folder| known.get(folder)).cloned();
        let mut found = nearest_known.unwrap_or_else(|| Folder {
            config: None,
            shellcheckrc: self.read_first(shellcheckrc::of_the_user(), Shellcheckrc::parse),
        });
        for folder in unknown.into_iter().rev() {
            let within = |names: [&str; 2]| names.map(|name| folder.join(name));
            found.config = self.read_first(within(config::NAMES), Config::parse).or(found.config);
            found.shellcheckrc =
                self.read_first(within(shellcheckrc::NAMES), Shellcheckrc::parse).or(found.shellcheckrc);
            known.insert(folder.to_owned(), found.clone());
        }
        found
    }

    fn read_first<T>(
        &self,
        paths: impl IntoIterator<Item = PathBuf>,
        parse: fn(&str, &Path) -> Result<T, Fault>,
    ) -> Nearest<T> {
        let path = paths.into_iter().find(|path| self.disk.is_file(path))?;
        let (name, folder) = (path.strip_prefix(&self.current).unwrap_or(&path), path.parent()?);
        let text =
            self.disk.read(&path).map_err(|error| format!("{}: {}", name.display(), crate::render::cause(&error)));
        Some(text.and_then(|text| parse(&text, folder).map(Arc::new).map_err(|fault| fault.describe(name, &text))))
    }
}

impl Settings {
    pub(crate) fn is_excluded(&self) -> bool {
        self.verdict.is_excluded
    }

    /// The language that `shlingo.toml` gives the file.
    pub(crate) fn language(&self) -> Option<Language> {
        self.verdict.language
    }

    /// The shell that `.shellcheckrc` names.
    pub(super) fn shell(&self) -> Option<Language> {
        self.shellcheckrc.as_ref()?.shell
    }

    /// Flags win over `shlingo.toml`. What `.shellcheckrc` disables stays off, as it does in ShellCheck.
    pub(super) fn choices(&self, flags: &[Choice]) -> Vec<Choice> {
        let disabled = self.shellcheckrc.iter().flat_map(|settings| &settings.disabled).cloned().map(Choice::Ignore);
        self.verdict.choices.iter().chain(flags).cloned().chain(disabled).collect()
    }

    pub(super) fn source_paths(&self) -> impl Iterator<Item = &str> {
        self.shellcheckrc.iter().flat_map(|settings| &settings.source_paths).map(String::as_str)
    }

    /// The folders that hold the files of settings.
    pub(super) fn homes(&self) -> impl Iterator<Item = &Path> {
        let of_shellcheck = self.shellcheckrc.iter().map(|settings| &*settings.folder);
        of_shellcheck.chain(self.config.iter().map(|config| &*config.folder))
    }
}

/// The nearest folder that holds `path` and is the root of a repository.
pub(crate) fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| [".git", ".hg", ".jj"].iter().any(|name| folder.join(name).exists()))
}
