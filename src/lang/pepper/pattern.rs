//! Searching a line with one pattern.

use std::ops::Range;

use super::Dialect;
use super::characters::Characters;
use super::compile::Programs;
use super::machine::{Machine, Outcome};
use super::subpattern::{self, Subpattern, folded, start};
use crate::glue::Session;
use crate::syntax::Diagnostic;

/// A compiled pattern. It matches within one line, in time that is linear in that line.
#[derive(Debug)]
pub struct Pattern {
    pub(super) programs: Programs,
    /// The bytes that a match can start with.
    starts: Box<[bool; 256]>,
    warnings: Vec<Diagnostic>,
}

impl Pattern {
    /// Compiles `text`.
    ///
    /// # Errors
    /// The first error in the pattern.
    pub fn new(text: &str, dialect: Dialect) -> Result<Self, Box<Diagnostic>> {
        Self::compile(text, dialect, |member| member)
    }

    /// A pattern that ignores case. It is for lines that have been through [`fold`](Self::fold).
    pub(crate) fn for_folded_lines(text: &str, dialect: Dialect) -> Result<Self, Box<Diagnostic>> {
        Self::compile(text, dialect, Subpattern::for_folded_text)
    }

    /// `line` in lower case, with every character at its old offset.
    pub(crate) fn fold(line: &str) -> String {
        if line.is_ascii() { line.to_ascii_lowercase() } else { line.chars().map(folded).collect() }
    }

    fn compile(text: &str, dialect: Dialect, adapt: fn(Subpattern) -> Subpattern) -> Result<Self, Box<Diagnostic>> {
        let mut session = Session::new(text.len());
        let mut branches = subpattern::parse(text, dialect, &mut session);
        for branch in &mut branches {
            branch.members = branch.members.drain(..).map(adapt).collect();
        }
        let parse = session.builder.finish(text.to_owned());
        let warnings = parse.diagnostics.clone();
        parse.into_result()?;
        let starts = branches.iter().map(|branch| start(&branch.members));
        let starts = starts.fold(Characters::default(), |all, (first, may_be_empty)| match may_be_empty {
            true => Characters::ALL,
            false => all | first,
        });
        let programs = Programs::new(branches.iter().map(|branch| &branch.members[..]));
        Ok(Self { programs, starts: starts.table(), warnings })
    }

    /// The parts of the pattern that can never match.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The length in bytes of the match at the start of `line`.
    pub fn match_start(&self, line: &str) -> Option<usize> {
        self.end_of_match(&mut Machine::new(&self.programs, line), 0)
    }

    /// The matches in `line` from left to right, without overlap. Some may be empty.
    pub fn find_iter<'a>(&'a self, line: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
        let (mut machine, mut position) = (Machine::new(&self.programs, line), 0);
        std::iter::from_fn(move || {
            loop {
                let skipped =
                    line.as_bytes().get(position..)?.iter().take_while(|&&byte| !self.starts[usize::from(byte)]);
                let start = position + skipped.count();
                position = if start < line.len() { line.ceil_char_boundary(start + 1) } else { start + 1 };
                if let Some(end) = self.end_of_match(&mut machine, start) {
                    position = position.max(end);
                    return Some(start..end);
                }
            }
        })
    }

    /// A branch that would go on in the next line has not matched in this one.
    fn end_of_match(&self, machine: &mut Machine<'_>, start: usize) -> Option<usize> {
        (0..self.programs.quick.entries.len()).find_map(|branch| match machine.try_branch(branch, start) {
            Outcome::Match { end } => Some(end),
            _ => None,
        })
    }
}
