//! What becomes of each file of a walk.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use crate::cli::shared::count;

pub(crate) enum Visit<T> {
    Done(T),
    Skipped(Skip),
    Failed(String),
}

/// Why a file that the user did not name was passed over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Skip {
    OtherLanguage,
    /// It is a script for zsh or a Korn shell.
    OtherShell,
    /// A setting leaves it out.
    Ignored,
}

/// How many files were passed over.
#[derive(Default)]
pub(crate) struct Skips {
    other_languages: usize,
    other_shells: usize,
}

impl<T> Visit<T> {
    /// The result of `work`. A panic in it fails this file alone.
    pub(crate) fn guarded(path: &Path, work: impl FnOnce() -> Result<Self, String>) -> Self {
        let fault = |_| Err(format!("{}: shlingo failed on this file, which is a fault in shlingo", path.display()));
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(fault).unwrap_or_else(Self::Failed)
    }
}

impl Skips {
    pub(crate) fn add(&mut self, skip: Skip) {
        self.other_languages += usize::from(skip == Skip::OtherLanguage);
        self.other_shells += usize::from(skip == Skip::OtherShell);
    }

    /// The end of a summary that counts all of them.
    pub(crate) fn of_all_languages(&self) -> String {
        let shells =
            if self.other_shells > 0 { format!(", {} of them zsh or ksh", self.other_shells) } else { String::new() };
        match self.other_languages + self.other_shells {
            0 => String::new(),
            all => format!("; skipped {} in other languages{shells}", count(all, "file")),
        }
    }

    /// The end of a summary that counts only the scripts which a user may have expected to be read.
    pub(crate) fn of_other_shells(&self) -> String {
        match self.other_shells {
            0 => String::new(),
            shells => format!("; skipped {}", count(shells, "zsh or ksh script")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_fails_one_file() {
        let visit = Visit::<()>::guarded(Path::new("a.sh"), || panic!("a fault"));
        assert!(matches!(visit, Visit::Failed(message) if message.starts_with("a.sh: ")));
    }
}
