//! Where a file lies in its repository. That is the only name by which a CI system knows it.

use std::path::{Path, PathBuf};

use crate::project::{normalised, repository_of};

pub(super) struct Location {
    /// The root of the repository, or the current folder for a file in none. A file outside both has no base.
    pub(super) base: Option<PathBuf>,
    pub(super) path: PathBuf,
}

impl Location {
    /// The repository of the current folder comes first, since a file in a submodule is known by its path in that.
    pub(super) fn of(name: &Path) -> Self {
        let current = std::env::current_dir().unwrap_or_default();
        let written = normalised(&current.join(name));
        // The current folder is given without links, though the user may have reached it through one.
        let real = || Some(written.parent()?.canonicalize().ok()?.join(written.file_name()?));
        let within = |base: &Path| {
            let below = |path: &Path| path.strip_prefix(base).ok().map(Path::to_owned);
            Some(Self { base: Some(base.to_owned()), path: below(&written).or_else(|| below(&real()?))? })
        };
        let in_repository =
            repository_of(&current).and_then(within).or_else(|| repository_of(&written).and_then(within));
        in_repository.or_else(|| within(&current)).unwrap_or_else(|| Self { base: None, path: written.clone() })
    }

    pub(super) fn with_slashes(&self) -> String {
        self.path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}
