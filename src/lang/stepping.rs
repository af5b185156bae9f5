//! Holds the glue's way of stepping through LALRPOP's tables to the parser that LALRPOP itself generates.

use std::cell::RefCell;

use fastrand::Rng;
use lalrpop_util::ParseError;

use crate::glue::{
    self, Action, Expectations, Grammar, Scanner, Session, Terminal, TerminalId, Token, TokenSource, Trace,
};
use crate::{Code, Kind};

type Parser = fn(&Actions, Vec<(usize, Terminal, usize)>) -> Result<(), ParseError<usize, Terminal, &'static str>>;

#[allow(warnings, clippy::all, reason = "generated code")]
mod parsers {
    use super::{Actions, Code, Kind, Terminal};

    include!(concat!(env!("OUT_DIR"), "/lalrpop_parsers.rs"));
}

/// The `tree` of LALRPOP's own parser. It keeps every request.
#[derive(Default)]
struct Actions(RefCell<Vec<Action>>);

macro_rules! requests {
    ($($method:ident($($argument:ident: $type:ty),*);)*) => {
        #[allow(dead_code, reason = "which requests are made depends on the grammars")]
        impl Actions {
            $(fn $method(&self, $($argument: $type),*) {
                let tree = glue::Actions::new();
                tree.$method($($argument),*);
                self.0.borrow_mut().push(tree.request());
            })*
        }
    };
}

requests! {
    node(kind: Kind);
    retag(kind: Kind);
    report(code: Code, message: &'static str, help: &'static str);
    report_as(number: u16, code: Code, message: &'static str, help: &'static str);
    report_next(code: Code, message: &'static str, help: &'static str);
    report_next_unless_end(code: Code, message: &'static str, help: &'static str);
    report_next_keyword(code: Code, message: &'static str, help: &'static str);
}

/// Hands the driver random terminals among those that it says it can take.
struct Walk<'a> {
    scanner: Scanner<'a>,
    random: &'a mut Rng,
    taken: Vec<TerminalId>,
    /// Before each token and at the end: the terminals that fit, and whether the input may end.
    expected: Vec<(Vec<TerminalId>, bool)>,
}

impl<'a> TokenSource<'a> for Walk<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn next_token(&mut self, parser: &impl Expectations) -> Option<Token> {
        let terminals = (0..self.scanner.grammar.commands.terminals.len() as u8).map(TerminalId);
        let fitting: Vec<_> = terminals.filter(|&terminal| parser.accepts(terminal)).collect();
        self.expected.push((fitting.clone(), parser.is_complete()));
        if self.scanner.is_at_end() || parser.is_complete() && self.random.usize(..8) == 0 {
            return None;
        }
        // The first terminals close constructs, so a walk that favours them often comes to an end.
        let limit = if self.random.bool() { fitting.len() } else { fitting.len().div_ceil(3) };
        let terminal = *self.random.choice(&fitting[..limit])?;
        self.taken.push(terminal);
        Some(Token::new(terminal, self.scanner.take(Kind::Text, 1)))
    }
}

/// Tells whether the walk gave a whole program.
fn assert_same_walk(grammar: &'static Grammar, parse: Parser, random: &mut Rng) -> bool {
    let (text, mut session) = ("x".repeat(40), Session::new(40));
    session.trace = Some(Trace::default());
    let mut walk =
        Walk { scanner: Scanner::new(grammar, &text, &mut session), random, taken: vec![], expected: vec![] };
    walk.drive();
    let Walk { taken, expected, .. } = walk;
    let run = |terminals: &[TerminalId]| {
        let tokens = terminals.iter().enumerate().map(|(at, &terminal)| (at, grammar.terminal(terminal), at + 1));
        let tree = Actions::default();
        (parse(&tree, tokens.collect()), tree.0.into_inner())
    };

    let length = random.usize(..expected.len());
    let (start, (fitting, is_complete)) = (&taken[..length], &expected[length]);
    assert_eq!(run(start).0.is_ok(), *is_complete, "{} after {start:?}", grammar.stem);
    for terminal in (0..grammar.commands.terminals.len() as u8).map(TerminalId) {
        let fits = matches!(run(&[start, &[terminal]].concat()).0, Ok(()) | Err(ParseError::UnrecognizedEof { .. }));
        assert_eq!(fits, fitting.contains(&terminal), "{} with {terminal:?} after {start:?}", grammar.stem);
    }

    let (outcome, actions) = run(&taken);
    assert_eq!(outcome.is_ok(), expected[taken.len()].1);
    if outcome.is_ok() {
        assert_eq!(session.trace.unwrap().actions, actions, "{} on {taken:?}", grammar.stem);
    }
    outcome.is_ok()
}

#[test]
fn the_driver_takes_and_does_what_the_parser_of_lalrpop_does() {
    let random = &mut Rng::with_seed(1);
    for &(grammar, parse) in parsers::ALL {
        let whole = (0..400).filter(|_| assert_same_walk(grammar, parse, random)).count();
        assert!(whole >= 20, "only {whole} walks of {} came to an end", grammar.stem);
    }
}
