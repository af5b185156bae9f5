//! How a command ends.

use std::io;

use crate::render::stderr::tell;

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Clean,
    Findings,
    /// Wrong usage, or a file that cannot be read.
    Trouble,
}

/// Why a command cannot go on.
#[derive(Debug)]
pub(crate) enum Failure {
    Message(String),
    Output(io::Error),
    /// A bad pattern or definition, whose diagnostic has been printed.
    Shown,
}

impl Failure {
    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::Output(error.into())
    }
}

pub(crate) type Outcome<T = Status> = Result<T, Failure>;

/// Tells the user why something could not be done.
pub(crate) fn complain(message: &str) -> Status {
    tell(&format!("shlingo: {message}"));
    Status::Trouble
}
