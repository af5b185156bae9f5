//! The documents that the editor has open, and the files around them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant, SystemTime};

use percent_encoding::percent_decode_str;
use serde::Deserialize;

use super::document::{Document, Places, Span, Units};
use crate::Language;
use crate::lang::{Detection, Guess};
use crate::source::{BYTE_ORDER_MARK, decode};

/// A workspace may be a home folder, so only so many files are looked at, and only small ones.
const MOST_FILES: usize = 20_000;
const LARGEST_FILE: u64 = 1 << 20;

/// For how long a walk of the folders is good enough for a request that comes with every key.
const WALK_LIFETIME: Duration = Duration::from_secs(5);

#[derive(Deserialize)]
pub(super) struct Change {
    range: Option<Span>,
    text: String,
}

/// An open text may be in no language yet, and gain one with its first line.
struct Open {
    file_type: String,
    text: String,
    document: Option<Rc<Document>>,
}

/// The time and the size that a file had when it was read.
type Stamp = (Option<SystemTime>, u64);

pub(super) struct Workspace {
    roots: Vec<PathBuf>,
    units: Units,
    open: BTreeMap<String, Open>,
    on_disk: BTreeMap<PathBuf, (Stamp, Option<Rc<Document>>)>,
    walked: Option<Instant>,
}

impl Workspace {
    pub(super) fn new<'u>(roots: impl Iterator<Item = &'u str>, units: Units) -> Self {
        let mut roots: Vec<_> = roots.filter(|uri| uri.starts_with("file:")).map(path_of).collect();
        roots.sort();
        roots.dedup();
        Self { roots, units, open: BTreeMap::new(), on_disk: BTreeMap::new(), walked: None }
    }

    pub(super) fn document(&self, uri: &str) -> Option<Rc<Document>> {
        self.open.get(uri)?.document.clone()
    }

    /// `file_type` is the editor's name for the language, which counts only if the file itself tells nothing.
    pub(super) fn open(&mut self, uri: &str, file_type: String, text: String) {
        let path = path_of(uri);
        let language = match (Detection::of(&path.to_string_lossy(), &text), &*file_type) {
            (Detection::Known(language), _) => Some(language),
            (Detection::Foreign(_), _) => None,
            (Detection::SomeShell, _) | (_, "sh" | "shellscript") => Some(Guess::SomeShell.language_of(&text)),
            (_, name) => Language::from_alias(name),
        };
        let document =
            language.map(|language| Rc::new(Document::new(uri.to_owned(), path, language, text.clone(), self.units)));
        self.open.insert(uri.to_owned(), Open { file_type, text, document });
    }

    pub(super) fn change(&mut self, uri: &str, changes: Vec<Change>) {
        let Some(Open { file_type, mut text, .. }) = self.open.remove(uri) else { return };
        for change in changes {
            let range = change.range.map_or(0..text.len(), |span| Places::new(&text, self.units).range(span));
            text.replace_range(range, &change.text);
        }
        self.open(uri, file_type, text);
    }

    pub(super) fn close(&mut self, uri: &str) {
        self.open.remove(uri);
    }

    /// Every document, as the editor has it or else as it is on disk now.
    pub(super) fn current_documents(&mut self) -> Vec<Rc<Document>> {
        self.walked = None;
        self.recent_documents()
    }

    pub(super) fn recent_documents(&mut self) -> Vec<Rc<Document>> {
        if self.walked.is_none_or(|walked| walked.elapsed() > WALK_LIFETIME) {
            self.walk();
        }
        let open: Vec<_> = self.open.keys().map(|uri| path_of(uri)).collect();
        let closed = self.on_disk.iter().filter(|(path, _)| !open.contains(path)).map(|(_, (_, document))| document);
        self.open.values().map(|open| &open.document).chain(closed).flatten().cloned().collect()
    }

    fn walk(&mut self) {
        let mut known = std::mem::take(&mut self.on_disk);
        let walk = |root| {
            ignore::WalkBuilder::new(root)
                .hidden(false)
                .require_git(false)
                .filter_entry(|entry| entry.file_name() != ".git")
                .build()
        };
        for entry in self.roots.iter().flat_map(walk).take(MOST_FILES).flatten() {
            let Some(metadata) =
                entry.metadata().ok().filter(|metadata| metadata.is_file() && metadata.len() <= LARGEST_FILE)
            else {
                continue;
            };
            let (path, stamp) = (entry.into_path(), (metadata.modified().ok(), metadata.len()));
            let file = known
                .remove(&path)
                .filter(|(read_at, _)| *read_at == stamp)
                .unwrap_or_else(|| (stamp, load(&path, self.units)));
            self.on_disk.insert(path, file);
        }
        self.walked = Some(Instant::now());
    }
}

/// Editors hide a byte order mark, so positions do not count it.
fn load(path: &Path, units: Units) -> Option<Rc<Document>> {
    let (text, _) = decode(std::fs::read(path).ok()?).ok()?;
    let language = Language::detect(&path.to_string_lossy(), &text).filter(|language| !language.is_data())?;
    let (uri, text) = (crate::render::file_uri(path), text.trim_start_matches(BYTE_ORDER_MARK).to_owned());
    Some(Rc::new(Document::new(uri, path.to_owned(), language, text, units)))
}

fn path_of(uri: &str) -> PathBuf {
    let path = percent_decode_str(uri.strip_prefix("file://").unwrap_or(uri)).decode_utf8_lossy();
    // A drive letter comes after a slash that is no part of the path.
    PathBuf::from(if cfg!(windows) { path.trim_start_matches('/') } else { &path })
}
