//! The rules that are on for one language, arranged so that one walk of a tree serves them all.

use super::findings::Findings;
use super::rule::{About, Check, Family, NodeCheck};
use crate::lang::Language;
use crate::syntax::{Diagnostic, FINDINGS_LIMIT, Kind, Node, set_bits};

type Entry<F> = (&'static About, NodeCheck<F>);

/// The name of a command, and the rules for it.
type Named<F> = (&'static str, Vec<Entry<F>>);

type RuleBits = u16;

pub(super) struct Plan<F: Family> {
    for_root: Vec<Entry<F>>,
    /// Indexed by kind.
    by_kind: [Vec<Entry<F>>; KINDS],
    /// Indexed by the [`bucket`] of the name. It is empty if no rule asks for a command.
    by_command: Vec<Vec<Named<F>>>,
    /// The rules that see only the commands with one of their signs.
    by_signs: Vec<Entry<F>>,
    /// For each byte, a bit for each of those rules whose sign it is.
    signs: [RuleBits; 256],
}

/// Comments may still silence many of these, so it is well above what is reported.
const MOST_FOUND: usize = 10 * FINDINGS_LIMIT;

const KINDS: usize = Kind::ALL.len();
const BUCKETS: usize = 256;

/// A hash that is cheap enough to take of every command's name.
fn bucket(name: &str) -> usize {
    let end = |byte: Option<&u8>| usize::from(*byte.unwrap_or(&0));
    (end(name.as_bytes().first()) * 31 + end(name.as_bytes().last()) * 7 + name.len()) % BUCKETS
}

impl<F: Family> Plan<F> {
    pub(super) fn new(language: Language, is_on: impl Fn(&About) -> bool) -> Self {
        let mut plan = Self {
            for_root: Vec::new(),
            by_kind: [const { Vec::new() }; KINDS],
            by_command: Vec::new(),
            by_signs: Vec::new(),
            signs: [0; 256],
        };
        for rule in F::RULES.iter().filter(|rule| rule.about.dialects.contains(&language) && is_on(&rule.about)) {
            if let Check::Node(check) = rule.check {
                plan.add((&rule.about, check));
            }
        }
        plan
    }

    fn add(&mut self, entry @ (about, _): Entry<F>) {
        if about.kinds.is_empty() && about.commands.is_empty() {
            return self.for_root.push(entry);
        }
        for &kind in about.kinds {
            if kind == Kind::Command && !about.signs.is_empty() && self.by_signs.len() < RuleBits::BITS as usize {
                about.signs.bytes().for_each(|sign| self.signs[usize::from(sign)] |= 1 << self.by_signs.len());
                self.by_signs.push(entry);
            } else {
                self.by_kind[kind as usize].push(entry);
            }
        }
        for &name in about.commands {
            self.by_command.resize_with(BUCKETS, Vec::new);
            let named = &mut self.by_command[bucket(name)];
            match named.iter_mut().find(|(known, _)| *known == name) {
                Some((_, entries)) => entries.push(entry),
                None => named.push((name, vec![entry])),
            }
        }
    }

    /// The rules whose signs are in `command`. A long one is not searched, as it may hold many others.
    #[inline]
    fn for_signs_in(&self, command: Node<'_>) -> impl Iterator<Item = &Entry<F>> {
        const LONGEST: usize = 128;
        let bits = match command.bytes() {
            _ if self.by_signs.is_empty() => 0,
            text if text.len() > LONGEST => RuleBits::MAX,
            text => text.iter().fold(0, |bits, &byte| bits | self.signs[usize::from(byte)]),
        };
        set_bits(bits.into()).map_while(|index| self.by_signs.get(index))
    }

    #[inline]
    fn for_name(&self, name: &str) -> &[Entry<F>] {
        self.by_command[bucket(name)].iter().find(|(known, _)| *known == name).map_or(&[], |(_, entries)| entries)
    }

    /// Runs the rules on `root`. They see a program in another language as one node, and nothing inside it.
    pub(super) fn run<'t>(&self, root: Node<'t>, context: &F::Context<'t>, found: &mut Vec<Diagnostic>) {
        let mut apply = |&(rule, check): &Entry<F>, node| {
            if found.len() <= MOST_FOUND {
                check(node, context, &mut Findings { rule, found });
            }
        };
        self.for_root.iter().for_each(|entry| apply(entry, root));
        let mut wanted_kinds = self.by_kind.each_ref().map(|entries| !entries.is_empty());
        wanted_kinds[Kind::Command as usize] |= !self.by_command.is_empty() || !self.by_signs.is_empty();
        if !wanted_kinds.contains(&true) {
            return;
        }
        let mut visit = |node: Node<'t>| {
            self.by_kind[node.kind() as usize].iter().for_each(|entry| apply(entry, node));
            if node.kind() != Kind::Command {
                return;
            }
            self.for_signs_in(node).for_each(|entry| apply(entry, node));
            if !self.by_command.is_empty()
                && let Some(name) = F::command_name(node, context)
            {
                self.for_name(&name).iter().for_each(|entry| apply(entry, node));
            }
        };
        if let Some(nodes) = root.search(|kind| wanted_kinds[kind as usize]) {
            return nodes.for_each(visit);
        }
        visit(root);
        let (mut open, mut siblings) = (Vec::new(), root.stored_children());
        loop {
            match siblings.next() {
                Some(node) => {
                    visit(node);
                    if !node.kind().is_leaf() && !node.is_foreign() {
                        open.push(std::mem::replace(&mut siblings, node.stored_children()));
                    }
                }
                None => match open.pop() {
                    Some(outer) => siblings = outer,
                    None => return,
                },
            }
        }
    }
}
