//! One version of a script, open or on disk, with what other files need to know of it. It keeps no tree.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use crate::analysis::symbols::Symbols;
use crate::check::{Checked, Summary};
use crate::lang::{Detection, Guess};
use crate::project::{Project, normalised};
use crate::{Language, Options};

/// An answer may be a hundred times the size of its text, so a larger text is not parsed.
pub(super) const LARGEST_TEXT: usize = 2 << 20;

pub(super) struct File {
    pub(super) uri: String,
    /// The path that the user sees, by which the settings are found.
    pub(super) path: PathBuf,
    /// The path without links, by which scripts that source it know it.
    pub(super) true_path: PathBuf,
    /// There is one only while the editor has the file open.
    pub(super) version: Option<i64>,
    pub(super) text: Arc<str>,
    pub(super) guess: Guess,
    /// Whether it is for zsh or a Korn shell. It is read as bash, only to see what it may use.
    pub(super) is_foreign: bool,
    project: Rc<Project>,
    symbols: OnceCell<Symbols>,
    summary: OnceCell<Option<Summary>>,
}

impl File {
    /// `fallback` counts only if neither the settings nor the file itself tell its language.
    pub(super) fn new(uri: String, text: Arc<str>, fallback: Option<Guess>, project: &Rc<Project>) -> Option<Self> {
        let path = path_of(&uri);
        let detection = match project.member_or_defaults(&path).settings.language() {
            Some(language) => Detection::Known(language),
            None => Detection::of(&path.to_string_lossy(), &text),
        };
        let (is_foreign, is_unknown) = (detection.is_other_shell(), detection == Detection::Unknown);
        let guess = detection.guess().or(is_foreign.then_some(Guess::SomeShell)).or(fallback.filter(|_| is_unknown))?;
        Some(Self {
            true_path: true_path(&path),
            uri,
            path,
            version: None,
            text,
            guess,
            is_foreign,
            project: project.clone(),
            symbols: OnceCell::new(),
            summary: OnceCell::new(),
        })
    }

    pub(super) fn with_version(self, version: Option<i64>) -> Self {
        Self { version, ..self }
    }

    pub(super) fn is_kakoune(&self) -> bool {
        self.guess == Guess::Sure(Language::Kakoune)
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.text.len() > LARGEST_TEXT
    }

    pub(super) fn is_excluded(&self) -> bool {
        self.project.member_or_defaults(&self.path).settings.is_excluded()
    }

    pub(super) fn symbols(&self) -> &Symbols {
        self.symbols.get_or_init(|| {
            if self.is_too_large() {
                return Symbols::unknown();
            }
            let member = self.project.member_or_defaults(&self.path);
            let read = |language| member.symbols(language, &self.text);
            self.guess.settle(read, |symbols| !symbols.is_broken).1
        })
    }

    /// What the rules across files need of a Kakoune file.
    pub(super) fn summary(&self) -> Option<&Summary> {
        let check = || {
            self.project.member_or_defaults(&self.path).check(
                Language::Kakoune,
                self.text.to_string(),
                &Options::default(),
            )
        };
        self.summary.get_or_init(|| (self.is_kakoune() && !self.is_too_large()).then(check)?.summary).as_ref()
    }

    /// Spares a second check of this text.
    pub(super) fn keep_summary_of(&self, checked: &mut Checked) {
        _ = self.summary.set(checked.summary.take());
    }
}

pub(super) fn true_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// A document that is no file, such as `untitled:1`, gets a relative path, which lies in no folder of the workspace.
pub(super) fn path_of(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return PathBuf::from(uri.replace(['/', '\\'], "_")) };
    let path =
        rest.strip_prefix("//localhost/").or(rest.strip_prefix("///")).or(rest.strip_prefix('/')).unwrap_or(rest);
    normalised(&from_bytes(percent_decode_str(path).collect()))
}

#[cfg(unix)]
fn from_bytes(below_root: Vec<u8>) -> PathBuf {
    Path::new("/").join(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(below_root))
}

/// The path starts with a drive letter, or with the slash before the name of a server.
#[cfg(not(unix))]
fn from_bytes(path: Vec<u8>) -> PathBuf {
    let path = String::from_utf8_lossy(&path);
    PathBuf::from(if path.starts_with('/') { format!("/{path}") } else { path.into_owned() })
}
