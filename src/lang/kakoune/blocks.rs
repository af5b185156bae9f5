//! The classic trap: Kakoune counts every bracket in a `%{ }` block, also one in a comment, regex or string.

use std::ops::Range;

use super::bodies::is_bracket;
use super::grammar::rule;
use super::tokens::{Lexer, Word};
use crate::syntax::{Checkpoint, Code, Diagnostic, Kind};

const BRACKETS: [(char, char); 4] = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>')];

/// What is remembered between commands, as a block that ends early spills into those after it.
#[derive(Default)]
pub(super) struct Trap {
    /// The latest blocks, which have not been searched yet.
    blocks: Vec<Block>,
    /// Whether a block was reported whose true closer is yet to come.
    is_sprung: bool,
}

struct Block {
    /// From its opening bracket on.
    range: Range<usize>,
    brackets: (char, char),
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Unclosed,
    EndsLate,
    EndsEarly,
}

impl Lexer<'_> {
    /// Puts the errors of the command that has just ended down to a stray bracket, if there is one.
    pub(super) fn explain_brackets(&mut self, words: &[Word], command_start: Checkpoint) {
        let blocks: Vec<_> = words.iter().filter_map(|word| self.block(word)).collect();
        let is_unclosed =
            self.scanner.has_swallowed_end() && blocks.last().is_some_and(|last| last.range.end == self.scanner.cursor);
        if !blocks.is_empty() {
            self.trap.blocks = blocks;
        }
        let name = &words[0];
        let written = self.scanner.text.slice(name.range.clone());
        // `>` is also a popular alias, which another file may have defined.
        let is_alias =
            written == ">" && words.len() > 1 && self.trap.blocks.iter().all(|block| block.brackets.1 != '>');
        let is_closer = is_bracket(&written) && !is_alias;
        if is_closer && !std::mem::take(&mut self.trap.is_sprung) && !self.defined.contains(&name.value.known.text) {
            let stray = Diagnostic::new(
                Code::StrayBracket,
                name.range.clone(),
                "this closes no block, so it is run as a command",
            );
            self.scanner.builder().report(stray);
        }
        let is_symptom = |found: &Diagnostic| found.is_error() || found.code == Code::StrayBracket;
        let symptoms = self.scanner.builder().diagnostics_since(command_start);
        let Some(first) =
            symptoms.iter().filter(|found| is_symptom(found)).min_by_key(|found| found.range.start).cloned()
        else {
            return;
        };

        let mut blocks = std::mem::take(&mut self.trap.blocks);
        let unclosed = blocks.pop_if(|_| is_unclosed);
        let suspects = blocks.iter().map(|block| (block, false)).chain(unclosed.iter().map(|block| (block, true)));
        let Some((block, (stray, outcome))) = suspects
            .into_iter()
            .find_map(|(block, is_unclosed)| Some((block, self.stray_bracket(block, is_unclosed)?)))
        else {
            return;
        };
        let (bracket, end) = match outcome {
            Outcome::Unclosed => (block.brackets.0, "is never closed"),
            Outcome::EndsLate => (block.brackets.0, "ends too late"),
            Outcome::EndsEarly => (block.brackets.1, "ends too early"),
        };
        let mut error = Diagnostic::new(
            Code::UnbalancedBlock,
            stray..stray + 1,
            format!("this `{bracket}` is counted, so the block around it {end}"),
        )
        .label(block.range.start..block.range.start + 1, "the block starts here")
        .help(format!("brackets count even in comments and strings; balance it, or {}", self.other_delimiters(block)));
        if outcome != Outcome::Unclosed {
            error = error.label(first.range, first.message);
        }
        self.trap.is_sprung = outcome == Outcome::EndsEarly && !is_closer;
        self.scanner.builder().retain_diagnostics(command_start, |found| !is_symptom(found));
        self.scanner.builder().report(error);
    }

    fn block(&self, word: &Word) -> Option<Block> {
        let builder = &self.scanner.session.builder;
        let string = builder.children(builder.get(word.mark)).next()?;
        let start = match string.kind() {
            Kind::Expansion => builder.children(string).next()?.range().end,
            Kind::String if self.scanner.text.rest(word.range.start).starts_with('%') => word.range.start + 1,
            _ => return None,
        };
        let brackets = BRACKETS.into_iter().find(|(opener, _)| self.scanner.text.rest(start).starts_with(*opener))?;
        Some(Block { range: start..word.range.end, brackets })
    }

    /// The first bracket in a comment, string or escape that no other such bracket evens out.
    fn stray_bracket(&mut self, block: &Block, is_unclosed: bool) -> Option<(usize, Outcome)> {
        const LONGEST_LINE: usize = 400;
        let after = self.scanner.text.rest(block.range.end);
        let after = &after[..after.floor_char_boundary(LONGEST_LINE)];
        let line_end = block.range.end + after.find('\n').unwrap_or(after.len());
        let (mut openers, mut closers) = (Vec::new(), Vec::new());
        for (_, aside) in self.scanner.inspect(rule::ASIDES, block.range.start..line_end) {
            let text = self.scanner.text.slice(aside.clone());
            for (offset, character) in text.char_indices().map(|(index, character)| (aside.start + index, character)) {
                if let Some(&opener) = openers.first().filter(|_| offset + 1 == block.range.end && !is_unclosed) {
                    return Some((opener, Outcome::EndsLate));
                } else if character == block.brackets.0 && closers.pop().is_none() {
                    openers.push(offset);
                } else if character == block.brackets.1 && openers.pop().is_none() {
                    closers.push(offset);
                }
            }
        }
        let (stray, outcome) = match (openers.first(), closers.first()) {
            (Some(opener), _) if is_unclosed => (opener, Outcome::Unclosed),
            (_, Some(closer)) if !is_unclosed => (closer, Outcome::EndsEarly),
            _ => return None,
        };
        (*stray < block.range.end).then_some((*stray, outcome))
    }

    fn other_delimiters(&self, block: &Block) -> String {
        let text = self.scanner.text.slice(block.range.clone());
        let unused = ['§', '~', '¦'].into_iter().find(|&delimiter| !text.contains(delimiter)).unwrap_or('¤');
        format!("give the block another delimiter: `%{unused}…{unused}`")
    }
}
