//! What is kept of a file when its tree is gone: the names that it defines and uses.

use std::ops::Range;

use super::fragments::Fragment;
use super::names::{Names, Shape, Space};
use super::outline::{Call, Outline};
use super::template::HOLE;
use super::word::Word;
use crate::lang::kakoune::arguments::Argument;
use crate::lang::kakoune::builtins::builtins;
use crate::order::Order;

#[derive(Default)]
pub(crate) struct Summary {
    pub(crate) definitions: Vec<Definition>,
    pub(crate) uses: Vec<Use>,
    /// For each definition whose name is computed, what the name starts and ends with.
    pub(super) families: Vec<(Space, Box<str>, Box<str>)>,
    /// The definitions again, once the summary is finished.
    pub(super) names: Names<Box<str>>,
}

pub(crate) struct Definition {
    pub(crate) space: Space,
    pub(crate) name: Box<str>,
    pub(crate) range: Range<usize>,
    pub(super) shape: Shape,
    /// Whether it runs whenever the file is loaded, and fails if the name is taken.
    pub(super) is_exclusive: bool,
}

pub(crate) struct Use {
    pub(crate) space: Space,
    pub(crate) name: Box<str>,
    pub(crate) range: Range<usize>,
    /// Whether the range holds just the name, so that another can be put there.
    pub(crate) is_verbatim: bool,
    pub(crate) is_guarded: bool,
    pub(crate) detail: Detail,
}

pub(crate) enum Detail {
    None,
    /// The number of arguments that a command is sure to get, and whether it may get more.
    Arguments {
        count: usize,
        is_open: bool,
    },
    /// The words that an option is set to, or that are added to it or removed from it.
    Value {
        words: Vec<ValueWord>,
        is_change: bool,
        is_open: bool,
    },
    /// The type of the highlighter that is added to this one.
    Child(&'static str),
}

pub(crate) struct ValueWord {
    /// It is missing if it is not known, or known to be valid.
    pub(crate) text: Option<Box<str>>,
    pub(crate) range: Range<usize>,
}

impl Summary {
    pub(crate) fn of(outline: &Outline<'_>) -> Self {
        let mut summary = Self::default();
        outline.calls.iter().for_each(|call| summary.add_call(call));
        for expansion in &outline.expansions {
            let prefix = match expansion.kind {
                "opt" => "",
                "val" => "opt_",
                _ => continue,
            };
            summary.add_option(expansion.name.text(), prefix, expansion.name.range(), expansion.place.is_guarded);
        }
        for shell in &outline.shells {
            let named = shell.variables().iter().filter(|variable| variable.name.text().starts_with("kak_"));
            for name in named.map(|variable| variable.name).filter(|name| !shell.sets(name.text())) {
                summary.add_option(name.text(), "kak_opt_", name.range(), shell.place.is_guarded);
                summary.add_option(name.text(), "kak_quoted_opt_", name.range(), shell.place.is_guarded);
            }
        }
        summary
    }

    /// Adds the summary of one of the file's fragments.
    pub(crate) fn absorb(&mut self, mut inner: Self, fragment: &Fragment<'_>) {
        let relocate = |range: &mut Range<usize>| *range = fragment.text.origin(range.clone());
        inner.definitions.iter_mut().for_each(|definition| relocate(&mut definition.range));
        for used in &mut inner.uses {
            used.is_verbatim &= fragment.text.is_verbatim(used.range.clone());
            relocate(&mut used.range);
            if let Detail::Value { words, .. } = &mut used.detail {
                words.iter_mut().for_each(|word| relocate(&mut word.range));
            }
        }
        self.definitions.append(&mut inner.definitions);
        self.families.append(&mut inner.families);
        self.uses.extend(inner.uses.into_iter().filter(|_| fragment.is_trusted));
    }

    /// Readies the summary of a whole file for a [`Project`](super::Project).
    pub(crate) fn finish(mut self) -> Self {
        // A format of `printf` may be printed several times.
        self.uses.order_by(|used| (used.range.start, used.space));
        self.uses
            .dedup_by(|later, kept| (later.space, &later.name, &later.range) == (kept.space, &kept.name, &kept.range));
        self.names =
            self.definitions.iter().map(|found| (found.space, found.name.clone(), found.shape.clone())).collect();
        self
    }

    fn add_option(&mut self, text: &str, prefix: &str, range: Range<usize>, is_guarded: bool) {
        if let Some(name) = text.strip_prefix(prefix) {
            let (space, range, detail) = (Space::Option, range.start + prefix.len()..range.end, Detail::None);
            self.uses.push(Use { space, name: name.into(), range, is_verbatim: true, is_guarded, detail });
        }
    }

    fn add_call(&mut self, call: &Call<'_>) {
        if call.builtin.is_none() {
            let (name, arguments) = (&call.words[0], &call.words[1..]);
            let count = arguments.iter().filter(|word| !word.is_list).count();
            return self.add_use(
                Space::Command,
                name,
                call,
                Detail::Arguments { count, is_open: count < arguments.len() },
            );
        }
        for (kind, word) in call.sorted() {
            match kind {
                "new-command" => self.define(Space::Command, word, call, command_shape(call)),
                "new-module" => self.define(Space::Module, word, call, Shape::Unknown),
                "new-user-mode" => self.define(Space::UserMode, word, call, Shape::Unknown),
                "new-option" => {
                    let kind = call.literal_of("option-type").and_then(|kind| builtins().types.get(kind));
                    self.define(
                        Space::Option,
                        word,
                        call,
                        kind.map_or(Shape::Unknown, |kind| Shape::Option(kind.name)),
                    );
                    self.add_use(Space::Option, word, call, value_of(call));
                }
                "command-name" => self.add_use(Space::Command, word, call, Detail::None),
                "option-name" => self.add_use(Space::Option, word, call, value_of(call)),
                "module" => self.add_use(Space::Module, word, call, Detail::None),
                "mode" if word.literal().is_some_and(|mode| builtins().set("built-in-mode").contains(mode)) => {}
                "mode" | "user-mode" => self.add_use(Space::UserMode, word, call, Detail::None),
                "new-highlighter" => self.add_highlighter(word, call),
                "highlighter-path" | "shared-highlighter" => {
                    let root = if kind == "highlighter-path" { "" } else { "shared/" };
                    let path = full_path(&format!("{root}{}", word.value.text()));
                    self.add_part(Space::Highlighter, &path, word, word.value.text().len(), call, Detail::None);
                }
                "regex" if call.literal_of("hook").is_some_and(|hook| hook.ends_with("SetOption")) => {
                    let is_name = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
                    if let Some((name, _)) = word.start().split_once('=').filter(|(name, _)| is_name(name)) {
                        self.add_part(Space::Option, name, word, name.len(), call, Detail::None);
                    }
                }
                _ => {}
            }
        }
    }

    fn add_highlighter(&mut self, word: &Word<'_>, call: &Call<'_>) {
        let type_of = |word: &Word<'_>| Some(builtins().highlighters.get(word.literal()?)?.name);
        let (first, last) = (call.words_of("highlighter").next(), call.words_of("highlighter").last());
        let shape =
            last.and_then(type_of).filter(|kind| !kind.ends_with("region")).map_or(Shape::Unknown, Shape::Highlighter);
        let written = word.value.text();
        if !written.ends_with('/') {
            self.define_as(Space::Highlighter, &full_path(written), word, false, shape);
        }
        if let Some((parent, _)) =
            written.rsplit_once('/').filter(|(_, name)| !name.contains(HOLE) || word.start().contains('/'))
        {
            let detail =
                first.and_then(type_of).filter(|_| word.literal().is_some()).map_or(Detail::None, Detail::Child);
            self.add_part(Space::Highlighter, &full_path(parent), word, parent.len(), call, detail);
        }
    }

    fn define(&mut self, space: Space, word: &Word<'_>, call: &Call<'_>, shape: Shape) {
        let is_exclusive =
            call.place.is_top && space != Space::Option && !call.is("alias") && !call.has_switch("-override");
        self.define_as(space, word.value.text(), word, is_exclusive, shape);
    }

    fn define_as(&mut self, space: Space, name: &str, word: &Word<'_>, is_exclusive: bool, shape: Shape) {
        match name.split_once(HOLE).zip(name.rsplit_once(HOLE)) {
            Some((("", _), (_, ""))) => {}
            Some(((start, _), (_, end))) => self.families.push((space, start.into(), end.into())),
            None => self.definitions.push(Definition {
                space,
                name: name.into(),
                range: word.value_range(),
                shape,
                is_exclusive,
            }),
        }
    }

    fn add_use(&mut self, space: Space, word: &Word<'_>, call: &Call<'_>, detail: Detail) {
        if let Some(name) = word.literal() {
            self.add_part(space, name, word, name.len(), call, detail);
        }
    }

    /// Adds a use of `name`, for which the first `length` bytes of `word` stand.
    fn add_part(&mut self, space: Space, name: &str, word: &Word<'_>, length: usize, call: &Call<'_>, detail: Detail) {
        if !name.contains([HOLE, '\r']) && !name.is_empty() {
            let is_verbatim = word.value.is_verbatim(0..length) && word.value.text()[..length] == *name;
            let (range, is_guarded) = (word.origin(0..length), call.place.is_guarded);
            self.uses.push(Use { space, name: name.into(), range, is_verbatim, is_guarded, detail });
        }
    }
}

fn command_shape(call: &Call<'_>) -> Shape {
    let shape = match call.is("alias") {
        true => call.literal_of("command-name").map(|command| Shape::Alias(command.into())),
        false => call.defined_count().map(|(fewest, most)| Shape::Command { fewest, most }),
    };
    shape.unwrap_or(Shape::Unknown)
}

fn value_of(call: &Call<'_>) -> Detail {
    let values = || call.words_of("option-value");
    if !call.is("set-option") && values().next().is_none() {
        return Detail::None;
    }
    let words = values().take_while(|word| !word.is_list || word.node.text().ends_with("timestamp}")).map(|word| {
        ValueWord { text: word.literal().filter(|_| !word.is_well_formed).map(Box::from), range: word.value_range() }
    });
    let is_change = call.has_switch("-add") || call.has_switch("-remove");
    // What stands before the name may be such a switch.
    let is_open = call.words.iter().any(|word| word.is_list);
    Detail::Value { words: words.collect(), is_change, is_open }
}

/// A highlighter's path with its scope spelt out, and no `/` at its end.
pub(crate) fn full_path(written: &str) -> String {
    let written = written.strip_suffix('/').unwrap_or(written);
    let (root, rest) = written.split_at(written.find('/').unwrap_or(written.len()));
    let scope = builtins().set("scope").names().find(|scope| scope.starts_with(root));
    format!("{}{rest}", scope.unwrap_or(root))
}
