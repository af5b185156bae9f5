//! One walk of a tree, which finds every command, expansion and shell block at any depth of quoting.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::fragments::{self, Fragment};
use super::hazards::{self, Declared};
use super::quoting::Quoting;
use super::shell::Shell;
use super::template::HOLE;
use super::word::{Word, expansion_type};
use crate::lang::kakoune::arguments::{Argument, Kinds, MOST_PREFIXES, sort};
use crate::lang::kakoune::builtins::{Signature, builtins};
use crate::syntax::{Kind, Node, descend};

pub(crate) struct Outline<'t> {
    pub(super) root: Node<'t>,
    /// In the order of the text, each before those in its body.
    pub(crate) calls: Vec<Call<'t>>,
    pub(crate) expansions: Vec<Expansion<'t>>,
    pub(crate) shells: Vec<Shell<'t>>,
    /// The built-in commands that the script has replaced with its own.
    pub(super) hidden: HashSet<String>,
    assigned: OnceCell<HashSet<&'t str>>,
    fragments: OnceCell<Vec<Fragment<'t>>>,
    options: OnceCell<HashMap<String, Declared>>,
}

/// What the commands around some code say about it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    /// Whether it runs whenever the file is loaded.
    pub(crate) is_top: bool,
    /// Whether a `try` is prepared for it to fail, or runs it because something else has failed.
    pub(crate) is_guarded: bool,
    /// The most arguments that the command whose body it is can be given, if there is a limit.
    pub(crate) most_arguments: Option<usize>,
}

pub(crate) struct Call<'t> {
    /// The name comes first.
    pub(crate) words: Vec<Word<'t>>,
    /// The kind of each word. Those of a command that is not built in have none.
    pub(super) kinds: Kinds,
    pub(crate) builtin: Option<&'static Signature>,
    pub(crate) place: Place,
    /// The commands that it stands among.
    pub(crate) body: Node<'t>,
}

/// An expansion other than `%sh{}` and `%exp{}`, whose name is known.
pub(crate) struct Expansion<'t> {
    /// Such as `opt`.
    pub(crate) kind: &'t str,
    pub(crate) name: Node<'t>,
    pub(crate) place: Place,
}

impl<'t> Outline<'t> {
    pub(crate) fn of_file(root: Node<'t>) -> Self {
        Self::new(root, Place { is_top: true, ..Place::default() }, HashSet::new())
    }

    pub(super) fn new(root: Node<'t>, place: Place, hidden: HashSet<String>) -> Self {
        let (calls, expansions, shells) = (Vec::new(), Vec::new(), Vec::new());
        let (assigned, fragments, options) = Default::default();
        let mut outline = Self { root, calls, expansions, shells, hidden, assigned, fragments, options };
        outline.add_body(root, place, &Quoting::default());
        outline
    }

    /// Each word of this kind, with its command.
    pub(crate) fn words_of(&self, kind: &'static str) -> impl Iterator<Item = (&Call<'t>, &Word<'t>)> {
        self.calls.iter().flat_map(move |call| call.words_of(kind).map(move |word| (call, word)))
    }

    /// The calls of the built-in command with this full name.
    pub(crate) fn calls_of(&self, name: &'static str) -> impl Iterator<Item = &Call<'t>> {
        self.calls.iter().filter(move |call| call.is(name))
    }

    /// The commands that this script puts together as it runs.
    pub(crate) fn fragments(&self) -> &[Fragment<'t>] {
        self.fragments.get_or_init(|| fragments::all(self))
    }

    /// Whether the text has `name=` anywhere, also in the shell code that it keeps in strings.
    pub(crate) fn assigns_somewhere(&self, name: &str) -> bool {
        let last_name =
            |before: &'t str| before.rsplit(|next: char| !next.is_ascii_alphanumeric() && next != '_').next();
        self.assigned.get_or_init(|| self.root.text().split('=').filter_map(last_name).collect()).contains(name)
    }

    pub(super) fn options(&self) -> &HashMap<String, Declared> {
        self.options.get_or_init(|| hazards::declared_options(self))
    }

    fn add_body(&mut self, body: Node<'t>, place: Place, quoting: &Quoting) {
        for command in body.children_of(Kind::Command) {
            let words = command.children_of(Kind::Word).map(|word| Word::read(word, quoting)).collect();
            let first = self.calls.len();
            self.add_call(Call { words, kinds: Kinds::new(), builtin: None, place, body }, 0);
            for index in first..self.calls.len() {
                descend(|| self.look_inside(index, quoting));
            }
        }
    }

    fn add_call(&mut self, mut call: Call<'t>, prefixes: usize) {
        let Some(name) = call.words.first() else { return };
        call.builtin =
            name.literal().filter(|name| !self.hidden.contains(*name)).and_then(|name| builtins().signature(name));
        // An unclosed string has taken words that were meant to follow it.
        if let Some(signature) = call.builtin.filter(|_| !call.words.iter().any(|word| word.is_unclosed)) {
            call.kinds = sort(signature, &call.words).kinds;
        }
        let defined = call.literal_of("new-command").filter(|name| builtins().signature(name).is_some());
        self.hidden.extend(defined.map(str::to_owned));
        let verbatim = call.kinds.iter().position(|kind| *kind == "verbatim").filter(|_| prefixes < MOST_PREFIXES);
        let inner = verbatim.map(|first| Call { words: call.words.split_off(first), kinds: Kinds::new(), ..call });
        call.kinds.truncate(call.words.len());
        self.calls.push(call);
        if let Some(inner) = inner {
            self.add_call(inner, prefixes + 1);
        }
    }

    fn look_inside(&mut self, index: usize, quoting: &Quoting) {
        for position in 0..self.calls[index].words.len() {
            let call = &self.calls[index];
            let word = &call.words[position];
            match word.code {
                Some((script, host)) if script.is_foreign() => {
                    self.shells.push(Shell::new(script, quoting.of_code_in(host), Place::default(), None));
                }
                Some((body, host)) => self.add_body(body, call.place_of_body(), &quoting.of_code_in(host)),
                None if word.literal().is_some() => {}
                None => {
                    let output = call.runs_alone(position).then(|| call.place_of_body());
                    self.add_expansions(word.node, call.place, output, quoting);
                }
            }
        }
    }

    /// `output` is where the value of `node` runs, if it is run as commands.
    fn add_expansions(&mut self, node: Node<'t>, place: Place, output: Option<Place>, quoting: &Quoting) {
        let is_whole = node.stored_children().nth(1).is_none();
        for piece in node.stored_children().filter(|piece| matches!(piece.kind(), Kind::DoubleQuoted | Kind::Expansion))
        {
            let (kind, output) = (expansion_type(piece), output.filter(|_| is_whole));
            let mut contents = piece.stored_children().skip(1);
            match (contents.next(), contents.next()) {
                _ if matches!(kind, "" | "exp") => {
                    descend(|| self.add_expansions(piece, place, output, &quoting.within(piece)));
                }
                (Some(script), _) if script.is_foreign() => {
                    self.shells.push(Shell::new(script, quoting.within(piece), place, output));
                }
                (Some(name), None) if name.range().end < piece.range().end && !name.text().contains(HOLE) => {
                    self.expansions.push(Expansion { kind, name, place });
                }
                _ => {}
            }
        }
    }
}

impl<'t> Call<'t> {
    /// Whether it calls the built-in command with this full name.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.builtin.is_some_and(|builtin| builtin.name == name)
    }

    /// The words of a built-in command, each after its kind.
    pub(crate) fn sorted(&self) -> impl Iterator<Item = (&'static str, &Word<'t>)> {
        self.kinds.iter().copied().zip(&self.words)
    }

    pub(crate) fn words_of(&self, wanted: &'static str) -> impl Iterator<Item = &Word<'t>> {
        self.sorted().filter(move |(kind, _)| *kind == wanted).map(|(_, word)| word)
    }

    /// The value of the first word of this kind, if it is known.
    pub(crate) fn literal_of(&self, kind: &'static str) -> Option<&str> {
        self.words_of(kind).next()?.literal()
    }

    pub(crate) fn has_switch(&self, name: &str) -> bool {
        self.words_of("switch").any(|switch| switch.literal() == Some(name))
    }

    /// The fewest and the most arguments of the command that this call of `define-command` defines, if they are known.
    pub(crate) fn defined_count(&self) -> Option<(usize, Option<usize>)> {
        let Some(count) = self.words_of("parameter-count").next() else { return Some((0, Some(0))) };
        let count = count.literal()?;
        let (fewest, most) = count.split_once("..").unwrap_or((count, count));
        let bound = |digits: &str| if digits.is_empty() { Some(None) } else { digits.parse().ok().map(Some) };
        Some((bound(fewest)?.unwrap_or(0), bound(most)?))
    }

    /// Whether the word at `position` is all of some commands.
    pub(super) fn runs_alone(&self, position: usize) -> bool {
        match self.kinds.get(position) {
            Some(&"joined-commands") => self.words_of("joined-commands").nth(1).is_none(),
            kind => kind == Some(&"commands"),
        }
    }

    pub(super) fn place_of_body(&self) -> Place {
        match self.builtin.map(|builtin| builtin.name) {
            Some("evaluate-commands") => Place { is_top: false, ..self.place },
            Some("try") => Place { is_top: false, is_guarded: true, ..self.place },
            Some("define-command") => {
                Place { most_arguments: self.defined_count().and_then(|(_, most)| most), ..Place::default() }
            }
            _ => Place::default(),
        }
    }
}
