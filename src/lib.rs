//! Parses small languages exactly as their real programs do, onto one lossless tree.
//!
//! ```
//! use shlingo::{Language, view};
//!
//! let parse = shlingo::parse(Language::Posix, "if cd \"$(dirname \"$0\")\"; then make; fi");
//! assert!(parse.diagnostics.is_empty());
//!
//! let commands = parse.tree.root().descendants().filter_map(view::Command::cast);
//! let names: Vec<_> = commands.filter_map(|command| command.name()?.literal()).collect();
//! assert_eq!(names, ["cd", "dirname", "make"]);
//! ```
//!
//! Broken text gives a tree too, with diagnostics beside it:
//!
//! ```
//! use shlingo::{Code, Language};
//!
//! let text = "echo one\nif true; then\n";
//! let parse = shlingo::parse(Language::Yash, text);
//! assert_eq!(parse.tree.root().leaves().map(|leaf| leaf.text()).collect::<String>(), text);
//!
//! let error = &parse.diagnostics[0];
//! assert_eq!(error.code, Code::Unclosed);
//! assert_eq!(Language::Yash.lines(text).position(error.labels[0].range.start).line, 2);
//! ```

// Which helpers are used depends on the features; with all of them on, none may be dead.
#![cfg_attr(
    not(all(feature = "lsp", feature = "shell", feature = "workbench", unix)),
    allow(dead_code, unused_imports)
)]

mod order;
mod source;

mod syntax;

mod glue;

mod lang;

mod analysis;

mod check;
mod format;
mod highlight;
#[cfg(feature = "cli")]
mod render;

#[cfg(feature = "workbench")]
#[allow(dead_code, reason = "the build uses the rest")]
mod grammar_files;
#[cfg(feature = "cli")]
mod project;

#[cfg(all(feature = "shell", unix))]
mod interpreter;

#[cfg(feature = "lsp")]
mod lsp;
#[cfg(feature = "workbench")]
mod workbench;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use check::{check, parse, parse_with};
pub use format::{Style, format};
pub use highlight::highlight;
pub use lang::{Language, Options, UnknownLanguage, kakoune, pepper, substitute_aliases, termpose};
pub use source::{Lines, Position};
pub use syntax::{
    Code, DEPTH_LIMIT, Diagnostic, Fix, Kind, Label, Node, Parse, SIZE_LIMIT, Severity, Token, TokenKind, Tree, view,
};
