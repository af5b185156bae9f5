//! The functions that a script defines, and the commands that it calls.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::lists::DECLARATIONS;
use super::notation::{self, form};
use super::{Call, word};
use crate::order::Order;
use crate::syntax::{Kind, Node, view};

pub(crate) struct Functions<'t> {
    root: Node<'t>,
    /// In the order of the text. The tests of bats are not among them.
    pub(crate) definitions: Vec<(&'t str, Node<'t>)>,
    defined: foldhash::HashSet<&'t str>,
    /// By name, each list in the order of the text. Those whose name is computed have the empty name.
    calls: OnceCell<HashMap<&'t str, Vec<Call<'t>>>>,
}

/// The name of a function. A test of bats has none.
pub(super) fn name_of(function: Node<'_>) -> Option<&str> {
    let name = view::Function::cast(function)?.name()?;
    (!function.text().starts_with("@test")).then(|| name.text())
}

impl<'t> Functions<'t> {
    pub(super) fn read(root: Node<'t>) -> Self {
        let named = |function| Some((name_of(function)?, function));
        let mut definitions: Vec<_> = root.functions().into_iter().filter_map(named).collect();
        definitions.order_by(|(_, function)| function.range().start);
        let defined = definitions.iter().map(|&(name, _)| name).collect();
        Self { root, definitions, defined, calls: OnceCell::new() }
    }

    fn calls(&self) -> &HashMap<&'t str, Vec<Call<'t>>> {
        self.calls.get_or_init(|| {
            let mut calls = HashMap::<_, Vec<_>>::new();
            for call in self.root.stored_descendants().filter_map(Call::of) {
                calls.entry(call.name).or_default().push(call);
            }
            calls
        })
    }

    pub(crate) fn defines(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    pub(crate) fn calls_of(&self, name: &str) -> &[Call<'t>] {
        self.calls().get(name).map_or(&[], Vec::as_slice)
    }

    /// The plain words that are arguments of any command, and so may be names for `declare -n`.
    pub(crate) fn plain_arguments(&self) -> HashSet<&'t str> {
        let calls = self.calls().iter().filter(|(name, _)| {
            !DECLARATIONS.has(name) && !matches!(**name, "mapfile" | "read" | "readarray" | "unset")
        });
        calls.flat_map(|(_, calls)| calls).flat_map(|call| call.arguments()).filter_map(word::plain).collect()
    }

    pub(crate) fn calls_to(&self, function: Node<'t>) -> &[Call<'t>] {
        name_of(function).map_or(&[], |name| self.calls_of(name))
    }

    /// The functions among the statements of `list` that a later one replaces, with no command in between.
    pub(crate) fn replaced_unused(&self, list: Node<'t>) -> Vec<Node<'t>> {
        let (mut waiting, mut replaced) = (HashMap::new(), Vec::new());
        for statement in view::parts(list) {
            match name_of(statement) {
                Some(name) => replaced.extend(waiting.insert(name, statement)),
                None if waiting.is_empty() => {}
                None => waiting = HashMap::new(),
            }
        }
        replaced
    }

    /// The functions that the script may run. Any word that names one counts, as `trap` and `xargs` take names too.
    pub(crate) fn in_use(&self) -> HashSet<&'t str> {
        let mut mentions = self.mentions_by_function();
        let (mut used, mut waiting) = (HashSet::new(), mentions.remove(&None).unwrap_or_default());
        waiting.extend(self.called_by_computed_names());
        while let Some(name) = waiting.pop() {
            used.insert(name);
            waiting.extend(mentions.remove(&Some(name)).unwrap_or_default());
        }
        used
    }

    fn mentions_by_function(&self) -> HashMap<Option<&'t str>, Vec<&'t str>> {
        let (mut mentions, mut open) = (HashMap::<_, Vec<_>>::new(), Vec::<(&str, usize)>::new());
        for node in self.root.stored_descendants() {
            while open.pop_if(|(_, end)| *end <= node.range().start).is_some() {}
            open.extend(name_of(node).map(|name| (name, node.range().end)));
            let text = match node.kind() {
                Kind::Word => word::plain(node).unwrap_or(""),
                Kind::Text => node.text(),
                _ => continue,
            };
            let in_code = if node.kind() == Kind::Text { notation::parts(form::CODE, text) } else { Vec::new() };
            let names = in_code.into_iter().map(|(_, name)| &text[name]).chain([text]);
            let owner = open.last().map(|&(name, _)| name);
            for name in names.filter(|name| self.defines(name)) {
                mentions.entry(owner).or_default().push(name);
            }
        }
        mentions
    }

    /// Those whose names start as a computed name does, such as `do_$action` or `"$@"`.
    fn called_by_computed_names(&self) -> impl Iterator<Item = &'t str> {
        let from_outside = |call: &&Call<'t>| {
            let parameter = word::only_piece(call.word).and_then(word::Piece::parameter);
            !word::start(call.word).is_empty() || parameter.is_some_and(|parameter| !parameter.is_variable())
        };
        let starts: HashSet<_> =
            self.calls_of("").iter().filter(from_outside).map(|call| word::start(call.word)).collect();
        let lengths: HashSet<_> = starts.iter().map(|start| start.len()).collect();
        let is_called =
            move |name: &&str| lengths.iter().filter_map(|&end| name.get(..end)).any(|start| starts.contains(start));
        self.defined.iter().copied().filter(is_called)
    }
}
