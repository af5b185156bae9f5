//! The children of the shell: waiting for them, and sharing the terminal with them.

use std::os::fd::OwnedFd;

use nix::sys::signal::{Signal, killpg};
use nix::sys::termios::{SetArg, Termios, tcgetattr, tcsetattr};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::{Pid, getpgrp, getpid, setpgid, tcgetpgrp, tcsetpgrp};

use super::job::{Job, State};
use super::{system, tell};

/// How many jobs that have ended a script can still `wait` for.
const MOST_REMEMBERED: usize = 1000;

/// How many commands in the foreground signals have ended.
#[derive(Clone, Copy, Default)]
pub(in crate::interpreter) struct Signalled {
    pub(in crate::interpreter) interrupts: u64,
    pub(in crate::interpreter) others: u64,
}

struct Terminal {
    device: OwnedFd,
    modes: Termios,
    /// The process group that had it before the shell.
    previous_owner: Pid,
}

#[derive(Default)]
pub(in crate::interpreter) struct Jobs {
    /// Those in the background or stopped, the latest last.
    pub(in crate::interpreter) table: Vec<Job>,
    /// Those of the parent shell, so that `jobs | wc` has something to list.
    pub(in crate::interpreter) inherited: Vec<Job>,
    /// Disowned processes, which must still be reaped.
    strays: Vec<Pid>,
    terminal: Option<Terminal>,
    pub(in crate::interpreter) signalled: Signalled,
    pub(super) subshell_depth: usize,
}

impl Jobs {
    /// Turns job control on, if standard input is the controlling terminal.
    pub(in crate::interpreter) fn take_terminal(&mut self) {
        let Ok(device) = system::set_aside(0) else { return };
        // A shell that was started in the background waits to be brought forward.
        while tcgetpgrp(&device).is_ok_and(|owner| owner != getpgrp()) && killpg(getpgrp(), Signal::SIGTTIN).is_ok() {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        system::survive_terminal_signals();
        let (Ok(previous_owner), Ok(modes)) = (tcgetpgrp(&device), tcgetattr(&device)) else { return };
        _ = setpgid(getpid(), getpid());
        _ = tcsetpgrp(&device, getpgrp());
        self.terminal = Some(Terminal { device, modes, previous_owner });
    }

    /// Hangs up on the jobs that are left, and hands the terminal back.
    pub(in crate::interpreter) fn release_terminal(&mut self) {
        let Some(terminal) = self.terminal.take() else { return };
        self.hang_up();
        _ = tcsetpgrp(&terminal.device, terminal.previous_owner);
    }

    pub(in crate::interpreter) fn has_terminal(&self) -> bool {
        self.terminal.is_some()
    }

    /// Makes a new child part of `job`. Its parent does the same, as either may come first.
    pub(super) fn enter_job(&mut self, job: &Job, is_background: bool) {
        if let Some(terminal) = &self.terminal {
            _ = setpgid(getpid(), job.group.unwrap_or(getpid()));
            if !is_background {
                _ = tcsetpgrp(&terminal.device, getpgrp());
            }
            system::obey_terminal_signals(true);
        } else if is_background {
            system::ignore_interrupts();
        }
        self.start_afresh();
    }

    /// The child of `$( )` stays in the shell's process group.
    pub(super) fn enter_capture(&mut self) {
        if self.terminal.is_some() {
            system::obey_terminal_signals(false);
        }
        self.start_afresh();
    }

    fn start_afresh(&mut self) {
        let inherited = std::mem::take(&mut self.table);
        *self = Self { subshell_depth: self.subshell_depth + 1, inherited, ..Self::default() };
    }

    /// For `exec`, whose program must not inherit the signals that the prompt ignores.
    pub(in crate::interpreter) fn with_default_signals<T>(has_terminal: bool, run: impl FnOnce() -> T) -> T {
        has_terminal.then(|| system::obey_terminal_signals(true));
        let result = run();
        has_terminal.then(system::survive_terminal_signals);
        result
    }

    pub(super) fn add_process(&self, job: &mut Job, child: Pid) {
        if self.terminal.is_some() {
            _ = setpgid(child, *job.group.get_or_insert(child));
        }
        job.processes.push((child, State::Running));
    }

    fn add_to_table(&mut self, mut job: Job) -> &Job {
        if self.table.len() >= MOST_REMEMBERED
            && let Some(oldest) = self.table.iter().position(Job::has_ended)
        {
            self.table.remove(oldest);
        }
        if job.number == 0 {
            job.number = self.table.iter().map(|job| job.number).max().unwrap_or(0) + 1;
        }
        self.table.push(job);
        &self.table[self.table.len() - 1]
    }

    pub(super) fn put_in_background(&mut self, job: Job) -> u8 {
        if let (Some(group), job) = (job.group, self.add_to_table(job)) {
            tell(&format!("[{}] {group}", job.number));
        }
        0
    }

    /// Waits until `job` has ended or is stopped, and gives its status.
    pub(in crate::interpreter) fn wait_in_foreground(&mut self, mut job: Job) -> u8 {
        if let (Some(terminal), Some(group)) = (&self.terminal, job.group) {
            job.modes.take().inspect(|modes| _ = tcsetattr(&terminal.device, SetArg::TCSADRAIN, modes));
            _ = tcsetpgrp(&terminal.device, group);
        }
        if job.number > 0 {
            job.resume();
        }
        while job.is_running() {
            job.update(if self.terminal.is_some() { WaitPidFlag::WUNTRACED } else { WaitPidFlag::empty() });
        }
        let (state, status) = (job.state(), job.status());
        if let Some(terminal) = &mut self.terminal {
            _ = tcsetpgrp(&terminal.device, getpgrp());
            job.modes = tcgetattr(&terminal.device).ok();
            match (state, &job.modes) {
                // It may have been `stty`.
                (State::Exited(_), Some(modes)) => terminal.modes = modes.clone(),
                _ => _ = tcsetattr(&terminal.device, SetArg::TCSADRAIN, &terminal.modes),
            }
            if !matches!(state, State::Exited(_) | State::Killed(Signal::SIGPIPE)) {
                tell("");
            }
        }
        match state {
            State::Killed(Signal::SIGINT) => self.signalled.interrupts += 1,
            State::Killed(_) | State::Stopped(_) => self.signalled.others += 1,
            _ => {}
        }
        match state {
            State::Stopped(_) => tell(&self.add_to_table(job).describe()),
            State::Killed(signal) if !matches!(signal, Signal::SIGINT | Signal::SIGPIPE) => {
                tell(&format!("ended by {signal}"))
            }
            _ => {}
        }
        status
    }

    /// Waits for the child of `$( )`, whose output may be `is_unwanted` by now.
    pub(in crate::interpreter) fn finish_capture(&mut self, child: Pid, is_unwanted: bool) -> u8 {
        let mut job = Job { processes: vec![(child, State::Running)], ..Job::new("") };
        if is_unwanted {
            _ = job.signal(Some(Signal::SIGKILL));
        }
        job.update(WaitPidFlag::empty());
        job.status()
    }

    pub(in crate::interpreter) fn disown(&mut self, numbers: &[usize]) {
        let processes = self.table.extract_if(.., |job| numbers.contains(&job.number)).flat_map(|job| job.processes);
        let alive = processes.filter(|(_, state)| matches!(state, State::Running | State::Stopped(_)));
        self.strays.extend(alive.map(|(id, _)| id));
    }

    /// Hangs up on every job, and kills those that are still there a moment later.
    pub(in crate::interpreter) fn end_all(&mut self) {
        const GRACE: std::time::Duration = std::time::Duration::from_millis(10);
        self.hang_up();
        std::thread::sleep(GRACE);
        for mut job in self.table.drain(..).filter(|job| !job.has_ended()) {
            _ = job.signal(Some(Signal::SIGKILL));
            job.update(WaitPidFlag::empty());
        }
    }

    fn hang_up(&mut self) {
        for job in self.table.iter_mut().filter(|job| !job.has_ended()) {
            _ = job.signal(Some(Signal::SIGHUP));
            job.resume();
        }
    }

    /// Takes note of the children that have ended, so that none stays a zombie.
    #[inline]
    pub(in crate::interpreter) fn reap(&mut self) {
        for job in &mut self.table {
            job.update(WaitPidFlag::WNOHANG | WaitPidFlag::WUNTRACED | WaitPidFlag::WCONTINUED);
        }
        self.strays.retain(|&id| waitpid(id, Some(WaitPidFlag::WNOHANG)) == Ok(WaitStatus::StillAlive));
    }
}
