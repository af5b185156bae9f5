//! Pepper's patterns and syntax definitions: matching with them, and tokenizing text.
//!
//! ```
//! use shlingo::TokenKind;
//! use shlingo::pepper::{Dialect, LineState, Pattern, Syntax};
//!
//! let number = Pattern::new("%d{%d}", Dialect::Classic)?;
//! assert_eq!(number.find_iter("80 by 24").collect::<Vec<_>>(), [0..2, 6..8]);
//!
//! let syntax = &Syntax::read("syntax '**/*.c'\nsyntax comments '/*{!(*/).$}'", Dialect::Modern)?[0];
//! let mut tokens = Vec::new();
//! let state = syntax.tokenize_line("a /* open", LineState::default(), &mut tokens);
//! // An editor keeps each line's state, and tokenizes again from the line that changed.
//! tokens.clear();
//! syntax.tokenize_line("shut */ b", state, &mut tokens);
//! assert_eq!((tokens[0].kind, tokens[0].range.clone()), (TokenKind::Comment, 0..7));
//! # Ok::<(), Box<shlingo::Diagnostic>>(())
//! ```

mod characters;
mod checks;
mod compile;
mod globs;
mod machine;
mod pattern;
mod strings;
mod subpattern;
mod syntax;
mod tokens;

pub use pattern::Pattern;
pub use syntax::{LineState, Syntax};

use super::grammars::pepper as grammar;
use crate::glue::{Session, TokenSource, traced_pairs};

/// A version of Pepper, with its patterns and its form of definitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Pepper of December 2020, whose definitions are calls of `syntax.rules` in Lua.
    Classic,
    /// Pepper 0.31, whose definitions are `syntax` commands. Its patterns also have `|`, `^`, `%b` and `%t`.
    Modern,
}

impl Dialect {
    /// The dialect that the first token of a definition suggests.
    fn of_text(text: &str, session: &mut Session) -> Self {
        let opening = traced_pairs(&grammar::PEPPER, grammar::rule::LUA_START, text, session.trace.as_mut());
        if opening.is_empty() { Self::Modern } else { Self::Classic }
    }
}

/// Builds the nodes of `text`.
pub(crate) fn parse(text: &str, dialect: Option<Dialect>, session: &mut Session) {
    definitions(text, dialect, session).iter().for_each(|definition| globs::check(definition, session));
}

/// Builds the nodes of `text`, and gives what it defines. A definition can be used whatever its glob is.
fn definitions(text: &str, dialect: Option<Dialect>, session: &mut Session) -> Vec<tokens::Definition> {
    let dialect = dialect.unwrap_or_else(|| Dialect::of_text(text, session));
    let mut lexer = tokens::Lexer::new(text, dialect, session);
    lexer.drive();
    lexer.definitions
}
