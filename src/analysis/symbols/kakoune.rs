//! The names in a Kakoune script, in the commands that it prints, and in its shell blocks.

use std::ops::Range;

use super::code::DEEPEST;
use super::{Access, Namespace, Occurrence, Symbols, sh};
use crate::analysis::Script;
use crate::analysis::kakoune::{Call, HOLE, Outline, Space, Summary, Word};
use crate::lang::Language;
use crate::lang::kakoune::arguments::Argument;
use crate::order::Order;
use crate::syntax::{Kind, Node};

pub(super) fn read(script: Script<'_>) -> Symbols {
    let outline = Outline::of_file(script.root);
    let mut symbols = of_outline(&outline, script.root.text(), 0);
    add_options_in_text(script.root.text(), &mut symbols);
    for shell in &outline.shells {
        add_shell(
            Script { root: shell.root, language: Language::Posix, host: Some(Language::Kakoune), ..script },
            &mut symbols,
        );
    }
    symbols
}

fn namespace_of(space: Space) -> Option<Namespace> {
    match space {
        Space::Command => Some(Namespace::Command),
        Space::Option => Some(Namespace::Option),
        Space::Module => Some(Namespace::Module),
        Space::UserMode => Some(Namespace::UserMode),
        _ => None,
    }
}

fn of_outline(outline: &Outline<'_>, text: &str, depth: usize) -> Symbols {
    let (mut symbols, summary) = (Symbols::default(), Summary::of(outline));
    let words = outline.calls.iter().flat_map(|call| call.words.iter().map(move |word| (word.range().start, call)));
    let mut calls = Vec::from_iter(words);
    calls.order_by(|&(start, _)| start);
    for definition in &summary.definitions {
        let earlier = calls.partition_point(|&(start, _)| start <= definition.range.start);
        let call = calls[..earlier].last().map(|&(_, call)| call);
        let Some((namespace, call)) = namespace_of(definition.space).zip(call) else { continue };
        let found = Occurrence::new(namespace, &definition.name, definition.range.clone(), Access::Write);
        symbols.occurrences.push(Occurrence { statement: range_of(call), docstring: docstring(call), ..found });
    }
    symbols.occurrences.extend(summary.uses.iter().filter_map(|used| {
        Some(Occurrence::new(namespace_of(used.space)?, &used.name, used.range.clone(), Access::Read))
    }));
    outline.calls.iter().for_each(|call| add_call(call, text, &mut symbols));
    for fragment in outline.fragments().iter().filter(|fragment| fragment.is_trusted && depth < DEEPEST) {
        let inner = of_outline(&fragment.outline(), fragment.text.text(), depth + 1);
        symbols.absorb(inner, |range| fragment.text.origin(range.clone()));
    }
    symbols
}

fn range_of(call: &Call<'_>) -> Range<usize> {
    call.words[0].range().start..call.words[call.words.len() - 1].range().end
}

fn docstring(call: &Call<'_>) -> Option<String> {
    let word = call.words.iter().skip_while(|word| word.literal() != Some("-docstring")).nth(1)?;
    Some(word.value.text().replace(HOLE, "…"))
}

/// Adds what the rules have no use for: the names that are computed, those among keys, and the words that are prose.
fn add_call(call: &Call<'_>, text: &str, symbols: &mut Symbols) {
    add_computed(Namespace::Command, &call.words[0], symbols);
    symbols.prose.extend(call.builtin.map(|_| call.words[0].range()));
    let names_options = call.literal_of("hook").is_some_and(|hook| hook.ends_with("SetOption"));
    let is_stored = call.has_switch("-to-file") || call.has_switch("-to-shell-script") || call.is("source");
    for (kind, word) in call.sorted() {
        match kind {
            "command-name" => add_computed(Namespace::Command, word, symbols),
            "option-name" => add_computed(Namespace::Option, word, symbols),
            "module" => add_computed(Namespace::Module, word, symbols),
            "mode" | "user-mode" => add_computed(Namespace::UserMode, word, symbols),
            "keys" => add_typed(word.range(), text, symbols),
            "option-value" if word.start().starts_with("option=") => {
                add_name_at(Namespace::Option, word.origin(0..1).start + "option=".len(), text, symbols);
            }
            "regex" if names_options => {}
            "text" if is_stored => {}
            "text" | "regex" | "switch" | "hook" | "key" | "option-type" => add_prose(word.node, symbols),
            _ if ["face", "highlighter", "scope"].iter().any(|sort| kind.contains(sort)) => {
                add_prose(word.node, symbols)
            }
            _ => {}
        }
    }
}

/// An expansion in a word is code, whatever the word is for.
fn add_prose(node: Node<'_>, symbols: &mut Symbols) {
    let mut start = node.range().start;
    for expansion in node.stored_descendants().filter(|inner| inner.kind() == Kind::Expansion).map(Node::range) {
        symbols.prose.extend((start < expansion.start).then_some(start..expansion.start));
        start = start.max(expansion.end);
    }
    symbols.prose.push(start..node.range().end);
}

fn add_computed(namespace: Namespace, word: &Word<'_>, symbols: &mut Symbols) {
    if let Some(((start, _), (_, end))) = word.value.text().split_once(HOLE).zip(word.value.text().rsplit_once(HOLE)) {
        symbols.add_computed(Some(namespace), word.range().start, start, end);
    }
}

/// Adds the command after each `:` among keys. It may be in the next word, as `execute-keys` joins its words.
fn add_typed(keys: Range<usize>, text: &str, symbols: &mut Symbols) {
    for (colon, _) in text[keys.clone()].match_indices(':') {
        let rest = text[keys.start + colon + 1..].trim_start_matches("<space>").trim_start_matches(' ');
        add_name_at(Namespace::Command, text.len() - rest.len(), text, symbols);
    }
}

/// Kakoune gives a shell each option whose variable the script mentions, even in a comment. And `%opt{}` in a plain
/// string is there to be expanded later, as in `modelinefmt`.
fn add_options_in_text(text: &str, symbols: &mut Symbols) {
    for prefix in ["kak_opt_", "kak_quoted_opt_", "%opt{"] {
        text.match_indices(prefix)
            .for_each(|(start, _)| add_name_at(Namespace::Option, start + prefix.len(), text, symbols));
    }
}

/// Adds the name that starts at `offset`, in text that is not parsed as code.
fn add_name_at(namespace: Namespace, offset: usize, text: &str, symbols: &mut Symbols) {
    const LONGEST: usize = 256;
    let rest = text.get(offset..text.floor_char_boundary(offset + LONGEST)).unwrap_or_default();
    let (name, after) = rest.split_at(rest.find(|next| !namespace.admits(next)).unwrap_or(rest.len()));
    // In `${kak_opt_name%suffix}`, the `%` is the shell's operator.
    let is_in_braces = ["${kak_opt_", "${kak_quoted_opt_"]
        .iter()
        .any(|opener| text.get(..offset).is_some_and(|before| before.ends_with(opener)));
    if !name.is_empty() && !is_in_braces && after.starts_with(['$', '%', HOLE]) {
        symbols.add_computed(Some(namespace), offset, name, "");
    } else if !name.is_empty() {
        symbols.occurrences.push(Occurrence::new(namespace, name, offset..offset + name.len(), Access::Read));
    }
}

/// Each block runs in a shell of its own, so it shares its names with nothing but the files that it sources.
fn add_shell(script: Script<'_>, symbols: &mut Symbols) {
    let mut block = sh::read(script);
    block.occurrences.retain(|found| !found.name.starts_with("kak_"));
    for found in block.occurrences.iter_mut().filter(|_| block.sourced.is_empty()) {
        found.scope.get_or_insert(script.root.range());
    }
    // What a block prints may well be commands.
    block.prose.clear();
    symbols.absorb(block, Range::clone);
}
