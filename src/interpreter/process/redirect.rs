//! Redirections, which the shell makes in itself and then undoes.

use std::cell::RefCell;
use std::ffi::OsStr;
use std::fs::OpenOptions;
use std::os::fd::{OwnedFd, RawFd};
use std::os::unix::ffi::OsStrExt;

use nix::errno::Errno;

use super::{cause, system};
use crate::interpreter::value::{Bytes, quote};

pub(in crate::interpreter) struct Redirect {
    pub(in crate::interpreter) descriptor: RawFd,
    pub(in crate::interpreter) target: Target,
}

pub(in crate::interpreter) enum Target {
    File { path: Bytes, reads: bool, writes: bool, appends: bool },
    Descriptor(RawFd),
    Closed,
}

thread_local! {
    /// What each redirected descriptor was before, if it was open. Descriptors belong to the process, and so does this.
    static SAVED: RefCell<Vec<(RawFd, Option<OwnedFd>)>> = const { RefCell::new(Vec::new()) };
}

/// A subshell never undoes the redirections around it, and must not hold their pipes open.
pub(super) fn forget_saved() {
    SAVED.with_borrow_mut(Vec::clear);
}

/// The redirections of one command. Dropping it undoes them.
#[derive(Default)]
pub(in crate::interpreter) struct Redirected {
    count: usize,
}

impl Redirected {
    pub(in crate::interpreter) fn apply(
        &mut self,
        &Redirect { descriptor, ref target }: &Redirect,
    ) -> Result<(), String> {
        let unusable = |number: RawFd, error: Errno| format!("cannot use descriptor {number}: {}", error.desc());
        let named = if let Target::Descriptor(source) = *target { descriptor.max(source) } else { descriptor };
        if !system::is_public(named) {
            return Err(format!("descriptor {named} is too high: the highest is 99"));
        }
        let before = match system::set_aside(descriptor) {
            Err(Errno::EBADF) => None,
            copy => Some(copy.map_err(|error| unusable(descriptor, error))?),
        };
        SAVED.with_borrow_mut(|saved| saved.push((descriptor, before)));
        self.count += 1;
        match *target {
            Target::File { ref path, reads, writes, appends } => {
                let mut options = OpenOptions::new();
                options.read(reads).write(writes).create(writes).append(appends).truncate(writes && !reads && !appends);
                let file = options.open(OsStr::from_bytes(path));
                let file = file.map_err(|error| format!("cannot open {}: {}", quote(path), cause(&error)))?;
                system::try_install(file.into(), descriptor).map_err(|error| unusable(descriptor, error))
            }
            Target::Descriptor(source) => {
                system::duplicate(source, descriptor).map_err(|error| unusable(source, error))
            }
            Target::Closed => {
                system::close(descriptor);
                Ok(())
            }
        }
    }

    pub(in crate::interpreter) fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Leaves the redirections in force.
    pub(in crate::interpreter) fn keep(mut self) {
        SAVED.with_borrow_mut(|saved| saved.truncate(saved.len() - std::mem::take(&mut self.count)));
    }
}

impl Drop for Redirected {
    fn drop(&mut self) {
        for _ in 0..self.count {
            match SAVED.with_borrow_mut(Vec::pop) {
                Some((descriptor, Some(before))) => system::install(before, descriptor),
                Some((descriptor, None)) => system::close(descriptor),
                None => {}
            }
        }
    }
}
