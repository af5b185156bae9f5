//! What the word before the cursor could become.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use nix::unistd::{AccessFlags, access};

use crate::interpreter::value::escape;
use crate::interpreter::{Shell, builtins};
use crate::render::is_unprintable;
use crate::syntax::{Kind, Node};
use crate::{Language, parse};

/// The names that the shell knew when the line was started.
pub(super) struct Vocabulary {
    commands: Vec<String>,
    variables: Vec<String>,
    program_folders: Vec<PathBuf>,
    home: PathBuf,
    asks_programs: bool,
}

impl Vocabulary {
    pub(super) fn of(shell: &Shell) -> Self {
        let text = |name: &[u8]| String::from_utf8_lossy(name).into_owned();
        let builtins = builtins::ALL.iter().map(|builtin| builtin.name.to_owned());
        Self {
            commands: shell
                .functions
                .keys()
                .chain(shell.aliases.keys())
                .map(|name| text(name))
                .chain(builtins)
                .collect(),
            variables: shell
                .variables
                .locals()
                .into_keys()
                .chain(shell.variables.environment.keys().map(Vec::as_slice))
                .map(text)
                .collect(),
            program_folders: shell.program_folders(),
            home: text(&shell.variables.string(b"HOME").unwrap_or_default()).into(),
            asks_programs: shell.options.invoke_program_for_autocomplete,
        }
    }

    /// Where the last word of `typed` starts, and each way to finish it: as it is listed, and as it is written.
    pub(super) fn complete(&self, typed: &str) -> (usize, BTreeSet<(String, String)>) {
        // One more letter makes sure that there is a word, and shows what it would be part of.
        let tree = parse(Language::Serenity, format!("{typed}x")).tree;
        let leaf = tree.root().leaf_at(typed.len());
        if let Some(name) = leaf.filter(|leaf| {
            leaf.kind() == Kind::Name && leaf.parent().is_some_and(|parent| parent.kind() == Kind::Parameter)
        }) {
            let names = self.variables.iter().filter(|known| known.starts_with(&typed[name.range().start..]));
            return (name.range().start, names.map(|name| (name.clone(), name.clone())).collect());
        }
        let word = leaf.and_then(|leaf| leaf.ancestors().find(|node| node.kind() == Kind::Word));
        let Some((word, mut start)) = word.and_then(|word| Some((word, plain_value(word)?))) else {
            return (0, BTreeSet::new());
        };
        start.pop();
        let command = word.parent().filter(|parent| parent.kind() == Kind::Command);
        let mut found = if command.and_then(|command| command.child(Kind::Word)) == Some(word) && !start.contains('/') {
            self.commands_starting(&start)
        } else {
            command.filter(|_| self.asks_programs).map(|command| ask_program(command, &start)).unwrap_or_default()
        };
        if found.is_empty() {
            found = self.paths_starting(&start);
        }
        let written = found.iter().filter(|value| !value.contains(is_unprintable)).map(|value| {
            let (tilde, rest) = value.split_at(usize::from(word.text().starts_with('~') && value.starts_with('~')));
            let listed = value.trim_end_matches('/').rfind('/').map_or(&value[..], |slash| &value[slash + 1..]);
            let end = if value.ends_with('/') { "" } else { " " };
            (listed.to_owned(), format!("{tilde}{}{end}", String::from_utf8_lossy(&escape(rest.as_bytes()))))
        });
        (word.range().start, written.collect())
    }

    fn commands_starting(&self, start: &str) -> Vec<String> {
        let is_program = |path: &Path| access(path, AccessFlags::X_OK).is_ok() && path.is_file();
        let programs = self
            .program_folders
            .iter()
            .flat_map(|folder| names_in(folder, start).filter(|name| is_program(&folder.join(name))));
        self.commands.iter().filter(|name| name.starts_with(start)).cloned().chain(programs).collect()
    }

    fn paths_starting(&self, start: &str) -> Vec<String> {
        let (written, name) = start.split_at(start.rfind('/').map_or(0, |slash| slash + 1));
        let folder =
            written.strip_prefix("~/").map_or_else(|| Path::new(".").join(written), |inside| self.home.join(inside));
        names_in(&folder, name)
            .map(|name| format!("{written}{name}{}", if folder.join(&name).is_dir() { "/" } else { "" }))
            .collect()
    }
}

fn names_in(folder: &Path, start: &str) -> impl Iterator<Item = String> {
    let names = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok());
    names.filter(move |name| name.starts_with(start) && (!start.is_empty() || !name.starts_with('.')))
}

/// The value of a word that has no expansion in it.
fn plain_value(word: Node<'_>) -> Option<String> {
    let pieces = word.leaves().map(|leaf| match leaf.kind() {
        Kind::Text => Some(leaf.text()),
        Kind::Escape => Some(&leaf.text()[1..]),
        Kind::Delimiter if matches!(leaf.text(), "'" | "\"" | "\"\"" | "''") => Some(""),
        _ => None,
    });
    pieces.collect()
}

/// SerenityOS's protocol: the program is run with `--complete --` and the words, and prints a JSON object a line.
fn ask_program(command: Node<'_>, start: &str) -> Vec<String> {
    let words: Vec<_> = command.children_of(Kind::Word).filter_map(plain_value).collect();
    let [program, before @ .., _] = &words[..] else { return Vec::new() };
    let output = Command::new(program).args(["--complete", "--"]).args(before).arg(start).stdin(Stdio::null()).output();
    let answers = String::from_utf8_lossy(&output.map(|output| output.stdout).unwrap_or_default()).into_owned();
    let completions = answers.lines().filter_map(|line| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["completion"].as_str()?.to_owned())
    });
    completions.filter(|completion| completion.starts_with(start)).collect()
}
