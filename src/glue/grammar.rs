//! What `build.rs` tells the glue about a pair of grammars, and the one place that calls pest.

use std::ops::Range;

use pest::iterators::Pairs;
use pest::{Parser, RuleType};

use super::{Automaton, Session, TokenSource};
use crate::syntax::{Code, Diagnostic, Kind, quote};

/// A token as the `extern` block of a command grammar declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terminal {
    /// Text that always means this.
    Operator(&'static str),
    /// A word that cannot name a command.
    Reserved(&'static str),
    /// A word that means this where the grammar can take it, and is an ordinary word elsewhere.
    Contextual(&'static str),
    /// A class of texts: its name, and what messages call it.
    Class(&'static str, &'static str),
}

impl Terminal {
    pub(crate) fn describe(self) -> String {
        match self {
            Self::Operator("\n") => "the end of the line".to_owned(),
            Self::Operator(text) | Self::Reserved(text) | Self::Contextual(text) => quote(text),
            Self::Class(_, description) => description.to_owned(),
        }
    }
}

/// A place in the `extern` block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TerminalId(pub(crate) u8);

/// A finding that a grammar asks for. `{}` in its texts stands for what was matched.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Note {
    pub(crate) code: Code,
    pub(crate) message: &'static str,
    pub(crate) help: Option<&'static str>,
    /// What should stand in place of the match.
    pub(crate) fix: Option<&'static str>,
}

impl Note {
    pub(crate) fn about(&self, range: Range<usize>, matched: &str) -> Diagnostic {
        let fill = |template: &str| template.replace("{}", &quote(matched));
        let mut diagnostic = Diagnostic::new(self.code, range.clone(), fill(self.message));
        diagnostic.help = self.help.map(fill);
        match self.fix {
            Some(fix) => diagnostic.fix(range, fix.replace("{}", matched)),
            None => diagnostic,
        }
    }
}

/// The `@` directives of a pest rule; `docs/grammars.md` describes them.
pub(crate) struct Role<R> {
    pub(crate) node: Option<Kind>,
    pub(crate) terminal: Option<TerminalId>,
    pub(crate) resume: Option<R>,
    pub(crate) hook: bool,
    pub(crate) note: Option<&'static Note>,
}

impl<R> Role<R> {
    pub(crate) const NONE: Self = Self { node: None, terminal: None, resume: None, hook: false, note: None };
}

/// The rules of a `.pest` grammar.
pub(crate) trait Words: RuleType + 'static {
    type Parser: Parser<Self>;
    /// The stem of the two grammar files.
    const GRAMMAR: &'static str;
    /// The rules that read the next token whenever the parser can take their terminal.
    const CONTEXTS: &'static [(TerminalId, Self)];

    fn role(self) -> &'static Role<Self>;
}

/// The tables of a `.lalrpop` grammar.
pub(crate) trait Commands {
    const TERMINALS: &'static [Terminal];
    const AUTOMATON: &'static Automaton;

    /// The terminal that is written as `text`.
    fn spelled(text: &str) -> Option<TerminalId>;

    #[inline]
    fn terminal(id: TerminalId) -> Terminal {
        Self::TERMINALS[usize::from(id.0)]
    }

    /// Parses all the tokens of `source`.
    fn drive<'a>(source: &mut impl TokenSource<'a>) {
        super::driver::drive(source);
    }
}

pub(crate) trait Grammar: Words + Commands {}

impl<R: Words + Commands> Grammar for R {}

/// Enough for a word that is nested as deeply as the tree may be, also without optimisation.
const DEEP_STACK: usize = 32 << 20;

/// Matches `rule` at the start of `text`. Rules are written to finish on any input, because failing is slow.
pub(super) fn run<'t, R: Words>(rule: R, text: &'t str, session: &mut Session) -> Result<Pairs<'t, R>, Failure> {
    if let Some(trace) = &mut session.trace {
        trace.call(R::GRAMMAR, rule, text);
    }
    let parse = || {
        R::Parser::parse(rule, text).map_err(|error| match error.variant {
            pest::error::ErrorVariant::CustomError { .. } => Failure::OutOfStack,
            pest::error::ErrorVariant::ParsingError { .. } => Failure::NoMatch,
        })
    };
    match parse() {
        // What is accepted must not depend on how much stack the caller happens to have.
        Err(Failure::OutOfStack) => stacker::grow(DEEP_STACK, parse),
        parsed => parsed,
    }
}

pub(super) enum Failure {
    NoMatch,
    OutOfStack,
}

/// The pairs inside a match of `rule` at the start of `text`, outer ones first. It builds no nodes.
pub(crate) fn pairs<R: Words>(rule: R, text: &str, session: &mut Session) -> Vec<(R, Range<usize>)> {
    let matched = run(rule, text, session).into_iter().flat_map(|pairs| pairs.flatten().skip(1));
    matched.map(|pair| (pair.as_rule(), pair.as_span().start()..pair.as_span().end())).collect()
}
