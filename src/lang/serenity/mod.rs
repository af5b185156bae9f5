//! The language of the SerenityOS Shell.

mod builtins;
mod checks;
mod escapes;
mod immediates;
pub(crate) mod signature;
mod slips;
mod tokens;

pub(crate) use builtins::{BUILTINS, builtin};
pub(crate) use checks::check;
pub(crate) use slips::point_at_slip;
pub(crate) use {escapes::quoted_escape, immediates::Immediate};

use super::grammars::serenity as grammar;
use crate::glue::{Session, TokenSource};

/// Builds the nodes of `text`.
pub(crate) fn parse(text: &str, session: &mut Session) {
    let mut lexer = tokens::Lexer::new(text, session);
    lexer.drive();
    lexer.report_unread_heredocs();
}
