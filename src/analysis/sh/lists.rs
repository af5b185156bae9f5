//! Reads `grammars/sh.commands`, which lists commands, options and variables by what they have in common.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

use crate::order::Order;

const FILE: &str = include_str!("../../../grammars/sh.commands");

/// The text of each entry, by the first word of its name and the rest of that name.
static ENTRIES: LazyLock<HashMap<(&str, &str), &str>> = LazyLock::new(|| {
    let mut entries = HashMap::new();
    let mut rest = FILE;
    while !rest.is_empty() {
        let mut line_ends = rest.match_indices('\n').map(|(offset, _)| offset + 1);
        let (entry, later) = rest.split_at(line_ends.find(|&end| !rest[end..].starts_with(' ')).unwrap_or(rest.len()));
        if let Some((name, words)) = entry.split_once(':').filter(|_| !entry.starts_with('#')) {
            entries.insert(key(name), words);
        }
        rest = later;
    }
    entries
});

fn key(name: &str) -> (&str, &str) {
    name.split_once(' ').unwrap_or((name, ""))
}

/// One entry of the file, to be kept in a `static`.
pub(crate) struct List {
    name: &'static str,
    sorted: OnceLock<Vec<&'static str>>,
}

impl List {
    pub(crate) const fn named(name: &'static str) -> Self {
        Self { name, sorted: OnceLock::new() }
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        let sorted = self.sorted.get_or_init(|| {
            let entry = ENTRIES.get(&key(self.name));
            debug_assert!(entry.is_some(), "sh.commands has no entry `{}`", self.name);
            let mut words = Vec::from_iter(entry.into_iter().flat_map(|words| words.split_ascii_whitespace()));
            words.order();
            words
        });
        sorted.binary_search(&word).is_ok()
    }
}

/// Whether the entry of `command` in a table of options, such as `valued` or `posix`, has `letter`.
pub(crate) fn has_option(table: &str, command: &str, letter: char) -> bool {
    ENTRIES.get(&(table, command)).is_some_and(|letters| letters.contains(letter))
}

pub(crate) static DECLARATIONS: List = List::named("declarations");
pub(crate) static KNOWN_VARIABLES: List = List::named("known variables");
pub(crate) static CODE_VARIABLES: List = List::named("code variables");
