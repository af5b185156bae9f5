//! Checking: parsing, then what holds for a file as a whole.

mod ignore;
mod saving;

use crate::lang::{Language, Options, parse_with};
use crate::syntax::Parse;

/// Parses `text` and gives the findings of `shlingo check`: those of [`parse_with`], and those about how the file
/// was saved, without any that a `shlingo: ignore CODE` comment silences. Nothing in the text is run.
pub fn check(language: Language, text: impl Into<String>, options: &Options) -> Parse {
    let mut parse = without_exceptions(language, text, options);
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
