//! Reads `grammars/kakoune.builtins`, which describes its own format.

use std::collections::HashMap;
use std::sync::LazyLock;

const DATA: &str = include_str!("../../../grammars/kakoune.builtins");

#[derive(Default)]
pub(super) struct Builtins {
    /// By name and by alias.
    pub(super) commands: HashMap<&'static str, Signature>,
    pub(super) highlighters: HashMap<&'static str, Signature>,
    sets: HashMap<&'static str, Vec<&'static str>>,
}

#[derive(Clone, Default)]
pub(super) struct Signature {
    pub(super) name: &'static str,
    pub(super) switches_first: bool,
    pub(super) no_switches: bool,
    pub(super) unknown_switches: bool,
    /// Each with its dash, and the kind of its value if it takes one.
    pub(super) switches: Vec<(&'static str, Option<&'static str>)>,
    /// The kind of each parameter. If there is no most, the last one repeats.
    pub(super) parameters: Vec<&'static str>,
    pub(super) fewest: usize,
    pub(super) most: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Set(&'static [&'static str]);

pub(super) fn builtins() -> &'static Builtins {
    static BUILTINS: LazyLock<Builtins> = LazyLock::new(|| Builtins::read(DATA));
    &BUILTINS
}

impl Builtins {
    fn read(data: &'static str) -> Self {
        let mut entries: Vec<Vec<&str>> = Vec::new();
        for line in data.lines().filter(|line| !line.starts_with('#') && !line.trim().is_empty()) {
            match entries.last_mut() {
                Some(entry) if line.starts_with(' ') => entry.extend(line.split_ascii_whitespace()),
                _ => entries.push(line.split_ascii_whitespace().collect()),
            }
        }
        let mut builtins = Self::default();
        for entry in entries {
            let mut halves = entry.splitn(2, |&word| word == ":");
            match (halves.next(), halves.next()) {
                (Some(["command", names @ ..]), Some(usage)) => {
                    builtins.commands.extend(names.iter().map(|&name| (name, Signature::read(names[0], usage))));
                }
                (Some(&["highlighter", name]), Some(usage)) => {
                    _ = builtins.highlighters.insert(name, Signature::read(name, usage))
                }
                (Some(&["set", name]), Some(members)) => _ = builtins.sets.insert(name, members.to_vec()),
                _ => debug_assert!(false, "kakoune.builtins has a malformed entry: {entry:?}"),
            }
        }
        builtins
    }

    /// It is empty if there is no such set.
    pub(super) fn set(&'static self, name: &str) -> Set {
        Set(self.sets.get(name).map_or(&[], Vec::as_slice))
    }
}

impl Signature {
    fn read(name: &'static str, usage: &[&'static str]) -> Self {
        let mut signature = Self { name, most: Some(0), ..Self::default() };
        for &word in usage {
            match word {
                "switches-first" => signature.switches_first = true,
                "no-switches" => signature.no_switches = true,
                "unknown-switches" => signature.unknown_switches = true,
                _ if word.starts_with('-') => {
                    signature
                        .switches
                        .push(word.split_once('=').map_or((word, None), |(switch, kind)| (switch, Some(kind))));
                }
                _ => {
                    signature.parameters.push(word.trim_end_matches(['?', '*', '+']));
                    signature.fewest += usize::from(!word.ends_with(['?', '*']));
                    signature.most = signature.most.filter(|_| !word.ends_with(['*', '+'])).map(|most| most + 1);
                }
            }
        }
        signature
    }
}

impl Set {
    pub(super) fn members(self) -> &'static [&'static str] {
        self.0
    }

    pub(super) fn contains(self, word: &str) -> bool {
        self.0.iter().any(|member| match (member.strip_suffix('*'), member.strip_suffix('~')) {
            (Some(start), _) => word.starts_with(start),
            (_, Some(whole)) => whole.starts_with(word),
            _ => *member == word,
        })
    }

    /// The members that are whole words.
    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter(|member| !member.ends_with('*')).map(|member| member.trim_end_matches('~'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_in_the_data_is_known() {
        let code = [
            "text",
            "commands",
            "shell",
            "new-command",
            "joined-commands",
            "handlers",
            "completer-script",
            "highlighter",
        ];
        for signature in builtins().commands.values().chain(builtins().highlighters.values()) {
            for kind in signature.switches.iter().filter_map(|(_, kind)| kind.as_ref()).chain(&signature.parameters) {
                assert!(
                    code.contains(kind) || builtins().sets.contains_key(kind),
                    "{} takes a `{kind}`",
                    signature.name
                );
            }
        }
    }
}
