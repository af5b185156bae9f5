//! What the word before the cursor could become.

use std::path::{Path, PathBuf};

use nix::unistd::{AccessFlags, access};

use crate::interpreter::value::escape;
use crate::interpreter::{Shell, builtins};
use crate::lang::serenity::{BUILTINS, Immediate, builtin};
use crate::order::ordered_set;
use crate::render::{is_unprintable, printable};
use crate::syntax::{Kind, Node};
use crate::{Language, parse};

pub(super) struct Suggestion {
    /// The value of the whole word.
    pub(super) value: String,
    pub(super) listed: String,
    /// What is written after the word.
    pub(super) end: String,
    /// Whether the value is written as it is, without escapes.
    pub(super) is_code: bool,
}

impl Suggestion {
    fn word(value: impl Into<String>) -> Self {
        let value = value.into();
        Self { listed: value.clone(), value, end: " ".to_owned(), is_code: false }
    }

    /// A tilde that was `typed` stays one.
    fn written(&self, typed: &str) -> String {
        let escaped = |text: &str| String::from_utf8_lossy(&escape(text.as_bytes())).into_owned();
        let word = match self.value.strip_prefix('~').filter(|_| typed.starts_with('~')) {
            _ if self.is_code => self.value.clone(),
            Some(rest) => format!("~{}", escaped(rest)),
            None => escaped(&self.value),
        };
        word + &self.end
    }
}

impl Shell {
    /// Where the last word of `typed` starts, and each way to finish it: as it is listed, and as it is written.
    pub(super) fn complete(&mut self, typed: &str) -> (usize, Vec<(String, String)>) {
        let (start, found) = self.suggest(typed, 0);
        let safe = found.iter().filter(|it| !it.value.contains(is_unprintable) && !it.end.contains(is_unprintable));
        (start, ordered_set(safe.map(|it| (printable(&it.listed).into_owned(), it.written(&typed[start..])))))
    }

    /// Nothing of `typed` is expanded or run. `proxies` is how many completers have handed it on.
    pub(super) fn suggest(&mut self, typed: &str, proxies: usize) -> (usize, Vec<Suggestion>) {
        // One more letter makes sure that there is a word, and shows what it would be part of.
        let tree = parse(Language::Serenity, format!("{typed}x")).tree;
        let Some(leaf) = tree.root().leaf_at(typed.len()) else { return (0, Vec::new()) };
        if let Some(parent) = leaf.parent().filter(|_| leaf.kind() == Kind::Name) {
            return (leaf.range().start, self.names_starting(parent.kind(), &typed[leaf.range().start..]));
        }
        let word = leaf.ancestors().find(|node| node.kind() == Kind::Word);
        let Some((word, mut start)) = word.and_then(|word| Some((word, plain_value(word)?))) else {
            return (0, Vec::new());
        };
        start.pop();
        let command = word.parent().filter(|parent| parent.kind() == Kind::Command);
        let before =
            command.into_iter().flat_map(|command| command.children_of(Kind::Word)).take_while(|it| *it != word);
        let mut words: Vec<_> =
            before.map(|word| plain_value(word).unwrap_or_else(|| word.text().to_owned())).collect();
        words.push(start.clone());
        let mut found = match &words[..] {
            [_] if command.is_some() && !start.contains('/') => self.commands_starting(&start),
            _ => self.ask_completer(&words, proxies),
        };
        if let Some(signature) = builtin(words[0].as_bytes()).filter(|_| found.is_empty()) {
            found.extend(builtins::options_starting(signature, &start).map(|(spelling, option)| Suggestion {
                listed: format!("{spelling}  {}", option.help),
                ..Suggestion::word(spelling)
            }));
        }
        if found.is_empty() {
            found = self.files_starting(&start);
        }
        (word.range().start, found)
    }

    /// The variables or the immediate functions, whichever a node of the kind `parent` names.
    fn names_starting(&self, parent: Kind, start: &str) -> Vec<Suggestion> {
        match parent {
            Kind::Expansion => {
                Immediate::names().filter(|name| name.starts_with(start)).map(Suggestion::word).collect()
            }
            Kind::Parameter => {
                let exported = self.variables.environment.keys().map(Vec::as_slice);
                let locals = self.variables.locals().into_iter().map(|(name, _)| name);
                let names = locals.chain(exported).map(String::from_utf8_lossy);
                let names = names.filter(|name| name.starts_with(start));
                names.map(|name| Suggestion { end: String::new(), ..Suggestion::word(name) }).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn commands_starting(&self, start: &str) -> Vec<Suggestion> {
        let defined = self.functions.keys().chain(self.aliases.keys()).map(|name| String::from_utf8_lossy(name));
        let own = defined.chain(BUILTINS.iter().map(|builtin| builtin.name.as_str().into()));
        let folders = self.program_folders();
        let programs =
            folders.iter().flat_map(|folder| names_in(folder, start).filter(|it| is_program(&folder.join(it))));
        own.filter(|name| name.starts_with(start)).map(Suggestion::word).chain(programs.map(Suggestion::word)).collect()
    }

    fn files_starting(&self, start: &str) -> Vec<Suggestion> {
        let (folder, name) = start.split_at(start.rfind('/').map_or(0, |slash| slash + 1));
        let mut found = paths_starting(&self.folder_named(folder), name, false);
        found.iter_mut().for_each(|path| path.value.insert_str(0, folder));
        found
    }

    pub(super) fn folder_named(&self, written: &str) -> PathBuf {
        match written.strip_prefix("~/") {
            Some(inside) => Path::new(&self.variable("HOME").unwrap_or_default()).join(inside),
            None => Path::new(".").join(written),
        }
    }
}

/// The paths from `base` that `start` could become.
pub(super) fn paths_starting(base: &Path, start: &str, only_programs: bool) -> Vec<Suggestion> {
    let (written, name) = start.split_at(start.rfind('/').map_or(0, |slash| slash + 1));
    let folder = base.join(written);
    let found = names_in(&folder, name).filter_map(|name| {
        let (path, mut found) = (folder.join(&name), Suggestion::word(name));
        found.value.insert_str(0, written);
        if path.is_dir() {
            found.listed.push('/');
            found.end = "/".to_owned();
        }
        (!only_programs || path.is_dir() || is_program(&path)).then_some(found)
    });
    found.collect()
}

fn is_program(path: &Path) -> bool {
    access(path, AccessFlags::X_OK).is_ok() && path.is_file()
}

fn names_in(folder: &Path, start: &str) -> impl Iterator<Item = String> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    names.filter(move |name| name.starts_with(start) && (!start.is_empty() || !name.starts_with('.')))
}

/// The value of a word that has no expansion in it.
fn plain_value(word: Node<'_>) -> Option<String> {
    let pieces = word.leaves().map(|leaf| match leaf.kind() {
        Kind::Text | Kind::Tilde => Some(leaf.text()),
        Kind::Escape => Some(&leaf.text()[1..]),
        Kind::Delimiter if matches!(leaf.text(), "'" | "\"" | "\"\"" | "''") => Some(""),
        _ => None,
    });
    pieces.collect()
}
