//! What a word can match, or can expand to.

use super::notation::{self, form};
use super::word;
use crate::syntax::{Kind, Node};

/// Comparing two patterns takes the product of their lengths, so longer ones are left alone.
const LONGEST: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Atom {
    Character(char),
    AnyCharacter,
    AnyText,
}

pub(crate) struct Glob {
    atoms: Vec<Atom>,
    /// Whether it matches no more than the word does. Brackets and expansions are widened to wildcards.
    pub(crate) is_exact: bool,
}

impl Glob {
    pub(crate) fn of(word: Node<'_>) -> Option<Self> {
        if word.text().len() > LONGEST || word.text().starts_with('~') {
            return None;
        }
        let mut glob = Self { atoms: Vec::with_capacity(word.text().len()), is_exact: true };
        for piece in word::pieces(word) {
            match piece.text() {
                Some(text) if !piece.is_quoted && text.contains(['*', '?', '[']) => glob.add_wildcards(text)?,
                Some(text) => glob.atoms.extend(text.chars().map(Atom::Character)),
                // Its value may open a bracket that later text closes.
                None if !piece.is_quoted && piece.node.kind() != Kind::Glob && word::has_bare(word, b"]") => {
                    return None;
                }
                None => glob.widen(Atom::AnyText),
            }
        }
        Some(glob)
    }

    /// Gives up on a `[` that is not closed in the same piece of text.
    fn add_wildcards(&mut self, text: &str) -> Option<()> {
        for (part, range) in notation::parts(form::GLOB, text) {
            match part {
                form::ANY_TEXT => self.atoms.push(Atom::AnyText),
                form::ANY_CHARACTER => self.atoms.push(Atom::AnyCharacter),
                form::BRACKET => self.widen(Atom::AnyCharacter),
                _ => self.atoms.push(Atom::Character(text[range].chars().next().filter(|&only| only != '[')?)),
            }
        }
        Some(())
    }

    fn widen(&mut self, atom: Atom) {
        self.atoms.push(atom);
        self.is_exact = false;
    }

    /// Whether this matches all that `other` matches.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let (mut own, mut theirs, mut retry) = (0, 0, None);
        while let Some(&atom) = other.atoms.get(theirs) {
            match (self.atoms.get(own), retry) {
                (Some(Atom::AnyText), _) => (own, retry) = (own + 1, Some((own + 1, theirs))),
                (Some(&wanted), _) if wanted == atom || wanted == Atom::AnyCharacter && atom != Atom::AnyText => {
                    (own, theirs) = (own + 1, theirs + 1);
                }
                (_, Some((after_star, taken))) => {
                    (own, theirs, retry) = (after_star, taken + 1, Some((after_star, taken + 1)));
                }
                (_, None) => return false,
            }
        }
        self.atoms[own..].iter().all(|&atom| atom == Atom::AnyText)
    }

    /// Whether some text may match both, going by how they start and end.
    pub(crate) fn may_meet(&self, other: &Self) -> bool {
        fn agree<'a>(mut first: impl Iterator<Item = &'a Atom>, mut second: impl Iterator<Item = &'a Atom>) -> bool {
            loop {
                match (first.next(), second.next()) {
                    (None, None) | (Some(Atom::AnyText), _) | (_, Some(Atom::AnyText)) => return true,
                    (Some(Atom::Character(one)), Some(Atom::Character(another))) if one != another => return false,
                    (None, _) | (_, None) => return false,
                    _ => {}
                }
            }
        }
        agree(self.atoms.iter(), other.atoms.iter()) && agree(self.atoms.iter().rev(), other.atoms.iter().rev())
    }
}
