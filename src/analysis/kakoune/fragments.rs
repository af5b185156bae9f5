//! The commands that a script puts together as it runs, which therefore have no nodes in its tree.

use std::collections::HashSet;

use super::outline::{Call, Outline, Place};
use super::printed::{self, Output};
use super::template::{HOLE, Template};
use crate::lang::kakoune::arguments::Argument;
use crate::lang::kakoune::{notations, parse_fragment};
use crate::syntax::{Code, Diagnostic, Kind, Node, Parse};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// Words with expansions in them, or several words, that a command parses again.
    Words,
    /// The output of a shell.
    Printed,
    /// What a mapping types at the prompt.
    Typed,
}

pub(crate) struct Fragment<'t> {
    pub(crate) text: Template<'t>,
    parse: Parse,
    pub(crate) origin: Origin,
    place: Place,
    hidden: HashSet<String>,
    /// Whether it is known to start where a command does, rather than inside a string that earlier output has opened.
    pub(crate) is_trusted: bool,
    /// Whether later text may close what it leaves open.
    may_go_on: bool,
}

pub(super) fn all<'t>(outline: &Outline<'t>) -> Vec<Fragment<'t>> {
    let mut fragments: Vec<_> = outline.reparsed().collect();
    let typed = outline.calls_of("map").flat_map(typed);
    fragments.extend(typed.map(|text| Fragment::new(text, Origin::Typed, Place::default(), &outline.hidden)));
    for shell in &outline.shells {
        let direct = shell.output.map(|place| (shell.root, place));
        for (statement, place) in
            direct.into_iter().chain(printed::senders(shell).map(|sender| (sender, Place::default())))
        {
            add_printed(printed::output(shell, statement), place, &outline.hidden, &mut fragments);
        }
    }
    fragments
}

impl<'t> Outline<'t> {
    /// Just the fragments that are made of [`Origin::Words`].
    pub(crate) fn reparsed(&self) -> impl Iterator<Item = Fragment<'t>> {
        self.calls.iter().flat_map(|call| {
            reparsed(call).map(|text| Fragment::new(text, Origin::Words, call.place_of_body(), &self.hidden))
        })
    }
}

/// The commands among the words of `call` that the parser has given no nodes.
fn reparsed<'t>(call: &Call<'t>) -> impl Iterator<Item = Template<'t>> {
    let mut joined = Template::default();
    for word in call.words_of("joined-commands").filter(|word| word.code.is_none()) {
        joined.push(if joined.text().is_empty() { "" } else { " " }, word.range().start..word.range().start);
        joined.append(&word.value);
    }
    let bodies = call.words_of("commands").filter(|word| word.code.is_none()).map(|word| word.value.clone());
    bodies.chain([joined]).filter(|text| !text.text().trim_matches([HOLE, ' ']).is_empty())
}

/// The commands that a mapping starts with: each `:` and what follows it, up to `<ret>`.
fn typed<'t>(call: &Call<'t>) -> Vec<Template<'t>> {
    let (Some(keys), Some(mode)) = (call.words_of("keys").next(), call.literal_of("mode")) else {
        return Vec::new();
    };
    let (text, end) = (keys.value.text(), keys.range().end);
    let starts_normal =
        !["insert", "menu", "prompt", "goto", "view", "object"].iter().any(|other| other.starts_with(mode));
    let escape = ["<esc>", "<a-;>", "<a-semicolon>"].into_iter().find(|escape| text.starts_with(escape));
    let start = escape.map_or(0, str::len);
    if !(starts_normal || escape.is_some()) || !text[start..].starts_with(':') {
        return Vec::new();
    }
    let (mut commands, mut command) = (Vec::new(), None::<Template<'t>>);
    for (part, is_named) in notations::keys(text).filter(|(part, _)| part.start >= start) {
        let key = &text[part.clone()];
        match (&mut command, is_named.then(|| character_of(key))) {
            (None, None) if key.starts_with(':') => {
                command.insert(Template::default()).append_part(&keys.value, part.start + 1..part.end)
            }
            (None, _) => break,
            (Some(line), None) => line.append_part(&keys.value, part),
            (Some(line), Some(Some(character))) => line.push(character, keys.origin(part)),
            (Some(_), _) if key == "<ret>" => commands.extend(command.take()),
            // Any other key edits the line in some way.
            (Some(_), _) => return commands,
        }
    }
    // Without `<ret>`, the user types the rest.
    command.iter_mut().for_each(|line| line.push_hole(end..end, None));
    commands.extend(command);
    commands
}

fn character_of(key: &str) -> Option<&'static str> {
    const NAMES: [(&str, &str); 9] = [
        ("<space>", " "),
        ("<lt>", "<"),
        ("<gt>", ">"),
        ("<plus>", "+"),
        ("<minus>", "-"),
        ("<semicolon>", ";"),
        ("<percent>", "%"),
        ("<quote>", "'"),
        ("<dquote>", "\""),
    ];
    NAMES.into_iter().find(|(name, _)| *name == key).map(|(_, character)| character)
}

fn add_printed<'t>(output: Output<'t>, place: Place, hidden: &HashSet<String>, fragments: &mut Vec<Fragment<'t>>) {
    let first = fragments.len();
    fragments.extend(output.runs.into_iter().map(|text| Fragment::new(text, Origin::Printed, place, hidden)));
    let runs = &mut fragments[first..];
    let Some(open) = runs.iter().position(|run| run.left_open().is_some()) else { return };
    let (before, later) = runs.split_at_mut(open + 1);
    let run = &mut before[open];
    // A quote that starts a command is more likely to close what another program has opened.
    let starts_run = run.left_open().is_some_and(|opener| run.text.text()[..opener].trim().is_empty());
    run.may_go_on = output.last_unknown.is_some_and(|unknown| unknown > open || starts_run)
        || later.iter().any(|run| !is_balanced(run.text.text()));
    later.iter_mut().for_each(|later| later.is_trusted = false);
}

/// Whether `text` has its quotes and brackets in pairs, and so is unlikely to close an earlier one.
fn is_balanced(text: &str) -> bool {
    let count = |character: char| text.matches(character).count();
    ['\'', '"', '§', '~', '|'].into_iter().all(|quote| count(quote).is_multiple_of(2))
        && [('{', '}'), ('[', ']'), ('(', ')')].into_iter().all(|(opener, closer)| count(opener) >= count(closer))
}

impl<'t> Fragment<'t> {
    fn new(text: Template<'t>, origin: Origin, place: Place, hidden: &HashSet<String>) -> Self {
        let parse = parse_fragment(text.text(), hidden.clone());
        let may_go_on = origin == Origin::Typed && text.text().ends_with(HOLE);
        Self { text, parse, origin, place, hidden: hidden.clone(), is_trusted: true, may_go_on }
    }

    pub(crate) fn root(&self) -> Node<'_> {
        self.parse.tree.root()
    }

    pub(crate) fn outline(&self) -> Outline<'_> {
        Outline::new(self.root(), self.place, self.hidden.clone())
    }

    /// The errors of syntax that it has whatever fills its holes. Those of [`Origin::Words`] the parser has reported.
    pub(crate) fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        let is_new = self.is_trusted && self.origin != Origin::Words;
        let open = self.left_open();
        self.parse.errors().filter(move |error| match opener_of(error) {
            _ if !is_new || matches!(error.code, Code::TooDeep | Code::TooLarge) => false,
            Some(opener) if open.is_some_and(|open| opener >= open) => {
                !self.may_go_on && self.is_closed_by_no_hole(opener)
            }
            _ => self.is_known_around(error.range.start),
        })
    }

    /// Where the string starts that is still open at the end of the text.
    fn left_open(&self) -> Option<usize> {
        self.parse.errors().find_map(opener_of)?;
        let last = self.root().children_of(Kind::Command).last()?.children_of(Kind::Word).last()?;
        let is_inside = |opener| last.range().contains(&opener) && last.range().end == self.text.text().len();
        let string = last.stored_children().next()?;
        let is_open = string.stored_children().last().is_none_or(|piece| piece.range().end == last.range().end);
        (is_open && self.parse.errors().filter_map(opener_of).any(is_inside)).then(|| last.range().start)
    }

    /// Kakoune's values hold no closing quote on purpose, whereas other holes may.
    fn is_closed_by_no_hole(&self, opener: usize) -> bool {
        let named = self.text.sources().filter(|(offset, _)| *offset >= opener).count();
        self.text.text()[opener..].matches(HOLE).count() == named
    }

    /// Whether the command at `offset` has no hole among its own words, nor in the shell block that it is in.
    fn is_known_around(&self, offset: usize) -> bool {
        let leaf = self.root().leaf_at(offset.min(self.text.text().len().saturating_sub(1)));
        let block = leaf.and_then(|leaf| leaf.ancestors().find(|node| node.is_foreign()));
        let command = leaf.and_then(|leaf| leaf.ancestors().find(|node| node.kind() == Kind::Command));
        let is_own_hole = |word: Node<'_>| {
            let is_body = |node: Node<'_>| {
                node.kind() == Kind::Program && !node.range().contains(&offset) && !node.text().is_empty()
            };
            word.text().contains(HOLE) && !word.stored_children().flat_map(Node::stored_children).any(is_body)
        };
        block.is_none_or(|block| !block.text().contains(HOLE))
            && command.is_none_or(|command| !command.children_of(Kind::Word).any(is_own_hole))
    }

    /// Moves a finding from this text to where that is written. A fix survives if no quoting can change it.
    pub(crate) fn relocate(&self, found: &mut Diagnostic) {
        let is_plain = |text: &str| text.chars().all(|next| next.is_ascii_alphanumeric() || "-_/".contains(next));
        found.fix.take_if(|fix| !self.text.is_verbatim(fix.range.clone()) || !is_plain(&fix.replacement));
        found.ranges_mut().for_each(|range| *range = self.text.origin(range.clone()));
    }
}

/// Where the string starts that `error` says is never closed.
fn opener_of(error: &Diagnostic) -> Option<usize> {
    matches!(error.code, Code::Unclosed | Code::UnbalancedBlock).then(|| Some(error.labels.first()?.range.start))?
}
