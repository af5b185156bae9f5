//! What an analysis is given: one program, and a way to the files that it sources.

use std::any::Any;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::lang::Language;
use crate::syntax::Node;

/// A file, or the shell code in one `%sh{}` block of a Kakoune file.
#[derive(Clone, Copy)]
pub(crate) struct Script<'t> {
    pub(crate) root: Node<'t>,
    /// The language of `root`.
    pub(crate) language: Language,
    /// The language of the file, if `root` is embedded in another language.
    pub(crate) host: Option<Language>,
    pub(crate) sources: &'t dyn Sources,
}

/// What an analysis keeps of a sourced file in place of its tree.
pub(crate) type Summary = Arc<dyn Any + Send + Sync>;

/// Finds and reads the files that scripts source.
pub(crate) trait Sources {
    /// The one true path of the regular file that `command` in `script` sources.
    fn resolve(&self, script: Script<'_>, command: Node<'_>, written: Option<&str>) -> Option<PathBuf>;

    /// What `summarise` makes of the file at `path`. The answer is remembered, so there is one kind of summary only.
    fn summary(&self, path: &Path, language: Language, summarise: &dyn Fn(Script<'_>) -> Summary) -> Option<Summary>;
}

/// For text that has no files around it.
pub(crate) struct NoSources;

impl Sources for NoSources {
    fn resolve(&self, _: Script<'_>, _: Node<'_>, _: Option<&str>) -> Option<PathBuf> {
        None
    }

    fn summary(&self, _: &Path, _: Language, _: &dyn Fn(Script<'_>) -> Summary) -> Option<Summary> {
        None
    }
}

impl<'t> Script<'t> {
    /// A script that can source nothing.
    pub(crate) fn alone(root: Node<'t>, language: Language) -> Self {
        Self { root, language, host: None, sources: &NoSources }
    }

    /// The file that the `.` or `source` command `command` reads, if it can be found.
    ///
    /// `written` is its operand, as far as that is known: `lib.sh`, or `./lib.sh` for `"$folder/lib.sh"`. A comment
    /// `# shellcheck source=FILE` on the command wins over it.
    pub(crate) fn resolve(self, command: Node<'_>, written: Option<&str>) -> Option<PathBuf> {
        self.sources.resolve(self, command, written)
    }

    /// The summaries of the files at `paths` and of all that those source in turn, each once, so that a cycle ends.
    /// A file that cannot be read gives `None`.
    ///
    /// `summarise` must look at its own script only, and `sourced_by` gives the paths that it resolved there.
    pub(crate) fn sourced<T: Any + Send + Sync>(
        self,
        paths: &[PathBuf],
        summarise: impl Fn(Script<'_>) -> T,
        sourced_by: impl Fn(&T) -> &[PathBuf],
    ) -> Vec<Option<Arc<T>>> {
        let (mut waiting, mut seen, mut summaries) = (paths.to_vec(), HashSet::new(), Vec::new());
        while let Some(path) = waiting.pop() {
            if !seen.contains(&path) {
                let summary = self.sources.summary(&path, self.language, &|script| Arc::new(summarise(script)));
                let summary = summary.and_then(|summary| summary.downcast::<T>().ok());
                waiting.extend_from_slice(summary.as_deref().map_or(&[], &sourced_by));
                summaries.push(summary);
                seen.insert(path);
            }
        }
        summaries
    }
}
