//! Tokenizing text with a syntax definition.

use super::Dialect;
use super::compile::Programs;
use super::machine::{Machine, Outcome, character_length};
use super::subpattern::{self, Branch, start};
use super::tokens::Definition;
use crate::glue::Session;
use crate::order::Order;
use crate::source::BYTE_ORDER_MARK;
use crate::syntax::{Diagnostic, Token, TokenKind};

/// What a modern definition has for `texts`, unless it says otherwise.
const USUAL_TEXTS: &str = "%a{%w_}|_{%w_}";

/// A compiled syntax definition.
#[derive(Debug)]
pub struct Syntax {
    glob: String,
    programs: Programs,
    /// For each byte, the branches that can start with it, in the order that settles a tie.
    candidates: Vec<Vec<Candidate>>,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    branch: usize,
    /// Of the branches of one pattern, only the first that matches counts.
    pattern: usize,
    kind: TokenKind,
}

/// What one line leaves open for the next. The default is the state at the start of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LineState(Option<(TokenKind, u32)>);

impl Syntax {
    /// Compiles each definition in `text`, which is read as data and never run.
    ///
    /// # Errors
    /// The first error in the text.
    pub fn read(text: &str, dialect: Dialect) -> Result<Vec<Self>, Box<Diagnostic>> {
        let mut session = Session::new(text.len());
        let definitions = super::definitions(text, Some(dialect), &mut session);
        session.builder.finish(text.to_owned()).into_result()?;
        Ok(definitions.into_iter().map(|definition| Self::compile(definition, dialect)).collect())
    }

    fn compile(Definition { glob, rules, .. }: Definition, dialect: Dialect) -> Self {
        let mut patterns: Vec<(TokenKind, Vec<Branch>)> = Vec::new();
        for rule in rules {
            patterns.extend(rule.patterns.into_iter().map(|branches| (rule.kind, branches)));
        }
        let mut order = TokenKind::ALL.to_vec();
        if dialect == Dialect::Modern {
            // Types come before symbols.
            order.swap(1, 2);
            if !patterns.iter().any(|(kind, _)| *kind == TokenKind::Text) {
                patterns.push((TokenKind::Text, subpattern::parse(USUAL_TEXTS, dialect, &mut Session::new(0))));
            }
        }
        patterns.order_by(|(kind, _)| order.iter().position(|other| other == kind));

        let branches = patterns.iter().enumerate().flat_map(|(pattern, (kind, branches))| {
            branches.iter().map(move |branch| (pattern, *kind, &branch.members[..]))
        });
        let mut candidates = vec![Vec::new(); 256];
        for (branch, (pattern, kind, members)) in branches.clone().enumerate() {
            let (first, may_be_empty) = start(members);
            for byte in (0..=u8::MAX).filter(|&byte| may_be_empty || first.holds(byte)) {
                candidates[usize::from(byte)].push(Candidate { branch, pattern, kind });
            }
        }
        Self { glob, programs: Programs::new(branches.map(|(_, _, members)| members)), candidates }
    }

    /// The glob for the paths of the files that it is meant for.
    pub fn glob(&self) -> &str {
        &self.glob
    }

    /// The tokens of a whole text, whose lines end in LF or CRLF.
    pub fn tokenize(&self, text: &str) -> impl Iterator<Item = Token> {
        let lines = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        let (mut start, mut lines) = (text.len() - lines.len(), lines.split_inclusive('\n'));
        let (mut state, mut tokens, mut given, mut next_start) = (LineState::default(), Vec::<Token>::new(), 0, start);
        std::iter::from_fn(move || {
            while given == tokens.len() {
                let whole = lines.next()?;
                let line = whole.strip_suffix('\n').map_or(whole, |line| line.strip_suffix('\r').unwrap_or(line));
                (start, next_start, given) = (next_start, next_start + whole.len(), 0);
                tokens.clear();
                state = self.tokenize_line(line, state, &mut tokens);
            }
            let Token { kind, range } = &tokens[given];
            given += 1;
            Some(Token { kind: *kind, range: start + range.start..start + range.end })
        })
    }

    /// Adds the tokens of `line`, which comes without its line end. `state` is what the line before it gave, and the
    /// result is the state for the line after it.
    pub fn tokenize_line(&self, line: &str, state: LineState, tokens: &mut Vec<Token>) -> LineState {
        let (mut machine, bytes) = (Machine::new(&self.programs, line), line.as_bytes());
        let mut start = 0;
        let mut found = state.0.map(|(kind, suspension)| (kind, machine.resume(suspension)));
        loop {
            let mut add = |kind, end| tokens.extend((start < end).then_some(Token { kind, range: start..end }));
            match found {
                Some((kind, Outcome::Suspended(suspension))) => {
                    add(kind, line.len());
                    return LineState(Some((kind, suspension)));
                }
                Some((kind, Outcome::Match { end })) => {
                    add(kind, end);
                    start = end;
                }
                _ => {}
            }
            start += bytes[start..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
            if start == bytes.len() {
                return LineState::default();
            }
            found = Some(self.token_at(&mut machine, bytes, start));
        }
    }

    #[inline]
    fn token_at(&self, machine: &mut Machine<'_>, line: &[u8], start: usize) -> (TokenKind, Outcome) {
        let (mut kind, mut longest, mut settled) = (TokenKind::Text, start, usize::MAX);
        for candidate in &self.candidates[usize::from(line[start])] {
            if candidate.pattern == settled {
                continue;
            }
            match machine.try_branch(candidate.branch, start) {
                Outcome::Match { end } => {
                    settled = candidate.pattern;
                    if end > longest {
                        (kind, longest) = (candidate.kind, end);
                    }
                }
                Outcome::Fail => {}
                suspended => return (candidate.kind, suspended),
            }
        }
        if longest == start {
            let run = line[start..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
            longest += run.max(character_length(line[start]));
        }
        (kind, Outcome::Match { end: longest })
    }
}
