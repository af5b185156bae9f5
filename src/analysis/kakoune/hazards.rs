//! Which of Kakoune's values may hold a blank or a quote, and so fall apart when they are split or parsed again.

use std::collections::HashMap;

use super::bundled::{built_in, bundled};
use super::names::{Shape, Space};
use super::outline::Outline;
use crate::lang::kakoune::builtins::builtins;

/// An option whose name ends in one of these words holds a path.
const PATH_WORDS: [&str; 7] = ["file", "path", "dir", "directory", "folder", "root", "filename"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Hazard {
    Path,
    /// What the user has selected, copied or typed.
    Text,
    /// A string option that starts out empty or with a blank in it. It may well be meant to be several words.
    Phrase,
}

/// What the declaration of an option tells.
pub(super) struct Declared {
    hazard: Option<Hazard>,
    is_list: bool,
}

pub(super) fn declared_options(outline: &Outline<'_>) -> HashMap<String, Declared> {
    // The paths that a script makes itself are plain.
    let makes_paths = outline.root.text().contains("mktemp");
    let declarations = outline.calls_of("declare-option").filter_map(|call| {
        let (name, kind) = (call.literal_of("new-option")?, call.literal_of("option-type")?);
        let values = || call.words_of("option-value").map(|word| &word.value);
        let is_path = !makes_paths && PATH_WORDS.contains(&name.rsplit('_').next()?)
            || values()
                .flat_map(|value| value.sources())
                .any(|(_, source)| builtins().set("path-value").contains(source));
        let has_blank = values().any(|value| value.text().contains(' '));
        // A list that starts out as plain words is taken to stay so.
        let is_list = kind == "str-list"
            && (values().next().is_none() || has_blank || values().any(|value| value.literal().is_none()) || is_path);
        let hazard = match kind {
            "str" | "str-list" if is_path => Some(Hazard::Path),
            "str" if has_blank || values().all(|value| value.text().is_empty()) => Some(Hazard::Phrase),
            "str-list" if has_blank => Some(Hazard::Text),
            _ => None,
        };
        Some((name.to_owned(), Declared { hazard, is_list }))
    });
    declarations.collect()
}

/// Whether `name` is an option of Kakoune or of its bundled scripts.
pub(crate) fn is_common_option(name: &str) -> bool {
    [built_in(), bundled()].iter().any(|names| names.get(Space::Option, name).is_some())
}

impl Outline<'_> {
    /// What may be in the value that `%val{}` calls `name`. Of the options, only those that this text declares count.
    pub(crate) fn hazard(&self, name: &str) -> Option<Hazard> {
        match name.strip_prefix("opt_") {
            Some(option) => self.options().get(option)?.hazard,
            None if builtins().set("path-value").contains(name) => Some(Hazard::Path),
            None => builtins().set("text-value").contains(name).then_some(Hazard::Text),
        }
    }

    /// Whether `name` is an option of Kakoune, of its bundled scripts or of this text.
    pub(crate) fn is_option(&self, name: &str) -> bool {
        self.options().contains_key(name) || is_common_option(name)
    }

    /// Whether the value `name` is a list whose items may hold blanks.
    pub(crate) fn is_list(&self, name: &str) -> bool {
        let Some(option) = name.strip_prefix("opt_") else { return builtins().set("list-value").contains(name) };
        match self.options().get(option) {
            Some(declared) => declared.is_list,
            None => option == "path" || bundled().get(Space::Option, option) == Some(&Shape::Option("str-list")),
        }
    }
}
