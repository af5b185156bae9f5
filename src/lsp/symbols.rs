//! Where a text defines and uses functions, and Kakoune's commands and options.

use std::ops::Range;

use crate::Language;
use crate::lang::kakoune::builtins::builtins;
use crate::syntax::{Kind, Node, Tree, view};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Namespace {
    Function,
    Command,
    Option,
}

impl Namespace {
    /// The protocol's `SymbolKind`.
    pub(super) fn symbol_kind(self) -> u8 {
        if self == Self::Option { 13 } else { 12 }
    }
}

pub(super) struct Occurrence {
    pub(super) namespace: Namespace,
    pub(super) name: String,
    pub(super) range: Range<usize>,
    pub(super) definition: Option<Definition>,
}

pub(super) struct Definition {
    /// All of the defining statement.
    pub(super) range: Range<usize>,
    pub(super) docstring: Option<String>,
}

/// Whether `node` is Kakoune's own, and not shell code within it.
pub(super) fn is_kakoune(node: Node<'_>, language: Language) -> bool {
    language == Language::Kakoune && !node.ancestors().any(Node::is_foreign)
}

pub(super) fn occurrences(tree: &Tree, language: Language) -> Vec<Occurrence> {
    let mut finder = Finder { found: Vec::new(), text: tree.text() };
    for node in tree.root().stored_descendants().filter(|_| !language.is_data()) {
        match (node.kind(), view::Command::cast(node)) {
            (_, Some(command)) if is_kakoune(node, language) => finder.kakoune_command(command),
            (_, Some(command)) => finder.add(Namespace::Function, command.name().and_then(literal_range), None),
            (Kind::Function, _) => {
                let name = view::Function::cast(node).and_then(view::Function::name);
                let range = name.and_then(|name| view::Word::cast(name).map_or(Some(name.range()), literal_range));
                finder.add(Namespace::Function, range, Some(Definition { range: node.range(), docstring: None }));
            }
            (Kind::Expansion, _)
                if language == Language::Kakoune && node.child(Kind::Name).is_some_and(|name| name.text() == "opt") =>
            {
                finder.add(Namespace::Option, node.child(Kind::Text).map(Node::range), None);
            }
            _ => {}
        }
    }
    // Kakoune gives a shell script each option whose variable is mentioned anywhere in it, even in a comment.
    for prefix in ["kak_opt_", "kak_quoted_opt_"].into_iter().filter(|_| language == Language::Kakoune) {
        for (offset, _) in tree.text().match_indices(prefix) {
            finder.add_name_at(Namespace::Option, offset + prefix.len());
        }
    }
    finder.found.sort_by_key(|found| found.range.start);
    finder.found
}

/// Where the value of `word` is, if it is written as it is meant.
fn literal_range(word: view::Word<'_>) -> Option<Range<usize>> {
    let value = word.literal()?;
    let start = word.node().range().start + word.node().text().find(&*value)?;
    Some(start..start + value.len())
}

struct Finder<'t> {
    text: &'t str,
    found: Vec<Occurrence>,
}

impl Finder<'_> {
    fn add(&mut self, namespace: Namespace, range: Option<Range<usize>>, definition: Option<Definition>) {
        if let Some(range) = range.filter(|range| !range.is_empty()) {
            self.found.push(Occurrence { namespace, name: self.text[range.clone()].to_owned(), range, definition });
        }
    }

    /// Adds the name that starts at `offset`, in text that is not parsed as code.
    fn add_name_at(&mut self, namespace: Namespace, offset: usize) {
        let is_in_name = |byte: &u8| {
            byte.is_ascii_alphanumeric() || *byte == b'_' || *byte == b'-' && namespace == Namespace::Command
        };
        self.add(namespace, Some(offset..offset + self.text[offset..].bytes().take_while(is_in_name).count()), None);
    }

    fn kakoune_command(&mut self, command: view::Command<'_>) {
        self.add(Namespace::Command, command.name().and_then(literal_range), None);
        let Some(signature) = command.name().and_then(|name| builtins().commands.get(&*name.literal()?)) else {
            return;
        };
        let words: Vec<_> = command.arguments().collect();
        let texts: Vec<_> = words.iter().map(|word| word.node().text()).collect();
        let definition = || {
            let docstring = words.iter().skip_while(|word| word.node().text() != "-docstring").nth(1);
            let docstring = docstring
                .map(|word| word.node().leaves().filter(|leaf| leaf.kind() == Kind::Text).map(Node::text).collect());
            Some(Definition { range: command.node().range(), docstring })
        };
        for (index, (word, kind)) in words.iter().zip(signature.kinds(&texts)).enumerate() {
            let (range, start) = (literal_range(*word), word.node().range().start);
            match kind {
                "new-command" => self.add(Namespace::Command, range, definition()),
                "command-name" => self.add(Namespace::Command, range, None),
                // Several words are parsed together, and leave no nodes.
                "joined-commands" if word.node().stored_descendants().all(|node| node.kind() != Kind::Program) => {
                    return self.add(Namespace::Command, range, None);
                }
                "new-option" => self.add(Namespace::Option, range, definition()),
                "option-name" => self.add(Namespace::Option, range, None),
                "hook" if texts[index].ends_with("SetOption") => {
                    let filter = words.get(index + 1).and_then(|filter| literal_range(*filter));
                    let name =
                        filter.and_then(|filter| Some(filter.start..filter.start + self.text[filter].find('=')?));
                    self.add(Namespace::Option, name, None);
                }
                "keys" => {
                    for (colon, _) in texts[index].match_indices(':') {
                        let blanks = texts[index][colon + 1..].bytes().take_while(|&byte| byte == b' ').count();
                        self.add_name_at(Namespace::Command, start + colon + 1 + blanks);
                    }
                }
                _ => {}
            }
        }
    }
}
