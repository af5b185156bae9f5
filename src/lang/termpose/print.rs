//! Writes terms as a person would: on one line where they fit, and indented where they do not.

use super::Term;
use crate::source::BYTE_ORDER_MARK;
use crate::syntax::descend;

/// How wide a level of indentation, which is a tab, is taken to be.
const TAB_WIDTH: usize = 4;

/// A file whose root lines are `terms`, which [`read`](super::read) gives back. Only an atom can make a line wider
/// than `width` characters.
pub fn print(terms: &[Term], width: usize) -> String {
    let mut printer = Printer { text: String::new(), width };
    printer.lines(terms, 0);
    printer.text
}

struct Printer {
    text: String,
    width: usize,
}

impl Printer {
    fn lines(&mut self, terms: &[Term], depth: usize) {
        for term in terms {
            self.indent(depth);
            descend(|| self.line(term, depth));
        }
    }

    fn indent(&mut self, depth: usize) {
        self.text.extend(std::iter::repeat_n('\t', depth));
    }

    fn line(&mut self, term: &Term, depth: usize) {
        if let Some(text) = multi_line_text(term) {
            return self.multi_line_string(text, depth);
        }
        if !is_record(term) && self.try_line(term, depth) {
            return self.text.push('\n');
        }
        let items = term.as_list().unwrap_or_default();
        let beneath = match items {
            [key, value] if key.as_atom().is_some() && self.try_line(key, depth) => match multi_line_text(value) {
                Some(text) => {
                    self.text.push(' ');
                    return self.multi_line_string(text, depth);
                }
                None => value.as_list().inspect(|_| self.text.push_str(" (")).unwrap_or(&items[1..]),
            },
            [head, rest @ ..] if !rest.is_empty() && head.as_atom().is_some() && self.try_line(head, depth) => rest,
            _ => {
                self.text.push('(');
                items
            }
        };
        self.text.push('\n');
        self.lines(beneath, depth + 1);
    }

    fn multi_line_string(&mut self, text: &str, depth: usize) {
        self.text.push_str("\"\n");
        for line in text.split('\n') {
            self.indent(depth + 1);
            self.text.extend([line, "\n"]);
        }
    }

    /// Writes `term` as the content of a line, unless it is a list that does not fit.
    fn try_line(&mut self, term: &Term, depth: usize) -> bool {
        let start = self.text.len();
        let mut room = self.width.saturating_sub(depth * TAB_WIDTH);
        let fits = match (term.as_atom(), term.as_list().unwrap_or_default()) {
            (Some(text), _) => {
                self.atom(text);
                Some(())
            }
            (None, items @ [_, _, ..]) => self.items(items, &mut room),
            (None, []) => self.item(term, &mut 2),
            (None, _) => self.item(term, &mut room),
        };
        if fits.is_none() {
            self.text.truncate(start);
        }
        fits.is_some()
    }

    fn items(&mut self, items: &[Term], room: &mut usize) -> Option<()> {
        items.iter().enumerate().try_for_each(|(index, item)| {
            self.put(if index == 0 { "" } else { " " }, room)?;
            self.item(item, room)
        })
    }

    fn item(&mut self, term: &Term, room: &mut usize) -> Option<()> {
        match (term.as_atom(), term.as_list().unwrap_or_default()) {
            (Some(text), _) if text.len() / 4 > *room || multi_line_text(term).is_some() => None,
            (Some(text), _) => {
                let start = self.text.len();
                self.atom(text);
                room.checked_sub(self.text[start..].chars().count()).map(|left| *room = left)
            }
            (None, [key, value]) if key.as_atom().is_some_and(|key| key.starts_with(char::is_alphabetic)) => {
                self.item(key, room)?;
                self.put(":", room)?;
                self.item(value, room)
            }
            (None, items) => {
                self.put("(", room)?;
                descend(|| self.items(items, room))?;
                self.put(")", room)
            }
        }
    }

    fn put(&mut self, punctuation: &str, room: &mut usize) -> Option<()> {
        self.text.push_str(punctuation);
        room.checked_sub(punctuation.len()).map(|left| *room = left)
    }

    fn atom(&mut self, text: &str) {
        let is_letter =
            |c: char| !c.is_whitespace() && !c.is_control() && !":()\"\\".contains(c) && c != BYTE_ORDER_MARK;
        if !text.is_empty() && text.chars().all(is_letter) {
            return self.text.push_str(text);
        }
        self.text.push('"');
        for character in text.chars() {
            match character {
                '\\' | '"' | '\n' | '\r' | '\t' => self.text.extend(character.escape_default()),
                _ => self.text.push(character),
            }
        }
        self.text.push('"');
    }
}

/// A name followed by named lists, which reads best with each on a line of its own.
fn is_record(term: &Term) -> bool {
    let is_named = |term: &Term| matches!(term.as_list(), Some([name, _, ..]) if name.as_atom().is_some());
    let are_fields = |terms: &[Term]| terms.len() > 1 && terms.iter().all(is_named);
    is_named(term)
        && match term.as_list().unwrap_or_default() {
            [_, only] => are_fields(only.as_list().unwrap_or_default()),
            items => are_fields(&items[1..]),
        }
}

/// The atom, if it has several lines and a multi-line string can hold it.
fn multi_line_text(term: &Term) -> Option<&str> {
    term.as_atom().filter(|text| {
        text.trim_end_matches('\n').contains('\n') && !text.starts_with([' ', '\t', '\n']) && !text.contains('\r')
    })
}
