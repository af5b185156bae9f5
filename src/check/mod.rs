//! Checking: parsing, then what holds for a file as a whole.

mod engine;
mod findings;
mod ignore;
mod plan;
mod rule;
mod rules;
mod saving;
mod selection;

use std::path::Path;
use std::sync::LazyLock;

use self::engine::Together;
use self::selection::Selection;
use crate::analysis::Script;
use crate::lang::{Language, Options, parse_with};
use crate::syntax::Parse;

/// Parses `text` and gives the findings of `shlingo check`: those of [`parse_with`], and those about how the file
/// was saved, without any that a `shlingo: ignore CODE` comment silences. Nothing in the text is run.
pub fn check(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let mut parse = without_exceptions(language, text, options);
    static DEFAULT: LazyLock<Selection> = LazyLock::new(Selection::default);
    let (found, summary) = engine::run(Script::alone(parse.tree.root(), language), &parse.diagnostics, &DEFAULT);
    parse.diagnostics.extend(found);
    if let Some(summary) = &summary {
        parse.diagnostics.extend(Together::new(&[(Path::new(""), summary)], false).findings(summary, &DEFAULT));
    }
    ignore::apply(&mut parse);
    parse.diagnostics.sort_by_key(|diagnostic| diagnostic.range.start);
    parse
}

/// The same, whatever the comments say.
pub(crate) fn without_exceptions(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let mut parse = parse_with(language, text, options);
    if !language.is_data() {
        saving::check(&mut parse);
    }
    parse
}
