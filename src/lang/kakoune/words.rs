//! Works out the value of each word from its nodes, and parses the words that hold words or shell code.

use super::grammar::rule;
use super::tokens::{Lexer, Purpose};
use super::value::Expansion;
use crate::glue::{Scanner, TokenSource};
use crate::lang::sh;
use crate::source::Excerpt;
use crate::syntax::Kind;

/// Adds the text and escapes that wait from `mark` on. Every escape stands for itself without its first character.
fn add_pieces(scanner: &Scanner<'_>, mark: usize, excerpt: &mut Excerpt) {
    for piece in scanner.session.builder.since(mark) {
        let text = scanner.text.slice(piece.range());
        excerpt.push(piece.range(), &text[if piece.kind() == Kind::Escape { text.ceil_char_boundary(1) } else { 0 }..]);
    }
}

impl Lexer<'_> {
    pub(super) fn add_contents(&mut self, mark: usize) {
        add_pieces(&self.scanner, mark, &mut self.value.known);
    }

    /// The text between the escapes has no nodes of its own.
    pub(super) fn add_non_quoted(&mut self, mut start: usize, mark: usize) {
        let (text, end) = (&self.scanner.text, self.scanner.cursor);
        for escape in self.scanner.session.builder.since(mark).map(|escape| escape.range()) {
            self.value.known.push(start..escape.start, &text.slice(start..escape.start));
            self.value.known.push(escape.clone(), &text.slice(escape.start + 1..escape.end));
            start = escape.end;
        }
        self.value.known.push(start..end, &text.slice(start..end));
    }

    /// The contents of the string that ends at the cursor, if it is closed.
    fn contents(&self, mark: usize, start: usize) -> Option<Excerpt> {
        let mut contents = Excerpt::starting_at(start);
        add_pieces(&self.scanner, mark, &mut contents);
        (!self.scanner.has_swallowed_end()).then_some(contents)
    }

    pub(super) fn add_double_quoted(&mut self, start: usize, mark: usize) {
        if let Some(contents) = self.contents(mark, start + 1) {
            self.add_expandable(&contents, mark);
        }
    }

    /// Reads `contents` again for its `%` strings, whose nodes take the place of those from `mark` on.
    fn add_expandable(&mut self, contents: &Excerpt, mark: usize) {
        let (purpose, defined) = (self.purpose, &mut *self.defined);
        self.scanner.session.builder.discard(mark);
        let inner = self.scanner.session.embed(contents, |session| {
            let mut lexer = Lexer::new(&contents.text, purpose, defined, session);
            lexer.read(rule::EXPANDABLE);
            lexer.value
        });
        if let Some(inner) = inner {
            self.value.append_within(inner, contents);
        }
    }

    pub(super) fn add_expansion(&mut self, start: usize, mark: usize) {
        let (name, range) = (self.scanner.builder().get(mark).range(), start..self.scanner.cursor);
        let kind = self.scanner.text.slice(name.clone()).into_owned();
        let after_delimiter = name.end + self.scanner.text.rest(name.end).ceil_char_boundary(1);
        let contents =
            self.contents(mark + 1, after_delimiter).unwrap_or_else(|| Excerpt::starting_at(after_delimiter));
        let looks_inside = self.purpose != Purpose::Expand && !self.scanner.has_swallowed_end();
        match &*kind {
            "exp" if !self.scanner.has_swallowed_end() => return self.add_expandable(&contents, mark + 1),
            "sh" if looks_inside => {
                self.scanner.builder().discard(mark + 1);
                self.parse_shell(&contents);
            }
            _ => {}
        }
        self.value.is_bare = true;
        self.value.expansions.push(Expansion {
            offset: self.value.known.text.len(),
            kind,
            content: contents.text,
            range,
        });
    }

    /// Leaves one more node with the builder.
    pub(super) fn parse_shell(&mut self, script: &Excerpt) {
        let dialect = sh::Dialect::POSIX;
        self.scanner.session.embed_program(script, |session| sh::parse(&script.text, dialect, session));
        self.scanner.builder().mark_foreign();
    }
}
