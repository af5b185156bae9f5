//! The languages, one folder each. Nothing here knows of files or terminals.

mod detect;
pub(crate) mod directive;
pub(crate) mod grammars;
pub mod kakoune;
mod language;
pub mod pepper;
mod plain;
pub(crate) mod serenity;
pub(crate) mod sh;
#[cfg(test)]
mod stepping;
pub mod termpose;

#[cfg(feature = "cli")]
pub(crate) use detect::{Detection, Guess};
pub use language::{Language, UnknownLanguage};

use crate::glue::{REPAIR_BUDGET, Session};
use crate::syntax::Parse;

/// What changes how a text is read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    aliases: sh::Aliases,
    pepper_dialect: Option<pepper::Dialect>,
}

impl Options {
    /// Defines an alias for yash and POSIX scripts, as `alias NAME=VALUE` would.
    #[must_use]
    pub fn alias(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.aliases.define(name.into(), value.into(), false);
        self
    }

    /// Defines an alias that yash substitutes for any word, as `alias -g NAME=VALUE` would.
    #[must_use]
    pub fn global_alias(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.aliases.define(name.into(), value.into(), true);
        self
    }

    /// Says which form a Pepper definition has. Otherwise its first token decides.
    #[must_use]
    pub fn pepper_dialect(mut self, dialect: pepper::Dialect) -> Self {
        self.pepper_dialect = Some(dialect);
        self
    }

    pub(crate) fn aliases_mut(&mut self) -> &mut sh::Aliases {
        &mut self.aliases
    }

    fn dialect(&self, language: Language) -> sh::Dialect<'_> {
        let aliases = Some(&self.aliases).filter(|aliases| !aliases.is_empty());
        sh::Dialect { shell: language, aliases }
    }
}

/// The tree of `text` and its errors of syntax. The public `parse` adds the findings of a few rules.
pub(crate) fn parse(language: Language, text: impl Into<String>) -> Parse {
    parse_with(language, text, &Options::default())
}

/// Like [`parse`], with aliases.
pub(crate) fn parse_with(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    parse_on_budget(language, text.into(), options, &mut { REPAIR_BUDGET })
}

/// For one of many parses, which together may take only `steps_left` steps to get over errors.
pub(crate) fn parse_on_budget(language: Language, text: String, options: &Options, steps_left: &mut usize) -> Parse {
    let mut session = Session::new(text.len());
    session.repair_budget = *steps_left;
    build(language, &text, options, &mut session);
    *steps_left = session.repair_budget;
    let mut parse = session.builder.finish(text);
    match language {
        _ if language.is_sh() => sh::check(&mut parse),
        Language::Serenity => serenity::check(&mut parse),
        _ => {}
    }
    parse
}

/// Leaves the nodes of `text` with the session's builder.
pub(crate) fn build(language: Language, text: &str, options: &Options, session: &mut Session) {
    match language {
        Language::Kakoune => kakoune::parse(text, session),
        Language::Serenity => serenity::parse(text, session),
        Language::Pepper => pepper::parse(text, options.pepper_dialect, session),
        Language::Termpose => termpose::parse(text, session),
        _ => match plain::Plain::of(language) {
            Some(plain) => plain.parse(text, session),
            None => _ = sh::parse(text, options.dialect(language), session),
        },
    }
}

/// The yash or POSIX script `text` after alias substitution. Other languages have no aliases, and stay as they are.
///
/// # Errors
/// The first error in the script.
pub fn substitute_aliases(language: Language, text: &str, options: &Options) -> Result<String, Box<crate::Diagnostic>> {
    if !language.is_sh() {
        return Ok(text.to_owned());
    }
    let mut session = Session::new(text.len());
    let substituted = sh::parse(text, options.dialect(language), &mut session);
    session.builder.finish(text.to_owned()).into_result()?;
    Ok(substituted.unwrap_or_else(|| text.to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parses_can_share_one_budget_and_still_find_an_error_once_it_is_spent() {
        let (mut steps_left, options) = (100_000, Options::default());
        let mut has_errors =
            |text: &str| parse_on_budget(Language::Bash, text.into(), &options, &mut steps_left).has_errors();
        assert!((0..100).all(|_| has_errors("$(for(($(if") && !has_errors("if a; then b; fi")));
        assert_eq!(steps_left, 0);
    }
}
