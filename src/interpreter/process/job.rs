//! The processes of one pipeline, and what has become of them.

use nix::errno::Errno;
use nix::sys::signal::{Signal, kill, killpg};
use nix::sys::termios::Termios;
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use super::system;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Running,
    Stopped(Signal),
    Exited(u8),
    Killed(Signal),
}

pub(in crate::interpreter) struct Job {
    pub(in crate::interpreter) number: usize,
    pub(in crate::interpreter) text: String,
    pub(super) processes: Vec<(Pid, State)>,
    /// Its process group, if it has one of its own.
    pub(super) group: Option<Pid>,
    /// The terminal's modes when it was stopped.
    pub(super) modes: Option<Termios>,
}

impl Job {
    pub(super) fn new(text: &str) -> Self {
        Self {
            number: 0,
            text: text.lines().next().unwrap_or_default().to_owned(),
            processes: Vec::new(),
            group: None,
            modes: None,
        }
    }

    pub(in crate::interpreter) fn process_ids(&self) -> impl Iterator<Item = Pid> {
        self.processes.iter().map(|&(id, _)| id)
    }

    pub(in crate::interpreter) fn is_running(&self) -> bool {
        self.state() == State::Running
    }

    pub(in crate::interpreter) fn has_ended(&self) -> bool {
        matches!(self.state(), State::Exited(_) | State::Killed(_))
    }

    /// That of the last stage, once all have ended.
    pub(super) fn state(&self) -> State {
        let states = || self.processes.iter().map(|&(_, state)| state);
        let (running, stopped) = (
            states().find(|&state| state == State::Running),
            states().find(|state| matches!(state, State::Stopped(_))),
        );
        running.or(stopped).or(states().next_back()).unwrap_or(State::Exited(1))
    }

    pub(in crate::interpreter) fn status(&self) -> u8 {
        match self.state() {
            State::Running => 0,
            State::Exited(status) => status,
            State::Stopped(signal) | State::Killed(signal) => 128 + signal as u8,
        }
    }

    pub(in crate::interpreter) fn process_group(&self) -> Pid {
        self.group.unwrap_or_else(nix::unistd::getpgrp)
    }

    pub(in crate::interpreter) fn describe(&self) -> String {
        self.describe_with("")
    }

    /// The line of `jobs`, with `numbers` before the state. A job that was stopped has `-` in place of `+`.
    pub(in crate::interpreter) fn describe_with(&self, numbers: &str) -> String {
        let sign = if matches!(self.state(), State::Stopped(_)) { '-' } else { '+' };
        let state = match self.state() {
            State::Running => "running".to_owned(),
            State::Stopped(_) => "stopped".to_owned(),
            State::Exited(0) => "done".to_owned(),
            State::Exited(status) => format!("exit {status}"),
            State::Killed(signal) => signal.to_string(),
        };
        format!("[{}] {sign} {numbers}{state} {}", self.number, self.text)
    }

    pub(in crate::interpreter) fn signal(&self, signal: Option<Signal>) -> nix::Result<()> {
        let mut alive = self.processes.iter().filter(|(_, state)| matches!(state, State::Running | State::Stopped(_)));
        self.group.map_or_else(|| alive.try_for_each(|&(id, _)| kill(id, signal)), |group| killpg(group, signal))
    }

    pub(in crate::interpreter) fn resume(&mut self) {
        _ = self.signal(Some(Signal::SIGCONT));
        self.processes
            .iter_mut()
            .filter(|(_, state)| matches!(state, State::Stopped(_)))
            .for_each(|(_, state)| *state = State::Running);
    }

    /// Takes note of what has become of its processes. Without `WNOHANG`, it waits for each that runs.
    pub(in crate::interpreter) fn update(&mut self, flags: WaitPidFlag) {
        for (id, state) in &mut self.processes {
            while *state == State::Running || matches!(state, State::Stopped(_)) && flags.contains(WaitPidFlag::WNOHANG)
            {
                *state = match waitpid(*id, Some(flags)) {
                    Ok(WaitStatus::Exited(_, status)) => State::Exited(status as u8),
                    Ok(WaitStatus::Signaled(_, signal, _)) => State::Killed(signal),
                    Ok(WaitStatus::Stopped(_, signal)) => State::Stopped(signal),
                    Ok(WaitStatus::Continued(_)) => State::Running,
                    Err(Errno::EINTR) if self.number == 0 || !system::was_interrupted() => continue,
                    Ok(_) | Err(Errno::EINTR) => break,
                    // A real-time signal, which has no name.
                    Err(_) => State::Exited(128),
                };
            }
        }
    }
}
