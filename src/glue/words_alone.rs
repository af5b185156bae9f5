//! Reads a small language that needs no command grammar, such as a pattern.

use super::{Expectations, Grammar, RuleId, Scanner, Session, Token, TokenSource};

/// Builds the nodes of a match of `rule` at the start of `text`, and gives the offset where it ends.
pub(crate) fn build_nodes(grammar: &'static Grammar, rule: RuleId, text: &str, session: &mut Session) -> Option<usize> {
    Reader(Scanner::new(grammar, text, session)).read(rule).map(|pair| pair.range.end)
}

struct Reader<'a>(Scanner<'a>);

impl<'a> TokenSource<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.0
    }

    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        None
    }
}
