//! Processes: forking the shell, starting programs, and keeping track of both.

mod job;
mod jobs;
mod programs;
mod redirect;
mod system;

use std::io::PipeReader;
use std::os::fd::OwnedFd;

use nix::unistd::Pid;

use self::job::Job;
pub(super) use self::jobs::Jobs;
pub(super) use self::programs::{programs_in, system_folders};
pub(super) use self::redirect::{Redirect, Redirected, Target};
pub(super) use self::system::{clear_interrupt, restore_sigpipe, was_interrupted};
use super::{Flow, Shell, Stop};
pub(super) use crate::render::cause;
pub(super) use crate::render::stderr::tell;
use crate::syntax::Node;

/// How many copies of the shell may lie within each other.
const SUBSHELL_LIMIT: usize = 100;

impl Shell {
    /// Runs `stage` for each of `count` processes, with a pipe from each to the next, and waits unless `is_background`.
    pub(super) fn run_job(
        &mut self,
        place: Node<'_>,
        count: usize,
        is_background: bool,
        joins_errors: impl Fn(usize) -> bool,
        mut stage: impl FnMut(&mut Self, usize) -> Flow,
    ) -> Flow {
        let (mut job, mut input) = (Job::new(place.text()), None::<OwnedFd>);
        let started = (0..count).try_for_each(|index| {
            let pipe = (index + 1 < count).then(|| self.pipe(place)).transpose()?;
            let Some(child) = self.fork(place)? else {
                self.jobs.enter_job(&job, is_background);
                if let Some(input) = input.take() {
                    system::install(input, 0);
                }
                if let Some((reader, writer)) = pipe {
                    drop(reader);
                    system::install(writer, 1);
                    if joins_errors(index) {
                        _ = system::duplicate(1, 2);
                    }
                }
                self.be_subshell(|shell| stage(shell, index))
            };
            self.jobs.add_process(&mut job, child);
            input = pipe.map(|(reader, _)| reader);
            Ok(())
        });
        drop(input);
        let status = if is_background { self.jobs.put_in_background(job) } else { self.jobs.wait_in_foreground(job) };
        self.set_status(status);
        started
    }

    /// Starts `run` in a copy of the shell, whose output goes to the reader.
    pub(super) fn start_capture(
        &mut self,
        place: Node<'_>,
        run: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow<(Pid, PipeReader)> {
        let (reader, writer) = self.pipe(place)?;
        let Some(child) = self.fork(place)? else {
            self.jobs.enter_capture();
            drop(reader);
            system::install(writer, 1);
            self.be_subshell(run)
        };
        Ok((child, reader.into()))
    }

    fn pipe(&self, place: Node<'_>) -> Flow<(OwnedFd, OwnedFd)> {
        system::pipe().map_err(|error| self.fail(place, format!("cannot make a pipe: {}", cause(&error))))
    }

    /// Gives the child's number, or nothing in the child itself.
    fn fork(&mut self, place: Node<'_>) -> Flow<Option<Pid>> {
        if self.jobs.subshell_depth >= SUBSHELL_LIMIT {
            self.fail(
                place,
                format!("this recursion does not end: the limit is {SUBSHELL_LIMIT} subshells within each other"),
            );
            return Err(Stop::Aborted);
        }
        system::fork().map_err(|error| self.fail(place, format!("cannot start a process: {}", error.desc())))
    }

    fn be_subshell(&mut self, run: impl FnOnce(&mut Self) -> Flow) -> ! {
        redirect::forget_saved();
        if run(self) == Err(Stop::Failed) {
            self.status = 1;
        }
        system::exit(self.status)
    }
}
