//! The system calls that Rust cannot prove safe. The interpreter has one thread, which all of them rely on.
#![allow(unsafe_code, reason = "process control")]

use std::io;
use std::os::fd::{AsRawFd, FromRawFd, IntoRawFd, OwnedFd, RawFd};
use std::sync::atomic::{AtomicBool, Ordering};

use nix::errno::Errno;
use nix::libc;
use nix::sys::signal::{SaFlags, SigAction, SigHandler, SigSet, Signal, sigaction};
use nix::unistd::{ForkResult, Pid};

/// The shell keeps its own descriptors from here on, out of the way of those that scripts name.
const FIRST_PRIVATE: RawFd = 100;

/// What a shell with job control must not be stopped or ended by.
const TERMINAL_SIGNALS: [Signal; 4] = [Signal::SIGQUIT, Signal::SIGTSTP, Signal::SIGTTIN, Signal::SIGTTOU];

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(super) fn fork() -> nix::Result<Option<Pid>> {
    // SAFETY: with one thread, no lock can be held by a thread that the child lacks.
    Ok(match unsafe { nix::unistd::fork() }? {
        ForkResult::Parent { child } => Some(child),
        ForkResult::Child => None,
    })
}

/// Ends a child without running what belongs to the parent.
pub(super) fn exit(status: u8) -> ! {
    // SAFETY: it has no precondition.
    unsafe { libc::_exit(status.into()) }
}

fn handle(signal: Signal, handler: SigHandler) {
    // SAFETY: the only handler that is ever installed stores to an atomic.
    _ = unsafe { sigaction(signal, &SigAction::new(handler, SaFlags::empty(), SigSet::empty())) };
}

/// Rust ignores SIGPIPE, and a subshell that writes to a closed pipe would never end.
pub(in crate::interpreter) fn restore_sigpipe() {
    handle(Signal::SIGPIPE, SigHandler::SigDfl);
    handle(Signal::SIGCHLD, SigHandler::SigDfl);
}

pub(super) fn survive_terminal_signals() {
    extern "C" fn note_interrupt(_: libc::c_int) {
        IS_INTERRUPTED.store(true, Ordering::Relaxed);
    }
    handle(Signal::SIGINT, SigHandler::Handler(note_interrupt));
    TERMINAL_SIGNALS.into_iter().for_each(|signal| handle(signal, SigHandler::SigIgn));
}

/// A process that cannot be resumed as a job goes on ignoring Ctrl-Z.
pub(super) fn obey_terminal_signals(may_stop: bool) {
    let signals =
        TERMINAL_SIGNALS.into_iter().chain([Signal::SIGINT]).filter(|&signal| may_stop || signal != Signal::SIGTSTP);
    signals.for_each(|signal| handle(signal, SigHandler::SigDfl));
}

/// A script's background job shares its process group, but is not what Ctrl-C is meant for.
pub(super) fn ignore_interrupts() {
    handle(Signal::SIGINT, SigHandler::SigIgn);
}

pub(in crate::interpreter) fn was_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

pub(in crate::interpreter) fn clear_interrupt() -> bool {
    IS_INTERRUPTED.swap(false, Ordering::Relaxed)
}

/// A private copy of `descriptor`, which programs do not inherit.
pub(super) fn set_aside(descriptor: RawFd) -> nix::Result<OwnedFd> {
    // SAFETY: the call fails on a descriptor that is not open, and nothing else owns the new one.
    unsafe {
        let copy = |lowest: RawFd| Errno::result(libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, lowest));
        // A low limit on open files may leave no room that far up.
        copy(FIRST_PRIVATE).or_else(|_| copy(10)).map(|copy| OwnedFd::from_raw_fd(copy))
    }
}

/// Neither end has a number that a script may have closed, and may use again.
pub(super) fn pipe() -> io::Result<(OwnedFd, OwnedFd)> {
    let (reader, writer) = io::pipe()?;
    Ok((set_aside(reader.as_raw_fd())?, set_aside(writer.as_raw_fd())?))
}

pub(super) fn duplicate(from: RawFd, to: RawFd) -> nix::Result<()> {
    // SAFETY: the numbers that scripts name belong to no Rust value; the shell's own lie above them.
    Errno::result(unsafe { libc::dup2(from, to) }).map(drop)
}

/// Gives `file` the number `to`, and lets programs inherit it.
pub(super) fn try_install(file: OwnedFd, to: RawFd) -> nix::Result<()> {
    if file.as_raw_fd() != to {
        return duplicate(file.as_raw_fd(), to);
    }
    // SAFETY: the descriptor is open, and from here on belongs to the script.
    Errno::result(unsafe { libc::fcntl(file.into_raw_fd(), libc::F_SETFD, 0) }).map(drop)
}

/// For a number that is known to be allowed.
pub(super) fn install(file: OwnedFd, to: RawFd) {
    _ = try_install(file, to);
}

pub(super) fn close(descriptor: RawFd) {
    // SAFETY: as for `duplicate`.
    unsafe { libc::close(descriptor) };
}

/// Whether a script may name `descriptor`.
pub(super) fn is_public(descriptor: RawFd) -> bool {
    descriptor < FIRST_PRIVATE
}
