//! Runs a function or a program for the prompt's own use, in a copy of the shell, and takes its output.

use std::io::{PipeReader, Read};
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::{Signal, killpg};
use nix::unistd::{Pid, setpgid};

use crate::interpreter::command::Call;
use crate::interpreter::process::{self, Redirect, Redirected, Target};
use crate::interpreter::value::Bytes;
use crate::interpreter::{Flow, Script, Shell, Stop};

/// How long a completer may take. Ctrl-C cannot end it, as the editor has the keyboard meanwhile.
const PATIENCE: Duration = Duration::from_secs(3);

const MOST_OUTPUT: usize = 1 << 20;

impl Shell {
    /// What the command `words` prints. The status of the shell stays as it is.
    pub(super) fn output_of(&mut self, words: &[Bytes]) -> Bytes {
        let Ok((child, reader)) = self.start_asking(words, Self::call) else { return Bytes::new() };
        let (output, is_whole) = read(reader, None);
        self.jobs.finish_capture(child, !is_whole);
        process::clear_interrupt();
        output
    }

    /// What `run` prints for `words` in a short time, with no input and with its errors unseen.
    pub(super) fn answer_of(&mut self, words: &[Bytes], run: fn(&mut Self, Call<'_>) -> Flow) -> Bytes {
        let started = self.start_asking(words, |shell, call| {
            _ = setpgid(Pid::this(), Pid::this());
            let mut redirected = Redirected::default();
            for descriptor in [0, 2] {
                let target = Target::File { path: b"/dev/null".to_vec(), reads: true, writes: true, appends: false };
                redirected.apply(&Redirect { descriptor, target }).map_err(|_| Stop::Failed)?;
            }
            run(shell, call)
        });
        let Ok((child, reader)) = started else { return Bytes::new() };
        let (output, is_whole) = read(reader, Some(Instant::now() + PATIENCE));
        if !is_whole {
            _ = killpg(child, Signal::SIGKILL);
        }
        self.jobs.finish_capture(child, true);
        output
    }

    fn start_asking(
        &mut self,
        words: &[Bytes],
        run: impl FnOnce(&mut Self, Call<'_>) -> Flow,
    ) -> Flow<(Pid, PipeReader)> {
        // Errors need a place to point at.
        let script = Script::from_bytes(super::NAME, words[0].clone());
        let place = script.tree.root();
        self.within(&script, place, |shell| {
            shell.start_capture(place, |shell| run(shell, Call { words, place, is_final: true }))
        })
    }
}

/// Reads up to the end, the deadline or the limit, and tells whether it was the end.
fn read(mut reader: PipeReader, deadline: Option<Instant>) -> (Bytes, bool) {
    let (mut output, mut block) = (Bytes::new(), [0; 4096]);
    while output.len() < MOST_OUTPUT && !process::was_interrupted() {
        let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        let timeout = left.and_then(|left| left.try_into().ok()).unwrap_or(PollTimeout::NONE);
        match poll(&mut [PollFd::new(reader.as_fd(), PollFlags::POLLIN)], timeout) {
            Err(Errno::EINTR) => continue,
            Ok(0) | Err(_) => break,
            Ok(_) => {}
        }
        match reader.read(&mut block) {
            Ok(0) | Err(_) => return (output, true),
            Ok(count) => output.extend(&block[..count]),
        }
    }
    (output, false)
}
