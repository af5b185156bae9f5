//! Tells whether text waits on standard input, without taking any: the next command of a git hook may need it.

use std::time::Duration;

/// How long a pipe may stay silent before it counts as one that was merely left open.
pub(crate) const PATIENCE: Duration = Duration::from_secs(1);

/// Waits for `patience` at most.
#[cfg(unix)]
pub(crate) fn has_text(patience: Duration) -> bool {
    use std::io::Seek;
    use std::os::fd::{AsFd, OwnedFd};
    use std::os::unix::fs::FileTypeExt;

    use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

    let is_readable = |file: &std::fs::File| {
        let mut watched = [PollFd::new(file.as_fd(), PollFlags::POLLIN)];
        _ = poll(&mut watched, PollTimeout::try_from(patience).unwrap_or(PollTimeout::ZERO));
        watched[0].revents().is_some_and(|events| events.contains(PollFlags::POLLIN))
    };
    let probe = || -> std::io::Result<bool> {
        let mut input = std::fs::File::from(std::io::stdin().as_fd().try_clone_to_owned()?);
        let metadata = input.metadata()?;
        Ok(match metadata.file_type() {
            kind if kind.is_file() => input.stream_position()? < metadata.len(),
            kind if kind.is_fifo() => is_readable(&input),
            // Node.js gives its children sockets, which are readable at their end too. Only `TcpStream` can peek.
            kind if kind.is_socket() => {
                is_readable(&input) && std::net::TcpStream::from(OwnedFd::from(input)).peek(&mut [0])? > 0
            }
            _ => false,
        })
    };
    probe().unwrap_or(false)
}

/// Without `poll`, the text is read into the buffer of standard input, where this process still finds it.
#[cfg(not(unix))]
pub(crate) fn has_text(patience: Duration) -> bool {
    use std::io::{BufRead, IsTerminal, stdin};

    if stdin().is_terminal() || patience < PATIENCE {
        return false;
    }
    let (sender, answer) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(stdin().lock().fill_buf().is_ok_and(|text| !text.is_empty())));
    answer.recv_timeout(patience).unwrap_or(false)
}
