//! Undoes the quoting of the strings around a piece of embedded code.

use smallvec::SmallVec;

use super::template::Template;
use crate::syntax::{Kind, Node};

/// The characters that the strings around some code want doubled, each as often as a string does.
#[derive(Clone, Default)]
pub(super) struct Quoting(SmallVec<[char; 4]>);

impl Quoting {
    /// The quoting inside `host`, which is a string, an expansion or a bare word.
    pub(super) fn within(&self, host: Node<'_>) -> Self {
        let mut inner = self.clone();
        match host.text().chars().next_back() {
            _ if host.kind() == Kind::Word => inner.0.push('\\'),
            Some('}' | ']' | ')' | '>') | None => {}
            Some(delimiter) => inner.0.push(delimiter),
        }
        inner
    }

    /// The quoting of code that is all of the text of `host`. Where expansions could stand, `%` is doubled too.
    pub(super) fn of_code_in(&self, host: Node<'_>) -> Self {
        let mut inner = self.within(host);
        if matches!(host.kind(), Kind::DoubleQuoted | Kind::Expansion) {
            inner.0.push('%');
        }
        inner
    }

    pub(super) fn doubles(&self, character: char) -> bool {
        self.0.contains(&character)
    }

    /// Adds what the innermost parser reads of `node`.
    pub(super) fn push<'t>(&self, node: Node<'t>, template: &mut Template<'t>) {
        let (mut rest, mut start) = (node.text(), node.range().start);
        while let Some((index, special)) = self.first_special(rest) {
            template.push(&rest[..index], start..start + index);
            let times = 1 << self.0.iter().filter(|&&doubled| doubled == special).take(16).count();
            let run = rest[index..].chars().take(times).take_while(|&next| next == special).count();
            let end = index + run * special.len_utf8();
            if run == times && special != '\\' {
                template.push(&rest[index..index + special.len_utf8()], start + index..start + end);
            } else {
                template.push_hole(start + index..start + end, None);
            }
            (rest, start) = (&rest[end..], start + end);
        }
        template.push(rest, start..start + rest.len());
    }

    fn first_special(&self, text: &str) -> Option<(usize, char)> {
        let index = if self.0.is_empty() { None } else { text.find(&self.0[..]) }?;
        Some((index, text[index..].chars().next()?))
    }
}

/// Adds what an escape stands for, which is its last character however it is quoted.
pub(super) fn push_escape<'t>(escape: Node<'t>, template: &mut Template<'t>) {
    let text = escape.text();
    template.push(&text[text.floor_char_boundary(text.len().saturating_sub(1))..], escape.range());
}
