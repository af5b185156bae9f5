//! The small languages inside words: regexes, keys, faces and the values of options.
//!
//! A word that is valid in its notation gets a subtree. One that is not stays plain text, and the rules say why.

use std::ops::Range;

use crate::glue::{self, Expectations, Grammar, RuleId, Scanner, Session, Token, TokenSource};
use crate::lang::grammars::{kak_face, kak_keys, kak_regex, kak_values};
use crate::syntax::{Code, Diagnostic, Kind, quote};

/// A text with more groups than this might nest past the limit of the tree around it.
const MOST_GROUPS: usize = 200;

#[derive(Clone, Copy)]
pub(crate) struct Notation {
    grammar: &'static Grammar,
    rule: RuleId,
    /// What messages call a word in this notation.
    description: &'static str,
}

impl Notation {
    /// The notation that the rule named like `kind` reads.
    pub(super) fn named(kind: &str, description: &'static str) -> Option<Self> {
        let name = kind.replace('-', "_");
        [&kak_regex::KAK_REGEX, &kak_keys::KAK_KEYS, &kak_face::KAK_FACE, &kak_values::KAK_VALUES]
            .into_iter()
            .find_map(|grammar| Some(Self { grammar, rule: grammar.words.rule_named(&name)?, description }))
    }

    /// Leaves one more node with the builder if `text` is valid, and tells whether it did.
    pub(super) fn build(self, text: &str, session: &mut Session) -> bool {
        if text.len() > MOST_GROUPS && memchr::memchr_iter(b'(', text.as_bytes()).count() > MOST_GROUPS {
            return false;
        }
        let (checkpoint, mark) = (session.builder.checkpoint(), session.builder.mark());
        let is_valid = self.read(text, session) && session.builder.diagnostics_since(checkpoint).is_empty();
        if is_valid {
            session.builder.wrap(Kind::Notation, mark, 0..text.len());
        } else {
            session.builder.roll_back(checkpoint);
        }
        is_valid
    }

    /// The first thing that is wrong with `text`. Its range is in that text.
    pub(crate) fn fault(self, text: &str) -> Option<Diagnostic> {
        let mut session = Session::new(text.len());
        let checkpoint = session.builder.checkpoint();
        let is_whole = self.read(text, &mut session);
        match session.builder.diagnostics_since(checkpoint).first().cloned() {
            _ if session.builder.has_refused() => None,
            None if !is_whole => {
                let message = format!("{} is not {}", quote(text), self.description);
                Some(Diagnostic::new(Code::InvalidArgument, 0..text.len(), message))
            }
            fault => fault,
        }
    }

    /// Whether the rule takes all of `text`.
    fn read(self, text: &str, session: &mut Session) -> bool {
        let read = Reader(Scanner::new(self.grammar, text, session)).read(self.rule);
        read.is_some_and(|pair| pair.range.end == text.len())
    }
}

struct Reader<'a>(Scanner<'a>);

impl<'a> TokenSource<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.0
    }

    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        None
    }

    /// The only hook is that of a range in a regex's class.
    fn hook(&mut self, _: RuleId, start: usize, _: usize) {
        let range = start..self.0.cursor;
        let text = self.0.text.slice(range.clone());
        let (first, rest) = range_end(&text);
        if first > range_end(rest.get(1..).unwrap_or_default()).0 {
            let message = format!("the range {} runs backwards", quote(&text));
            let error = Diagnostic::new(Code::InvalidPattern, range, message);
            self.0.builder().report(error.help("for the character `-`, write `\\-`, or put it last in the class"));
        }
    }
}

/// The code point that `text` starts with, and the text after it.
fn range_end(text: &str) -> (u32, &str) {
    let hexadecimal = |end: usize| (u32::from_str_radix(&text[2..end], 16).unwrap_or(0), &text[end..]);
    match text.as_bytes() {
        [b'\\', b'x', ..] => hexadecimal(4),
        [b'\\', b'u', ..] => hexadecimal(8),
        [b'\\', letter, ..] => {
            let control = b"tnvfr".iter().zip(9..).find(|(name, _)| *name == letter);
            (control.map_or(u32::from(*letter), |(_, code)| code), &text[2..])
        }
        _ => (text.chars().next().map_or(0, u32::from), &text[text.ceil_char_boundary(1)..]),
    }
}

/// The name of each capture of a regex in order, which is empty if it has none.
pub(crate) fn captures(regex: &str) -> Vec<&str> {
    use kak_regex::rule::{CAPTURE, CAPTURE_NAME, REGEX};
    let pairs = glue::pairs(&kak_regex::KAK_REGEX, REGEX, regex);
    pairs.into_iter().filter(|(rule, _)| [CAPTURE, CAPTURE_NAME].contains(rule)).map(|(_, name)| &regex[name]).collect()
}

/// Cuts keys into runs of characters that stand for themselves, and keys in angle brackets, which give `true`.
pub(crate) fn keys(text: &str) -> impl Iterator<Item = (Range<usize>, bool)> + use<> {
    use kak_keys::rule::{KEYS, PLAIN_KEYS, UNPAIRED_ANGLE};
    let pairs = glue::pairs(&kak_keys::KAK_KEYS, KEYS, text);
    pairs.into_iter().map(|(rule, range)| (range, ![PLAIN_KEYS, UNPAIRED_ANGLE].contains(&rule)))
}
