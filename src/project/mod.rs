//! The files around a script: the settings that hold for it, and the scripts that it sources.
//!
//! The command line and the language server both check through this part, so they give the same answers.

mod config;
mod disk;
mod files;
mod folders;
mod scoped;
mod shellcheckrc;
mod sources;

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) use self::disk::{Disk, Stamp};
pub(crate) use self::files::{normalised, read_text};
pub(crate) use self::folders::{Folders, Settings, repository_of};
use self::sources::{Library, SourcesOf};
use crate::analysis::Script;
use crate::analysis::symbols::Symbols;
use crate::check::{Checked, Checker, Choice, Selection};
use crate::lang::{Guess, Language, Options};

/// What is shared by all the files that are checked in one run.
pub(crate) struct Project {
    pub(crate) folders: Arc<Folders>,
    library: Library,
    /// The choices of the command line.
    flags: Vec<Choice>,
    selections: Mutex<HashMap<Vec<Choice>, Arc<Selection>>>,
}

/// One file, with all that decides how it is checked.
pub(crate) struct Member<'p> {
    project: &'p Project,
    pub(crate) settings: Settings,
    pub(crate) selection: Arc<Selection>,
}

impl Project {
    pub(crate) fn new(folders: Arc<Folders>, flags: Vec<Choice>) -> Self {
        Self { folders, library: Library::default(), flags, selections: Mutex::default() }
    }

    /// A project that can tell when the files that it has looked at change.
    pub(crate) fn for_editor() -> Self {
        Self::new(Arc::new(Folders::new(true, Disk::watched())), Vec::new())
    }

    /// Drops all that has been read, after a change.
    pub(crate) fn forget(&self) {
        self.folders.forget();
        self.library.forget();
    }

    /// The file need not exist. The error is a fault in a file of settings, with its place.
    pub(crate) fn member(&self, path: &Path) -> Result<Member<'_>, String> {
        Ok(self.member_with(self.folders.settings_of(path)?))
    }

    /// Like [`member`](Self::member), but faulty settings count as none.
    pub(crate) fn member_or_defaults(&self, path: &Path) -> Member<'_> {
        self.member(path).unwrap_or_else(|_| self.member_with(self.folders.defaults_for(path)))
    }

    fn member_with(&self, settings: Settings) -> Member<'_> {
        let mut selections = locked(&self.selections);
        let selection = selections.entry(settings.choices(&self.flags));
        let selection = selection.or_insert_with_key(|choices| Arc::new(Selection::new(choices.clone()))).clone();
        Member { project: self, settings, selection }
    }
}

impl Member<'_> {
    /// The language to check `text` in. As in ShellCheck, the shell in `.shellcheckrc` wins over a shebang.
    pub(crate) fn refine(&self, guess: Guess, text: &str) -> Guess {
        let is_shellchecks = guess.likeliest().is_sh() && !matches!(guess.likeliest(), Language::Yash | Language::Bats);
        let shell = self.settings.shell().filter(|_| is_shellchecks && !shellcheckrc::is_overruled_by(text));
        self.settings.language().or(shell).map_or(guess, Guess::Sure)
    }

    pub(crate) fn check_guessed(&self, guess: Guess, text: String, options: &Options) -> Checked {
        match guess {
            Guess::Sure(language) => self.check(language, text, options),
            _ => guess.settle(|language| self.check(language, text.clone(), options), |checked| checked.is_valid).1,
        }
    }

    /// The names in `text`, and the files that it sources.
    pub(crate) fn symbols(&self, language: Language, text: &str) -> Symbols {
        let (parse, sources) = (crate::lang::parse(language, text), &SourcesOf::new(self.project, &self.settings));
        let script = Script { root: parse.tree.root(), language, host: None, sources };
        Symbols::read(script, &parse)
    }

    pub(crate) fn check(&self, language: Language, text: String, options: &Options) -> Checked {
        let sources = SourcesOf::new(self.project, &self.settings);
        Checker { language, options, selection: &self.selection, sources: &sources }.check(text)
    }
}

/// A cache stays sound when a thread panics, as entries are only ever added whole.
fn locked<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}
