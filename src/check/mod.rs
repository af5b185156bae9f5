//! Checking: parsing, then the rules. `docs/rules.md` says how to write a rule.

mod add_ignores;
mod catalogue;
mod checker;
mod engine;
mod findings;
mod fix;
mod plan;
mod rule;
mod rules;
mod saving;
mod selection;
mod selector;
mod silences;
mod syntax_examples;

use std::path::Path;
use std::sync::LazyLock;

pub(crate) use self::add_ignores::add_ignores;
pub(crate) use self::catalogue::{Entry, Example};
pub(crate) use self::checker::{Checked, Checker};
pub(crate) use self::engine::{Together, breaks_the_tree};
pub(crate) use self::fix::{Fixed, Fixer};
pub(crate) use self::rule::Group;
pub(crate) use self::rules::kakoune::Summary;
pub(crate) use self::selection::{Choice, Selection};
pub(crate) use self::selector::Selector;
use crate::analysis::NoSources;
use crate::lang::{Language, Options, parse_with};
use crate::syntax::Parse;

/// Parses `text` and gives the findings of `shlingo check`: those of [`parse_with`] and of the default rules, without
/// any that a comment such as `shlingo: ignore CODE` silences. Nothing in the text is run, and no file is read.
pub fn check(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    static DEFAULT: LazyLock<Selection> = LazyLock::new(Selection::default);
    let checker = Checker { language, options, selection: &DEFAULT, path: None, sources: &NoSources };
    let mut checked = checker.check(text.into());
    checked.finish_alone(Path::new(""), &DEFAULT);
    checked.parse
}

/// What the parser finds and what is wrong with how the file was saved, whatever the comments say.
pub(crate) fn without_exceptions(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let mut parse = parse_with(language, text, options);
    if language == Language::Serenity {
        crate::lang::serenity::point_at_slip(&mut parse);
    }
    if !language.is_data() {
        saving::check(&mut parse);
    }
    parse
}
