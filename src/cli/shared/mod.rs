//! What the commands share. Nothing here knows of any command.

pub(super) mod diff;
pub(super) mod input;
mod interrupts;
pub(super) mod options;
mod outcome;
mod output;
pub(super) mod pipe;
pub(super) mod replace;
pub(super) mod report;
mod spool;
pub(super) mod stream;
pub(super) mod walk;

pub(super) use self::outcome::{Failure, Outcome, Status, complain};
pub(super) use self::output::{count, is_color_refused, stdout, stdout_has_color, write_text};
pub(super) use crate::render::stderr::tell;
