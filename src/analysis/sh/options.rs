//! Sorts the arguments of a command into options and operands.

use super::lists::{self, List};
use super::{Call, word};
use crate::syntax::Node;

static PERMUTING: List = List::named("permuting");

#[derive(Clone, Copy)]
pub(crate) struct Flag<'t> {
    pub(crate) letter: char,
    pub(crate) word: Node<'t>,
    /// The next word, if that is the option's value.
    pub(crate) value: Option<Node<'t>>,
}

#[derive(Default)]
pub(crate) struct Options<'t> {
    pub(crate) flags: Vec<Flag<'t>>,
    /// The options that start with `--`, without that and without a value.
    long: Vec<&'t str>,
    pub(crate) operands: Vec<Node<'t>>,
}

impl<'t> Options<'t> {
    pub(super) fn read(call: Call<'t>) -> Self {
        let (mut options, mut words) = (Self::default(), call.arguments());
        while let Some(word) = words.next() {
            let text = word::start(word);
            if text == "--" {
                break;
            } else if let Some(long) = text.strip_prefix("--") {
                options.long.extend(long.split('=').next());
            } else if text.len() > 1 && text.starts_with('-') && !(call.name == "printf" && text.contains(' ')) {
                options.add_flags(call.name, word, &mut words);
            } else {
                options.operands.push(word);
                if !PERMUTING.has(call.name) {
                    break;
                }
            }
        }
        options.operands.extend(words);
        options
    }

    fn add_flags(&mut self, command: &str, word: Node<'t>, later: &mut impl Iterator<Item = Node<'t>>) {
        let text = word::start(word);
        for (offset, letter) in text.char_indices().skip(1) {
            let takes_value = letter.is_ascii_alphabetic() && lists::has_option("valued", command, letter);
            let is_last = offset + 1 == text.len() && word::only_piece(word).is_some();
            let value = if takes_value && is_last { later.next() } else { None };
            self.flags.push(Flag { letter, word, value });
            if takes_value {
                return;
            }
        }
    }

    pub(crate) fn has(&self, letter: char) -> bool {
        self.flags.iter().any(|flag| flag.letter == letter)
    }

    pub(crate) fn has_long(&self, name: &str) -> bool {
        self.long.contains(&name)
    }

    pub(crate) fn value_of(&self, letter: char) -> Option<Node<'t>> {
        self.flags.iter().find(|flag| flag.letter == letter)?.value
    }
}
