//! Finds the sources under the paths that the user gave, and works on them in parallel.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use clap::Args;
use ignore::WalkBuilder;
use ignore::overrides::OverrideBuilder;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::arguments::Naming;
use super::input::{Input, STANDARD_INPUT, cause, is_standard_input};
use crate::lang::{Detection, detect};
use crate::source::{Encoding, decode};
use crate::{Language, SIZE_LIMIT};

const PROGRESS_DELAY: Duration = Duration::from_millis(500);

/// Room for tools to recurse over the deepest tree.
const WORKER_STACK: usize = 16 << 20;

#[derive(Args)]
pub(super) struct Walk {
    /// Files and folders; `-` is standard input [default: .]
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
    pub(super) naming: Naming,

    #[arg(skip)]
    named: OnceLock<HashSet<PathBuf>>,
}

/// What became of one file.
pub(super) enum Visit<T> {
    Done(T),
    /// It is in none of the languages, and the user did not name it.
    Skipped,
    Failed(String),
}

struct Found {
    path: PathBuf,
    was_named: bool,
    size: u64,
}

impl Walk {
    /// Gives `work` each source and its path. The results are in the order of the paths, whatever the threads do.
    pub(super) fn visit<T: Send>(
        &self,
        work: impl Fn(&Path, Input, Language) -> Visit<T> + Sync,
    ) -> Result<Vec<Visit<T>>, String> {
        let mut troubles = Vec::new();
        let files = self.find(&mut troubles)?;
        let (started, next, results) =
            (Instant::now(), AtomicUsize::new(0), Mutex::new(Vec::with_capacity(files.len())));
        let progress = (files.len() > 1 && io::stderr().is_terminal()).then(|| progress_bar(files.len()));
        // A large file at the end would leave the other threads idle.
        let mut queue: Vec<_> = files.iter().enumerate().collect();
        queue.sort_by_key(|(_, file)| std::cmp::Reverse(file.size));
        let worker = || loop {
            let done = next.fetch_add(1, Ordering::Relaxed);
            let Some(&(index, file)) = queue.get(done) else { break };
            let visit = match self.load(file) {
                Ok(Some((input, language))) => work(&file.path, input, language),
                Ok(None) => Visit::Skipped,
                Err(message) => Visit::Failed(message),
            };
            results.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).push((index, visit));
            if let Some(bar) = progress.as_ref().filter(|_| started.elapsed() > PROGRESS_DELAY) {
                if bar.is_hidden() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.set_position(done as u64);
            }
        };
        let jobs = if files.len() > 1 { self.jobs.or_else(|| std::thread::available_parallelism().ok()) } else { None };
        std::thread::scope(|scope| {
            for _ in 1..jobs.map_or(1, usize::from).min(files.len()) {
                // If the system has no more threads to give, the others do the work.
                _ = std::thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, worker);
            }
            worker();
        });
        progress.inspect(ProgressBar::finish_and_clear);
        let mut results = results.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner());
        results.sort_unstable_by_key(|&(index, _)| index);
        Ok(troubles.into_iter().map(Visit::Failed).chain(results.into_iter().map(|(_, visit)| visit)).collect())
    }

    /// With a language forced on it, a walk takes every text file. Nobody should have those rewritten by default.
    pub(super) fn read_standard_input_if_forced(&mut self) {
        if self.paths.is_empty() && self.naming.lang.is_some() {
            self.paths.push(STANDARD_INPUT.into());
        }
    }

    pub(super) fn reads_only_standard_input(&self) -> bool {
        self.paths.iter().all(|path| is_standard_input(path))
            && (!self.paths.is_empty() || self.naming.stdin_filename.is_some())
    }

    /// Whether the user wants the file at `path` read, whatever it turns out to be.
    pub(super) fn insists_on(&self, path: &Path) -> bool {
        is_standard_input(path)
            || !self.skip_unknown && self.named.get_or_init(|| self.paths.iter().cloned().collect()).contains(path)
    }

    fn find(&self, troubles: &mut Vec<String>) -> Result<Vec<Found>, String> {
        let default = [PathBuf::from(if self.naming.stdin_filename.is_some() { "-" } else { "." })];
        let mut files = Vec::new();
        for path in if self.paths.is_empty() { &default[..] } else { &self.paths } {
            if is_standard_input(path) || !path.is_dir() {
                if self.exclude.is_empty() || !self.is_excluded(path)? {
                    files.push(Found {
                        path: path.clone(),
                        was_named: self.insists_on(path),
                        size: path.metadata().map_or(0, |metadata| metadata.len()),
                    });
                }
                continue;
            }
            let first = files.len();
            for entry in self.walker(path)? {
                match entry {
                    // Links are not followed, and devices and pipes are not opened.
                    Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                        let found = entry.path().strip_prefix(".").ok().filter(|_| path == Path::new("."));
                        files.push(Found {
                            path: found.unwrap_or(entry.path()).to_owned(),
                            was_named: false,
                            size: entry.metadata().map_or(0, |metadata| metadata.len()),
                        });
                    }
                    Ok(_) => {}
                    Err(error) => troubles.push(error.to_string()),
                }
            }
            files[first..].sort_unstable_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
        }
        if self.paths.len() > 1 {
            let mut seen = HashSet::new();
            files.retain(|file| seen.insert(file.path.strip_prefix(".").unwrap_or(&file.path).to_owned()));
        }
        Ok(files)
    }

    fn exclusions(&self, root: &Path) -> Result<ignore::overrides::Override, String> {
        let mut exclusions = OverrideBuilder::new(root);
        for glob in &self.exclude {
            exclusions.add(&format!("!{glob}")).map_err(|error| format!("--exclude {glob}: {error}"))?;
        }
        exclusions.build().map_err(|error| format!("--exclude: {error}"))
    }

    fn is_excluded(&self, file: &Path) -> Result<bool, String> {
        let exclusions = self.exclusions(Path::new("."))?;
        Ok(file.ancestors().enumerate().any(|(level, path)| exclusions.matched(path, level > 0).is_ignore()))
    }

    /// A pattern counts from the folder that is walked, and from the current one too.
    fn walker(&self, root: &Path) -> Result<ignore::Walk, String> {
        let from_here = self.exclusions(Path::new("."))?;
        Ok(WalkBuilder::new(root)
            .standard_filters(!self.no_ignore)
            .hidden(false)
            .require_git(false)
            .overrides(self.exclusions(root)?)
            .filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                !matches!(entry.file_name().to_str(), Some(".git" | ".hg" | ".svn" | ".jj"))
                    && !from_here.matched(entry.path(), is_folder).is_ignore()
            })
            .build())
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

fn progress_bar(files: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:30} {pos}/{len} files").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden()).with_style(style)
}
