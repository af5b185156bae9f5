//! Checking: parsing, then the rules. `docs/rules.md` says how to write a rule.

mod add_ignores;
mod catalogue;
mod checker;
mod engine;
mod findings;
mod fix;
mod kakoune;
mod own_aliases;
mod plan;
mod rule;
mod rules;
mod saving;
mod selection;
mod selector;
mod silences;
mod slips;
mod syntax_examples;
mod zsh_branches;

use std::path::Path;

pub(crate) use self::add_ignores::add_ignores;
pub(crate) use self::catalogue::{Entry, Example};
pub(crate) use self::checker::{Checked, Checker};
pub(crate) use self::engine::{Together, breaks_the_tree};
pub(crate) use self::fix::{Fixed, Fixer, apply};
pub(crate) use self::rule::Group;
pub(crate) use self::rules::kakoune::Summary;
pub(crate) use self::selection::{Choice, Selection};
pub(crate) use self::selector::Selector;
use crate::analysis::NoSources;
use crate::lang::{self, Language, Options};
use crate::syntax::Parse;

/// Parses `text`. There is always a tree; what is wrong with the text is in the diagnostics beside it.
pub fn parse(language: Language, text: impl Into<String>) -> Parse {
    parse_with(language, text, &Options::default())
}

/// Like [`parse`], with aliases. The tree still holds the original text: the first token of an alias's value has
/// the alias's name as its text, and the others are empty.
pub fn parse_with(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let mut parse = lang::parse_with(language, text, options);
    if language == Language::Kakoune {
        parse.diagnostics.append(&mut kakoune::basic_findings(parse.tree.root()));
        parse.order_diagnostics();
    }
    parse
}

/// Parses `text` and gives the findings of `shlingo check`: those of [`parse_with`] and of the default rules, without
/// any that a comment such as `shlingo: ignore CODE` silences. Nothing in the text is run, and no file is read.
pub fn check(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let checker = Checker { language, options, selection: Selection::usual(), sources: &NoSources };
    let mut checked = checker.check(text.into());
    checked.finish_alone(Path::new(""), checker.selection);
    checked.parse
}

/// What the parser finds and what is wrong with how the file was saved, whatever the comments say.
pub(crate) fn without_exceptions(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let mut parse = lang::parse_with(language, text, options);
    match language {
        Language::Kakoune => lang::kakoune::move_errors_to_slips(&mut parse),
        Language::Serenity => lang::serenity::point_at_slip(&mut parse),
        _ => {}
    }
    if language.is_sh() && crate::analysis::payload::start(&parse).is_none() {
        slips::point_at_slips(&mut parse, language, options);
    }
    if !language.is_data() {
        saving::check(&mut parse);
    }
    parse
}
