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

mod blocks;
pub(crate) mod builtins;
mod checks;
mod expansion;
mod tokens;
mod value;
mod words;

pub use expansion::{Environment, expand};

use super::grammars::kakoune as grammar;
use crate::glue::{Session, TokenSource};

/// Builds the nodes of `text`, and of the code in its strings.
pub(crate) fn parse(text: &str, session: &mut Session) {
    tokens::Lexer::new(text, tokens::Purpose::Check, &mut Default::default(), session).drive();
}
