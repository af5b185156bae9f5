//! Lets a second command grammar arrange nodes that are built already, such as the tokens of arithmetic.

use smallvec::SmallVec;

use super::automaton::START;
use super::lookahead::Probe;
use super::{Expectations, Grammar, Scanner, Terminal, TerminalId, Token, TokenSource};
use crate::syntax::{Kind, Lifted, Slot};

/// A longer row of nodes stays flat, so that a long sum cannot make the tree too deep.
pub(crate) const LONGEST_ARRANGEMENT: usize = 400;

impl Scanner<'_> {
    /// Arranges the nodes from `mark` on, if `grammar` takes them. Otherwise they stay as they are.
    pub(crate) fn arrange(&mut self, grammar: &'static Grammar, mark: usize) {
        let count = self.session.builder.mark() - mark;
        if count > LONGEST_ARRANGEMENT || count < 2 && self.session.trace.is_none() {
            return;
        }
        let tokens = self.session.builder.since(mark).filter(|node| !node.kind().is_trivia());
        let Some(terminals) = tokens.map(|node| self.terminal_of(node, grammar)).collect::<Option<SmallVec<_>>>()
        else {
            return;
        };
        let mut probe = Probe::new(&grammar.commands.automaton, &[START]);
        if !terminals.iter().all(|&terminal| probe.feed(Some(terminal))) || !probe.takes(None) {
            return;
        }
        let (own, nodes) = (std::mem::replace(&mut self.grammar, grammar), self.session.builder.lift(mark));
        Replay { scanner: self, nodes, terminals: terminals.into_iter() }.drive();
        self.grammar = own;
    }

    /// An operator is the terminal that it spells. Any other node is the terminal that has the name of its kind.
    fn terminal_of(&self, node: Slot, grammar: &Grammar) -> Option<TerminalId> {
        if node.kind() == Kind::Operator {
            return grammar.spelled(&self.text.slice(node.range()));
        }
        let is_of_kind =
            |terminal: &Terminal| matches!(terminal, Terminal::Class(name, _) if *name == node.kind().name());
        grammar.commands.terminals.iter().position(is_of_kind).map(|number| TerminalId(number as u8))
    }
}

struct Replay<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    nodes: Lifted,
    terminals: smallvec::IntoIter<[TerminalId; 16]>,
}

impl<'a> TokenSource<'a> for Replay<'_, 'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        self.scanner
    }

    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        loop {
            let node = self.scanner.session.builder.put_back(&mut self.nodes)?;
            if !node.kind().is_trivia() {
                return Some(Token::new(self.terminals.next()?, node.range()));
            }
        }
    }
}
