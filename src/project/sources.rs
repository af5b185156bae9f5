//! Finds the files that scripts source, and keeps a summary of each.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::folders::{Settings, repository_of};
use super::scoped::Scoped;
use super::{Project, locked};
use crate::analysis::directives::{self, Directive};
use crate::analysis::{Script, Sources, Summary};
use crate::lang::{Language, parse};
use crate::syntax::Node;

/// In `source-path=`, this stands for the folder of the script.
const SCRIPT_FOLDER: &str = "SCRIPTDIR";

/// The sourced files that have been read.
#[derive(Default)]
pub(crate) struct Library {
    summaries: Mutex<HashMap<(PathBuf, Language), Option<Summary>>>,
}

impl Library {
    pub(super) fn forget(&self) {
        locked(&self.summaries).clear();
    }
}

/// The way from one text to the files that it sources.
pub(crate) struct SourcesOf<'p> {
    project: &'p Project,
    settings: &'p Settings,
    hints: OnceCell<Hints>,
    bases: OnceCell<Vec<PathBuf>>,
}

/// What the comments of a script say about the files that it sources.
struct Hints {
    /// The values of `source=`.
    files: Scoped,
    /// The `source=` of the command that starts at each offset.
    files_by_command: HashMap<usize, String>,
    /// The values of `source-path=`.
    folders: Scoped,
}

impl Hints {
    fn read(root: Node<'_>) -> Self {
        let (mut files, mut files_by_command, mut folders) = (Vec::new(), HashMap::new(), Vec::new());
        for Directive { setting, scope, next_command, .. } in directives::all(root) {
            let Some(&(_, value)) = setting.values.first() else { continue };
            let scopes = scope.into_iter().map(|range| (range, value.to_owned()));
            match setting.key {
                "source" => {
                    files_by_command.extend(next_command.map(|start| (start, value.to_owned())));
                    files.extend(scopes);
                }
                "source-path" => folders.extend(scopes),
                _ => {}
            }
        }
        Self { files: Scoped::new(files), files_by_command, folders: Scoped::new(folders) }
    }

    fn file_of(&self, command: Node<'_>) -> Option<&str> {
        let start = command.range().start;
        self.files_by_command.get(&start).map(String::as_str).or_else(|| self.files.at(start).next())
    }
}

impl<'p> SourcesOf<'p> {
    pub(crate) fn new(project: &'p Project, settings: &'p Settings) -> Self {
        Self { project, settings, hints: OnceCell::new(), bases: OnceCell::new() }
    }

    fn own_folder(&self) -> &Path {
        self.settings.path.parent().unwrap_or(Path::new(""))
    }

    /// The folders that the script is likely to be run from, the nearest first.
    fn bases(&self) -> &[PathBuf] {
        self.bases.get_or_init(|| {
            let own = [self.own_folder()].into_iter().chain(repository_of(self.own_folder()));
            let mut bases: Vec<_> = own.chain(self.settings.homes()).map(Path::to_owned).collect();
            bases.push(self.project.folders.current.clone());
            bases.dedup();
            bases
        })
    }

    fn find_in(&self, folder: &str, file: &str) -> Option<PathBuf> {
        let is_regular = |path: &PathBuf| self.project.folders.disk.is_file(path);
        let found = match Path::new(folder).strip_prefix(SCRIPT_FOLDER) {
            Ok(below) => Some(self.own_folder().join(below).join(file)).filter(is_regular),
            Err(_) => self.bases().iter().map(|base| base.join(folder).join(file)).find(is_regular),
        };
        found?.canonicalize().ok()
    }
}

impl Sources for SourcesOf<'_> {
    fn resolve(&self, script: Script<'_>, command: Node<'_>, written: Option<&str>) -> Option<PathBuf> {
        let file_root = || if script.host.is_some() { script.root.ancestors().last() } else { None };
        let hints = self.hints.get_or_init(|| Hints::read(file_root().unwrap_or(script.root)));
        let file = hints.file_of(command).or(written)?;
        let in_scope = hints.folders.at(command.range().start);
        let mut folders = in_scope.chain(self.settings.source_paths()).chain([""]);
        folders.find_map(|folder| self.find_in(folder, file))
    }

    fn summary(&self, path: &Path, language: Language, summarise: &dyn Fn(Script<'_>) -> Summary) -> Option<Summary> {
        let (summaries, key) = (&self.project.library.summaries, (path.to_owned(), language));
        if let Some(known) = locked(summaries).get(&key) {
            return known.clone();
        }
        let summary = self.project.summarise(path, language, summarise);
        locked(summaries).entry(key).or_insert(summary).clone()
    }
}

impl Project {
    /// A file that does not parse has no summary, as it may define more than its tree shows.
    fn summarise(&self, path: &Path, language: Language, summarise: &dyn Fn(Script<'_>) -> Summary) -> Option<Summary> {
        let parse = parse(language, self.folders.disk.read_unsaved(path).ok()?);
        if parse.errors().any(|error| crate::check::breaks_the_tree(error.code)) {
            return None;
        }
        let settings = self.folders.settings_of(path).unwrap_or_else(|_| self.folders.defaults_for(path));
        let sources = &SourcesOf::new(self, &settings);
        Some(summarise(Script { root: parse.tree.root(), language, host: None, sources }))
    }
}
