//! Termpose data: reading it, printing it, and with the `serde` feature, Rust values in it.
//!
//! ```
//! use shlingo::termpose::{Term, print, read};
//!
//! let terms = read("window size:(80 24)\ntitle \"a b\"\n")?;
//! assert_eq!(terms[1], Term::list([Term::atom("title"), Term::atom("a b")]));
//! assert_eq!(terms[1].range(), 20..31);
//! assert_eq!(read(&print(&terms, 80))?, terms);
//! # Ok::<(), Box<shlingo::Diagnostic>>(())
//! ```

mod data;
#[cfg(feature = "serde")]
mod deserialize;
#[cfg(feature = "serde")]
mod error;
mod indentation;
#[cfg(feature = "cli")]
mod json;
mod print;
#[cfg(feature = "serde")]
mod serialize;
mod term;
mod tokens;

pub use data::read;
pub(crate) use data::terms;
#[cfg(feature = "serde")]
pub use deserialize::from_str;
#[cfg(feature = "serde")]
pub use error::Error;
#[cfg(feature = "cli")]
pub(crate) use json::read_json;
pub use print::print;
#[cfg(feature = "serde")]
pub use serialize::to_string;
pub use term::Term;

use super::grammars::termpose as grammar;
use crate::glue::{Session, TokenSource};

/// The width that lines are kept within, unless the caller chooses another.
pub(crate) const USUAL_WIDTH: usize = 80;

/// Builds the nodes of `text`.
pub(crate) fn parse(text: &str, session: &mut Session) {
    tokens::Lexer::new(text, session).drive();
}
