//! Finds the sources under the paths that the user gave, and works on them in parallel.

mod crew;
mod progress;
mod search;

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;

use self::progress::Progress;
use self::search::Found;
use super::input::{Input, STANDARD_INPUT, cause, is_standard_input};
use super::options::Naming;
use crate::lang::{Detection, detect};
use crate::source::{Encoding, decode};
use crate::{Language, SIZE_LIMIT};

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
}

/// What became of one file.
pub(crate) enum Visit<T> {
    Done(T),
    /// It is in none of the languages, and the user did not name it.
    Skipped,
    Failed(String),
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
        work: impl Fn(&Path, Input, Language) -> Visit<T> + Sync,
    ) -> Result<Vec<Visit<T>>, String> {
        let (progress, mut troubles) = (Progress::start(), Ok(Vec::new()));
        let supply = |hand_in: &mut dyn FnMut(u64, Found)| {
            let mut held = Vec::new();
            troubles = self.search(|file| {
                progress.add();
                if access == Access::Writes { held.push(file) } else { hand_in(file.size, file) }
            });
            held.into_iter().for_each(|file| hand_in(file.size, file));
        };
        let mut results = crew::work_through(self.jobs, supply, |file| {
            let visit = match self.load(&file) {
                Ok(Some((input, language))) => work(&file.path, input, language),
                Ok(None) => Visit::Skipped,
                Err(message) => Visit::Failed(message),
            };
            progress.advance();
            ((file.root, file.path.into_os_string()), visit)
        });
        results.sort_unstable_by(|(first, _), (second, _)| first.cmp(second));
        Ok(troubles?.into_iter().map(Visit::Failed).chain(results.into_iter().map(|(_, visit)| visit)).collect())
    }

    /// Whether there is a language but no path, so that the user may mean this folder or standard input.
    pub(crate) fn is_ambiguous(&self) -> bool {
        self.paths.is_empty() && self.naming.lang.is_some() && self.naming.stdin_filename.is_none()
    }

    pub(crate) fn add_standard_input(&mut self) {
        self.paths.push(STANDARD_INPUT.into());
    }

    pub(crate) fn reads_only_standard_input(&self) -> bool {
        self.paths.iter().all(|path| is_standard_input(path))
            && (!self.paths.is_empty() || self.naming.stdin_filename.is_some())
    }

    /// Whether the user wants the file at `path` read, whatever it turns out to be.
    pub(crate) fn insists_on(&self, path: &Path) -> bool {
        is_standard_input(path)
            || !self.skip_unknown && self.named.get_or_init(|| self.paths.iter().cloned().collect()).contains(path)
    }

    fn load(&self, file: &Found) -> Result<Option<(Input, Language)>, String> {
        if file.was_named {
            return Input::read_source(&file.path, &self.naming).map(Some);
        }
        if !self.may_be_source(file).map_err(|error| cause(&file.path, &error))? {
            return Ok(None);
        }
        let input = Input::read(&file.path, None)?;
        let language = match (self.naming.lang, input.detect()) {
            (Some(_), _) if input.is_binary() => return Ok(None),
            (Some(language), _) | (None, Detection::Known(language)) => language,
            _ => return Ok(None),
        };
        input.fits(language)?;
        Ok(Some((input, language)))
    }

    /// Spares reading all of a large file whose start shows it to be something else.
    fn may_be_source(&self, &Found { ref path, size, .. }: &Found) -> io::Result<bool> {
        const SMALL: u64 = 1 << 18;
        if size <= SMALL {
            return Ok(true);
        }
        let mut start = Vec::new();
        File::open(path)?.take(4096).read_to_end(&mut start)?;
        let is_binary = start.contains(&0) && Encoding::sniff_utf16(&start).is_none();
        Ok(match detect(&path.to_string_lossy(), &decode(start).map(|(text, _)| text).unwrap_or_default()) {
            _ if self.naming.lang.is_some() => !is_binary,
            Detection::Known(_) => true,
            Detection::Foreign(_) => false,
            Detection::Unknown => !is_binary && size <= SIZE_LIMIT as u64,
        })
    }
}
