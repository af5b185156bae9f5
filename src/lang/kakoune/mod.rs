//! Kakoune's command language: what its words expand to.
//!
//! ```
//! use shlingo::kakoune::{Environment, expand};
//!
//! struct Editor;
//!
//! impl Environment for Editor {
//!     fn option(&mut self, name: &str) -> Option<Vec<String>> {
//!         (name == "path").then(|| vec!["./".to_owned(), "/usr/include".to_owned()])
//!     }
//! }
//!
//! let commands = expand(r#"echo %opt{path} "in %opt{path}""#, &mut Editor)?;
//! assert_eq!(commands, [["echo", "./", "/usr/include", "in ./ /usr/include"]]);
//! # Ok::<(), Box<shlingo::Diagnostic>>(())
//! ```

pub(crate) mod arguments;
mod blocks;
mod bodies;
pub(crate) mod builtins;
mod expansion;
pub(crate) mod notations;
mod slips;
mod tokens;
mod value;
mod words;

use std::collections::HashSet;

pub use expansion::{Environment, expand};
pub(crate) use slips::move_errors_to_slips;

use super::grammars::kakoune as grammar;
use crate::glue::{Session, TokenSource};
use crate::syntax::Parse;

/// Builds the nodes of `text`, and of the code in its strings.
pub(crate) fn parse(text: &str, session: &mut Session) {
    tokens::Lexer::new(text, tokens::Purpose::Check, &mut Default::default(), session).drive();
}

/// Parses commands that a script puts together as it runs. `hidden` names the built-in commands that it has replaced.
pub(crate) fn parse_fragment(text: &str, mut hidden: HashSet<String>) -> Parse {
    let mut session = Session::new(text.len());
    tokens::Lexer::new(text, tokens::Purpose::Check, &mut hidden, &mut session).drive();
    session.builder.finish(text.to_owned())
}
