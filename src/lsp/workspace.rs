//! The documents that the editor has open, and which of them have to be checked again.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};

use super::client::Client;
use super::diagnostics;
use super::document::{Company, Document};
use super::file::{File, path_of, true_path};
use super::index::{Age, Index};
use super::places::{Places, Span};
use crate::Language;
use crate::lang::Guess;
use crate::order::Order;
use crate::project::Project;

#[derive(Deserialize)]
pub(super) struct Change {
    range: Option<Span>,
    text: String,
}

/// An open text may be in no language yet, and gain one with its first line.
struct Open {
    /// The language that the editor's name for the file type suggests.
    fallback: Option<Guess>,
    true_path: PathBuf,
    version: Option<i64>,
    text: Arc<str>,
    file: Option<Rc<File>>,
    document: Option<Rc<Document>>,
    /// The diagnostics that the editor has for this version.
    published: Option<Value>,
}

pub(super) struct Workspace {
    pub(super) client: Client,
    /// What the open documents are checked with.
    pub(super) project: Project,
    pub(super) index: Index,
    open: BTreeMap<String, Open>,
    /// The documents whose findings may have changed, the most urgent first.
    owed: VecDeque<String>,
    /// The faults in files of settings that the user has been told of.
    told: HashSet<String>,
}

impl Workspace {
    pub(super) fn new(client: Client) -> Self {
        let (project, index) = (Project::for_editor(), Index::new());
        Self { client, project, index, open: BTreeMap::new(), owed: VecDeque::new(), told: HashSet::new() }
    }

    pub(super) fn change_roots(&mut self, added: &[String], removed: &[String]) {
        let removed: Vec<_> = removed.iter().map(|uri| path_of(uri)).collect();
        self.index.roots.retain(|root| !removed.contains(root));
        self.index.roots.extend(added.iter().map(|uri| path_of(uri)).filter(|root| root.is_absolute()));
        self.index.roots.order();
        self.index.roots.dedup();
        self.files_have_changed();
    }

    pub(super) fn open(&mut self, uri: &str, file_type: &str, version: Option<i64>, text: &str) {
        let fallback = match file_type {
            "sh" | "shellscript" => Some(Guess::SomeShell),
            name => Language::from_alias(name).map(Guess::Sure),
        };
        let (true_path, text) = (true_path(&path_of(uri)), text.into());
        let open = Open { fallback, true_path, version, text, file: None, document: None, published: None };
        self.index.outdate();
        self.store(uri, open);
    }

    pub(super) fn change(&mut self, uri: &str, version: Option<i64>, changes: Vec<Change>) {
        let Some(open) = self.open.remove(uri) else { return };
        let mut text = open.text.to_string();
        for change in changes {
            let range = change.range.map_or(0..text.len(), |span| Places::new(&text, self.client.units).range(span));
            text.replace_range(range, &change.text);
        }
        self.store(uri, Open { version, text: text.into(), document: None, published: None, ..open });
    }

    fn store(&mut self, uri: &str, mut open: Open) {
        open.file = open.as_file(uri, &self.index.project);
        self.tell_the_others(&open, Some(open.text.clone()));
        self.open.insert(uri.to_owned(), open);
        self.owed.retain(|other| other != uri);
        self.owed.push_front(uri.to_owned());
    }

    /// Gives the message that takes the document's diagnostics away.
    pub(super) fn close(&mut self, uri: &str) -> Option<Value> {
        let open = self.open.remove(uri)?;
        self.owed.retain(|other| other != uri);
        self.index.outdate();
        self.tell_the_others(&open, None);
        Some(diagnostics::publication(uri, None, json!([])))
    }

    /// Outdates what depends on the text of `open`, which is now `text` or else that on disk.
    fn tell_the_others(&mut self, open: &Open, text: Option<Arc<str>>) {
        if self.project.folders.disk.set_unsaved(&open.true_path, text) {
            self.project.forget();
            self.outdate(|_| true);
        } else if open.is_kakoune() {
            self.outdate(Open::is_kakoune);
        }
    }

    fn outdate(&mut self, is_affected: fn(&Open) -> bool) {
        for (uri, open) in self.open.iter_mut().filter(|(_, open)| is_affected(open)) {
            open.document = None;
            if !self.owed.contains(uri) {
                self.owed.push_back(uri.clone());
            }
        }
    }

    /// The editor says that something on disk is no longer as it was.
    pub(super) fn files_have_changed(&mut self) {
        self.index.outdate();
        self.outdate(Open::is_kakoune);
        self.look_around();
    }

    /// Notices a change to the settings of an open document, or to a file that it sources.
    pub(super) fn look_around(&mut self) {
        if self.project.folders.disk.has_changed() {
            self.project.forget();
            self.told.clear();
            self.index.forget_if_outdated();
            self.renew_open_files();
            self.outdate(|_| true);
        }
    }

    /// The language of a file, and the files that it sources, depend on what lies around it.
    fn renew_open_files(&mut self) {
        for (uri, open) in &mut self.open {
            (open.file, open.document) = (open.as_file(uri, &self.index.project), None);
        }
    }

    pub(super) fn owes_findings(&self) -> bool {
        !self.owed.is_empty()
    }

    /// Checks the most urgent document, and gives the messages about it.
    pub(super) fn next_findings(&mut self) -> Vec<Value> {
        self.look_around();
        let Some(uri) = self.owed.pop_front() else { return Vec::new() };
        let found = match self.document(&uri) {
            Some(document) => diagnostics::all(&document, &self.client),
            None => diagnostics::of_unread(self.open.get(&uri).and_then(|open| open.file.as_deref())),
        };
        let mut messages = Vec::new();
        if let Some(open) = self.open.get_mut(&uri).filter(|open| open.published.as_ref() != Some(&found)) {
            messages.push(diagnostics::publication(&uri, open.version, found.clone()));
            open.published = Some(found);
        }
        if let Some(fault) = self.project.member(&path_of(&uri)).err().filter(|fault| self.told.insert(fault.clone())) {
            messages.push(
                json!({"method": "window/showMessage", "params": {"type": 1, "message": format!("shlingo: {fault}")}}),
            );
        }
        messages
    }

    pub(super) fn document(&mut self, uri: &str) -> Option<Rc<Document>> {
        if let Some(document) = &self.open.get(uri)?.document {
            return Some(document.clone());
        }
        let company = self.company_of(uri)?;
        let open = self.open.get_mut(uri)?;
        let file = open.file.clone().filter(|file| !file.is_foreign && !file.is_too_large())?;
        let member = self.project.member_or_defaults(&file.path);
        Some(open.document.insert(Rc::new(Document::check(file, &member, &company, self.client.units))).clone())
    }

    /// The files that `shlingo check` would take together with this one, in the folder of the workspace.
    fn company_of(&mut self, uri: &str) -> Option<Company> {
        let own = self.open.get(uri)?.file.clone()?;
        let Some(root) = self.index.root_of(&own.path).filter(|_| own.is_kakoune()).map(PathBuf::from) else {
            return Some(Company { files: vec![own], is_whole: false });
        };
        let mut files = self.files(Age::Any);
        files.retain(|file| file.is_kakoune() && file.path.starts_with(&root) && !file.is_excluded());
        files.order_with(|first, second| first.path.as_os_str().cmp(second.path.as_os_str()));
        Some(Company { files, is_whole: self.index.gap.is_none() })
    }

    /// The file at the true path `path`, which `script` sources.
    pub(super) fn sourced(&self, path: &Path, script: &File) -> Option<Rc<File>> {
        let guess = if script.is_kakoune() { Guess::Sure(Language::Posix) } else { script.guess };
        match self.open.iter().find(|(_, open)| open.true_path == path) {
            Some((uri, open)) => open.file.clone().or_else(|| open.as_file_in(Some(guess), uri, &self.index.project)),
            None => self.index.sourced(path, guess),
        }
    }

    fn open_files(&self) -> impl Iterator<Item = &Rc<File>> {
        self.open.values().filter_map(|open| open.file.as_ref())
    }

    /// Every script, as the editor has it or else as it is on disk.
    pub(super) fn files(&mut self, age: Age) -> Vec<Rc<File>> {
        if self.index.is_older_than(age) {
            if self.index.forget_if_outdated() {
                self.renew_open_files();
            }
            self.index.walk();
        }
        let open: HashSet<_> = self.open.values().map(|open| &open.true_path).collect();
        let closed = self.index.files().filter(|file| !open.contains(&file.true_path));
        self.open_files().chain(closed).cloned().collect()
    }
}

impl Open {
    fn as_file(&self, uri: &str, project: &Rc<Project>) -> Option<Rc<File>> {
        self.as_file_in(self.fallback, uri, project)
    }

    fn as_file_in(&self, fallback: Option<Guess>, uri: &str, project: &Rc<Project>) -> Option<Rc<File>> {
        let file = File::new(uri.to_owned(), self.text.clone(), fallback, project)?;
        Some(Rc::new(file.with_version(self.version)))
    }

    fn is_kakoune(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.is_kakoune())
    }
}
