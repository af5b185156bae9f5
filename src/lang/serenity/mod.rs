//! The language of the SerenityOS Shell.

mod checks;
mod escapes;
mod immediates;
mod tokens;

pub(crate) use checks::check;
pub(crate) use {escapes::quoted_escape, immediates::Immediate};

use crate::glue::{Commands, Session, include_grammar};

include_grammar!("serenity");

/// Builds the nodes of `text`.
pub(crate) fn parse(text: &str, session: &mut Session) {
    let mut lexer = tokens::Lexer::new(text, session);
    grammar::Rule::drive(&mut lexer);
    lexer.report_unread_heredocs();
}
