//! Parses the words of a built-in command that `kakoune.builtins` says hold code, or a small language.

use super::arguments::{Argument, MOST_PREFIXES, Sorted, sort, too_many_prefixes};
use super::builtins::{Signature, builtins};
use super::tokens::{Lexer, Purpose, Word};
use crate::glue::TokenSource;
use crate::source::{Excerpt, OffsetMap};
use crate::syntax::{Code, Kind};

impl Lexer<'_> {
    /// `depth` counts the commands around this one that are written in the same words.
    pub(super) fn parse_arguments(&mut self, words: &[Word], depth: usize) {
        let name = words[0].literal().filter(|name| !self.defined.contains(*name));
        let Some(signature) = name.and_then(|name| builtins().signature(name)) else { return };
        // An unclosed string has taken words that were meant to follow it.
        if self.scanner.has_swallowed_end() {
            return;
        } else if depth > MOST_PREFIXES {
            return self.scanner.builder().refuse_nesting(words[0].range.start, &too_many_prefixes());
        }
        let Sorted { kinds, misfit } = sort(signature, words);
        for (index, (word, &kind)) in words.iter().zip(&kinds).enumerate() {
            match (kind, word.literal()) {
                ("text" | "switch", _) => {}
                ("verbatim", _) => return self.parse_arguments(&words[index..], depth + 1),
                ("joined-commands", _) => return self.parse_joined(&words[index..], depth),
                ("option-value", _) => return self.parse_option_value(words, &kinds, index),
                ("commands", _) => self.parse_joined(&words[index..=index], 0),
                ("shell", Some(_)) => {
                    self.parse_shell(&word.value.known);
                    self.embed_in(word);
                }
                ("new-command", Some(name)) if builtins().signature(name).is_some() || is_bracket(name) => {
                    self.defined.insert(name.to_owned());
                }
                _ => self.parse_notation(kind, word),
            }
        }
        match misfit {
            Some(misfit) if misfit.code == Code::TooDeep => {
                self.scanner.builder().refuse_nesting(misfit.range.start, &misfit.message);
            }
            Some(misfit) => self.scanner.builder().report(*misfit),
            None => {}
        }
    }

    /// The parser knows the type of a built-in option, and that of one which is being declared.
    fn parse_option_value(&mut self, words: &[Word], kinds: &[&str], first: usize) {
        let word_of = |wanted| words[kinds.iter().position(|kind| *kind == wanted)?].literal();
        let declared = word_of("option-type").and_then(|name| builtins().types.get(name));
        let value: Option<&Signature> = declared.or_else(|| builtins().options.get(word_of("option-name")?));
        let is_change = words[..first].iter().any(|word| matches!(word.literal(), Some("-add" | "-remove")));
        if let Some(value) = value {
            let words = words[first..].iter().enumerate();
            words.for_each(|(index, word)| self.parse_notation(value.value_kind(index, is_change), word));
        }
    }

    /// A word with escapes keeps those as its nodes.
    fn parse_notation(&mut self, kind: &str, word: &Word) {
        let Some(notation) = builtins().notation(kind) else { return };
        let builder = &self.scanner.session.builder;
        let is_plain = builder.children(builder.get(word.mark)).all(|string| {
            matches!(string.kind(), Kind::String | Kind::DoubleQuoted)
                && builder.children(string).all(|piece| piece.kind() == Kind::Text)
        });
        if let Some(text) = word.literal().filter(|text| is_plain && !text.is_empty() && !text.contains('\r'))
            && self.scanner.session.embed(&word.value.known, |session| notation.build(text, session)) == Some(true)
        {
            self.embed_in(word);
        }
    }

    /// Parses `words`, joined by blanks, as commands, up to the first expansion.
    fn parse_joined(&mut self, words: &[Word], depth: usize) {
        let known = words.iter().position(|word| word.value.literal().is_none());
        let purpose = if known.is_some() { Purpose::CheckStart } else { Purpose::Check };
        let mut code = std::borrow::Cow::Borrowed(&words[0].value.known);
        let mut end = words[0].value.start().len();
        for word in &words[1..known.map_or(words.len(), |last| last + 1)] {
            let joined: &mut Excerpt = code.to_mut();
            joined.push(word.range.start..word.range.start, " ");
            end = joined.text.len() + word.value.start().len();
            joined.append(&word.value.known, &OffsetMap::starting_at(0));
        }
        let (checkpoint, defined) = (self.scanner.session.builder.checkpoint(), &mut *self.defined);
        self.scanner.session.embed_program(&code, |session| {
            let mut lexer = Lexer::new(&code.text[..end], purpose, defined, session);
            lexer.prefixes = if words.len() > 1 { depth + 1 } else { 0 };
            lexer.drive();
        });
        match words {
            [word] if known.is_none() => self.embed_in(word),
            // No one node holds all of this code, so only its findings are kept.
            _ => self.scanner.builder().roll_back_nodes(checkpoint),
        }
    }

    /// Makes the latest node the contents of `word`.
    fn embed_in(&mut self, word: &Word) {
        let builder = self.scanner.builder();
        let whole = builder.get(word.mark);
        let string = builder.children(whole).next().filter(|child| child.kind() != Kind::Escape);
        let host = string.unwrap_or(whole).id;
        if word.value.known.text.is_empty() || builder.has_refused() {
            builder.discard(builder.mark() - 1);
        } else {
            builder.embed(word.mark, host);
        }
    }
}

pub(super) fn is_bracket(name: &str) -> bool {
    matches!(name, "}" | "]" | ")" | ">")
}
