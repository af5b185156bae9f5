//! Reads a small language that needs no command grammar, such as a pattern.

use super::{Expectations, Grammar, Scanner, Session, Token, TokenSource};

/// Builds the nodes of a match of `rule` at the start of `text`, and gives the offset where it ends.
pub(crate) fn build_nodes<R: Grammar>(rule: R, text: &str, session: &mut Session) -> Option<usize> {
    Reader(Scanner::new(text, session)).read(rule).map(|pair| pair.range.end)
}

struct Reader<'a, R>(Scanner<'a, R>);

impl<'a, R: Grammar> TokenSource<'a> for Reader<'a, R> {
    type Rule = R;

    fn scanner(&mut self) -> &mut Scanner<'a, R> {
        &mut self.0
    }

    fn next_token(&mut self, _: &dyn Expectations) -> Option<Token> {
        None
    }
}
