//! Finds the sources under the paths that the user gave, and works on them in parallel.

mod budget;
mod crew;
mod load;
mod progress;
mod search;
mod visit;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use clap::Args;

use self::budget::Budget;
pub(crate) use self::load::Choice;
use self::progress::Progress;
pub(crate) use self::search::{Found, every_file_in};
pub(crate) use self::visit::{Skip, Skips, Visit};
use super::input::{Input, STANDARD_INPUT, is_standard_input};
use super::options::Naming;
use super::{interrupts, pipe, tell};
use crate::lang::Guess;
use crate::order::Order;
use crate::project::{Disk, Folders};

#[derive(Args)]
pub(crate) struct Walk {
    /// Files and folders; `-` is standard input. With --lang, every text file in a folder counts [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Leaves out what matches this pattern, written as in .gitignore
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,

    /// Also takes the files that .gitignore and .ignore leave out
    #[arg(long)]
    no_ignore: bool,

    /// Reads no shlingo.toml and no .shellcheckrc
    #[arg(long, alias = "norc")]
    no_config: bool,

    /// Passes over named files in other languages, as over those that are found in a folder
    #[arg(long)]
    skip_unknown: bool,

    /// How many files to work on at once [default: one for each core]
    #[arg(long, short = 'j', value_name = "COUNT")]
    jobs: Option<std::num::NonZeroUsize>,

    #[command(flatten)]
    pub(crate) naming: Naming,

    #[arg(skip)]
    named: OnceLock<HashSet<PathBuf>>,

    #[arg(skip)]
    folders: OnceLock<Arc<Folders>>,
}

/// What the work does to the folders that are walked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    Reads,
    /// The work then waits for the search to end, which would otherwise come upon the files that it makes.
    Writes,
}

impl Walk {
    /// Gives `work` each source and its path. The results are in the order of the paths, whatever the threads do.
    pub(crate) fn visit<T: Send>(
        &self,
        access: Access,
        work: impl Fn(&Path, Input, Guess) -> Visit<T> + Sync,
    ) -> Result<Vec<Visit<T>>, String> {
        self.visit_chosen(access, |_| Ok(Choice::ByItsSigns), work)
    }

    /// Like [`visit`](Self::visit), but `choose` has a say on each file before it is read.
    pub(crate) fn visit_chosen<T: Send>(
        &self,
        access: Access,
        choose: impl Fn(&Found) -> Result<Choice, String> + Sync,
        work: impl Fn(&Path, Input, Guess) -> Visit<T> + Sync,
    ) -> Result<Vec<Visit<T>>, String> {
        let (start, budget) = (Instant::now(), Budget::default());
        if access == Access::Writes && !self.reads_only_standard_input() {
            interrupts::watch();
        }
        let visit = |file: &Found| match self.load(file, choose(file)?)? {
            Ok((input, guess)) => Ok(work(&file.path, input, guess)),
            Err(skip) => Ok(Visit::Skipped(skip)),
        };
        let mut visits =
            self.for_each(access, |file| budget.spend(file.size, || Visit::guarded(&file.path, || visit(file))))?;
        // A fault in a file of settings stops every script under it, and is told once.
        let mut told = HashSet::new();
        visits.retain(|visit| !matches!(visit, Visit::Failed(message) if !told.insert(message.clone())));
        self.remark_on(&visits, start);
        Ok(visits)
    }

    fn for_each<T: Send>(
        &self,
        access: Access,
        visit: impl Fn(&Found) -> Visit<T> + Sync,
    ) -> Result<Vec<Visit<T>>, String> {
        let (progress, mut troubles) = (Progress::start(), Ok(Vec::new()));
        let supply = |hand_in: &mut dyn FnMut(u64, Found)| {
            let mut held = Vec::new();
            troubles = self.search(&mut |file| {
                progress.add();
                if access == Access::Writes { held.push(file) } else { hand_in(file.size, file) }
            });
            held.into_iter().for_each(|file| hand_in(file.size, file));
        };
        let mut results = crew::work_through(self.jobs, supply, |file| {
            let visit = visit(&file);
            progress.advance();
            ((file.root, file.path.into_os_string()), visit)
        });
        results.order_with(|(first, _), (second, _)| first.cmp(second));
        Ok(troubles?.into_iter().map(Visit::Failed).chain(results.into_iter().map(|(_, visit)| visit)).collect())
    }

    /// Says what the user might otherwise take for a success.
    fn remark_on<T>(&self, visits: &[Visit<T>], start: Instant) {
        /// How long the other end of a pipe may take to start writing.
        const HEAD_START: Duration = Duration::from_millis(100);
        if self.names_nothing() && pipe::has_text(HEAD_START.saturating_sub(start.elapsed())) {
            tell("shlingo: standard input is not read; the path `-` reads it");
        }
        let has_folder = || self.names_nothing() || self.paths.iter().any(|path| path.is_dir());
        if visits.iter().all(|visit| matches!(visit, Visit::Skipped(_))) && has_folder() {
            let hint = if self.no_ignore { "" } else { "; --no-ignore also takes what .gitignore leaves out" };
            tell(&format!("shlingo: found no files to read{hint}"));
        }
    }

    /// Whether the user has named neither a path nor standard input.
    pub(crate) fn names_nothing(&self) -> bool {
        self.paths.is_empty() && self.naming.stdin_filename.is_none()
    }

    /// The folders that a walk has entered on its way to `path`, apart from the one that it started in.
    pub(crate) fn folders_entered<'p>(&self, path: &'p Path) -> impl Iterator<Item = &'p Path> {
        let is_start = |folder: &Path| folder.as_os_str().is_empty() || self.is_named(folder);
        path.ancestors().take_while(move |folder| !is_start(folder) && !is_standard_input(folder)).skip(1)
    }

    /// Whether there is a language but no path, so that the user may mean this folder or standard input.
    pub(crate) fn is_ambiguous(&self) -> bool {
        self.names_nothing() && self.naming.lang.is_some()
    }

    pub(crate) fn add_standard_input(&mut self) {
        self.paths.push(STANDARD_INPUT.into());
    }

    pub(crate) fn folders(&self) -> &Arc<Folders> {
        self.folders.get_or_init(|| Arc::new(Folders::new(!self.no_config, Disk::default())))
    }

    /// Whether the files are all those of some folders, and none was picked by hand.
    pub(crate) fn names_only_folders(&self) -> bool {
        !self.reads_standard_input() && self.paths.iter().all(|path| path.is_dir())
    }

    pub(crate) fn reads_standard_input(&self) -> bool {
        self.reads_only_standard_input() || self.paths.iter().any(|path| is_standard_input(path))
    }

    pub(crate) fn reads_only_standard_input(&self) -> bool {
        self.paths.iter().all(|path| is_standard_input(path))
            && (!self.paths.is_empty() || self.naming.stdin_filename.is_some())
    }

    /// Whether the user wants the file at `path` read, whatever it turns out to be.
    pub(crate) fn insists_on(&self, path: &Path) -> bool {
        is_standard_input(path) || !self.skip_unknown && self.is_named(path)
    }

    fn is_named(&self, path: &Path) -> bool {
        self.named.get_or_init(|| self.paths.iter().cloned().collect()).contains(path)
    }
}
