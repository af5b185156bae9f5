//! Reads `grammars/kakoune.builtins`, which describes its own format.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::notations::Notation;

const DATA: &str = include_str!("../../../grammars/kakoune.builtins");

#[derive(Default)]
pub(crate) struct Builtins {
    /// By name and by alias.
    pub(crate) commands: HashMap<&'static str, Signature>,
    pub(crate) highlighters: HashMap<&'static str, Signature>,
    managers: HashMap<&'static str, Signature>,
    pub(super) keywords: HashMap<&'static str, Signature>,
    /// The words that make up a value, for each type of option and for each built-in option.
    pub(crate) types: HashMap<&'static str, Signature>,
    pub(crate) options: HashMap<&'static str, Signature>,
    sets: HashMap<&'static str, Vec<&'static str>>,
    notations: Vec<(&'static str, Notation)>,
}

#[derive(Clone, Default)]
pub(crate) struct Signature {
    pub(crate) name: &'static str,
    pub(crate) switches_first: bool,
    pub(crate) no_switches: bool,
    pub(crate) unknown_switches: bool,
    /// Each with its dash, and the kind of its value if it takes one.
    pub(crate) switches: Vec<(&'static str, Option<&'static str>)>,
    /// The kind of each parameter. If there is no most, the last one repeats.
    pub(crate) parameters: Vec<&'static str>,
    pub(crate) fewest: usize,
    pub(crate) most: Option<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Set(&'static [&'static str]);

pub(crate) fn builtins() -> &'static Builtins {
    static BUILTINS: LazyLock<Builtins> = LazyLock::new(|| Builtins::read(DATA));
    &BUILTINS
}

impl Builtins {
    fn read(data: &'static str) -> Self {
        let (mut builtins, mut entries) = (Self::default(), Vec::<Vec<&str>>::new());
        for line in data.lines().filter(|line| !line.starts_with('#') && !line.starts_with("about ")) {
            match (line.strip_prefix("notation ").and_then(|rest| rest.split_once(" : ")), entries.last_mut()) {
                (Some((kind, description)), _) => {
                    builtins.notations.extend(Notation::named(kind, description).map(|notation| (kind, notation)));
                }
                (_, Some(entry)) if line.starts_with(' ') => entry.extend(line.split_ascii_whitespace()),
                _ if line.is_empty() => {}
                _ => entries.push(line.split_ascii_whitespace().collect()),
            }
        }
        for entry in entries {
            let mut halves = entry.splitn(2, |&word| word == ":");
            match (halves.next(), halves.next()) {
                (Some(&["set", name]), Some(members)) => _ = builtins.sets.insert(name, members.to_vec()),
                (Some([table, names @ ..]), Some(usage)) => {
                    let signatures = names.iter().map(|&name| (name, Signature::read(names[0], usage)));
                    builtins.table(table).extend(signatures);
                }
                _ => debug_assert!(false, "kakoune.builtins has a malformed entry: {entry:?}"),
            }
        }
        builtins
    }

    fn table(&mut self, name: &str) -> &mut HashMap<&'static str, Signature> {
        match name {
            "highlighter" => &mut self.highlighters,
            "manager" => &mut self.managers,
            "keyword" => &mut self.keywords,
            "type" => &mut self.types,
            "option" => &mut self.options,
            _ => {
                debug_assert_eq!(name, "command", "kakoune.builtins has an unknown kind of entry");
                &mut self.commands
            }
        }
    }

    /// What a built-in command or that of a plugin manager takes.
    pub(crate) fn signature(&self, name: &str) -> Option<&Signature> {
        self.commands.get(name).or_else(|| self.managers.get(name))
    }

    pub(crate) fn notation(&self, kind: &str) -> Option<Notation> {
        self.notations.iter().find(|(name, _)| *name == kind).map(|&(_, notation)| notation)
    }

    /// What a command or hook is for. Only editors ask, so this is not read beforehand.
    pub(crate) fn about(name: &str) -> Option<&'static str> {
        DATA.lines().find_map(|line| line.strip_prefix("about ")?.strip_prefix(name)?.strip_prefix(" : "))
    }

    /// It is empty if there is no such set.
    pub(crate) fn set(&'static self, name: &str) -> Set {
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

    /// The kind of the parameter at `index`.
    pub(crate) fn parameter(&self, index: usize) -> &'static str {
        let repeated = self.parameters.last().filter(|_| self.most.is_none());
        self.parameters.get(index).or(repeated).unwrap_or(&"text")
    }

    /// The kind of the word at `index` of an option's value, or of what is added to the value or removed from it.
    pub(crate) fn value_kind(&self, index: usize, is_change: bool) -> &'static str {
        // A change has no first word with the timestamp, and may be negative.
        match self.parameter(if is_change && self.most.is_none() { usize::MAX } else { index }) {
            "positive" | "natural" | "timeout" if is_change => "int",
            kind => kind,
        }
    }

    /// The kind of each word after the name, or `switch`. It bears with a command that is half typed.
    pub(crate) fn kinds(&self, words: &[&str]) -> Vec<&'static str> {
        let (mut kinds, mut takes_switches, mut parameters) = (Vec::new(), !self.no_switches, self.parameters.iter());
        while let Some(word) = words.get(kinds.len()) {
            if takes_switches && word.starts_with('-') {
                kinds.push("switch");
                kinds.extend(self.switches.iter().find(|(name, _)| name == word).and_then(|(_, value)| *value));
                takes_switches = *word != "--";
            } else {
                kinds.push(
                    parameters.next().or(self.parameters.last().filter(|_| self.most.is_none())).unwrap_or(&"text"),
                );
                takes_switches &= !self.switches_first;
            }
        }
        kinds
    }

    /// The command as a manual would show it.
    pub(crate) fn usage(&self) -> String {
        let switches = self
            .switches
            .iter()
            .map(|(name, value)| value.map_or(format!(" [{name}]"), |kind| format!(" [{name} <{kind}>]")));
        let parameters = self.parameters.iter().enumerate().map(|(index, kind)| match index < self.fewest {
            true => format!(" <{kind}>"),
            false => format!(" [<{kind}>]"),
        });
        format!(
            "{}{}{}",
            self.name,
            switches.chain(parameters).collect::<String>(),
            if self.most.is_none() { "…" } else { "" }
        )
    }
}

impl Set {
    pub(crate) fn members(self) -> &'static [&'static str] {
        self.0
    }

    pub(crate) fn contains(self, word: &str) -> bool {
        self.0.iter().any(|member| match (member.strip_suffix('*'), member.strip_suffix('~')) {
            (Some(start), _) => word.starts_with(start),
            (_, Some(whole)) => whole.starts_with(word),
            _ => *member == word,
        })
    }

    /// What the member `word=…` has after its `=`, which is empty if the member is just `word`.
    pub(crate) fn lookup(self, word: &str) -> Option<&'static str> {
        let mut pairs = self.0.iter().map(|member| member.split_once('=').unwrap_or((member, "")));
        pairs.find(|(key, _)| *key == word).map(|(_, value)| value)
    }

    /// The members that are whole words.
    pub(crate) fn names(self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter(|member| !member.ends_with('*')).map(|member| member.trim_end_matches('~'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_and_hook_is_described() {
        let names = builtins().commands.values().map(|signature| signature.name).chain(builtins().set("hook").names());
        assert_eq!(names.filter(|name| Builtins::about(name).is_none()).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn every_kind_in_the_data_is_known() {
        let all = builtins();
        let is_described = |kind: &str| DATA.lines().any(|line| line.starts_with(&format!("#   {kind} ")));
        let tables = [&all.commands, &all.highlighters, &all.managers, &all.keywords, &all.types, &all.options];
        for signature in tables.into_iter().flat_map(HashMap::values) {
            for kind in signature.switches.iter().filter_map(|(_, kind)| kind.as_ref()).chain(&signature.parameters) {
                let is_known = is_described(kind) || all.sets.contains_key(kind) || all.notation(kind).is_some();
                assert!(is_known, "{} takes a `{kind}`", signature.name);
            }
        }
    }
}
