//! Alias substitution: an alias's value is spliced into the text, which is then read again.

use std::collections::HashMap;
use std::ops::Range;

use super::grammar::terminal;
use super::tokens::Lexer;
use crate::glue::{Expectations, Token};
use crate::source::{OffsetMap, Spliced};
use crate::syntax::{Kind, SIZE_LIMIT};

/// Each name with its definitions, in the order of the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Aliases(HashMap<String, Vec<Definition>>);

#[derive(Clone, Debug)]
struct Definition {
    /// The offset in the script from which it holds.
    start: usize,
    /// There is none once the alias has been removed.
    value: Option<String>,
    is_global: bool,
}

impl Aliases {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Defines an alias for the whole script.
    pub(crate) fn define(&mut self, name: String, value: String, is_global: bool) {
        self.0.insert(name, vec![Definition { start: 0, value: Some(value), is_global }]);
    }

    pub(crate) fn define_from(&mut self, name: &str, value: &str, start: usize) {
        let definition = Definition { start, value: Some(value.to_owned()), is_global: false };
        self.0.entry(name.to_owned()).or_default().push(definition);
    }

    /// Without a name, this removes all aliases.
    pub(crate) fn remove_from(&mut self, name: Option<&str>, start: usize) {
        let removal = Definition { start, value: None, is_global: false };
        match name {
            Some(name) => self.0.entry(name.to_owned()).or_default().push(removal),
            None => self.0.values_mut().for_each(|definitions| definitions.push(removal.clone())),
        }
    }

    /// The value that `name` has at `offset`, and whether it is global.
    fn at(&self, name: &str, offset: usize) -> Option<(&str, bool)> {
        let definitions = self.0.get(name)?;
        let latest = definitions[..definitions.partition_point(|definition| definition.start <= offset)].last()?;
        Some((latest.value.as_deref()?, latest.is_global))
    }
}

/// What has been done to the text so far.
pub(super) struct Substitutions {
    /// Where each value went, how long it is, and what it replaced.
    splices: Vec<(usize, usize, String)>,
    /// The aliases whose values are being read, the innermost last.
    active: Vec<Active>,
    /// New contents of backquotes. They are only for printing, as their nodes are built already.
    rewrites: Vec<(Range<usize>, String)>,
    /// Every splice counts, also one that is undone, so that values which multiply come to an end.
    work: usize,
}

#[derive(Clone)]
struct Active {
    name: String,
    /// How far the end of the value is from the end of the text, which splices inside it do not change.
    distance: usize,
    passes_on: bool,
}

pub(super) struct Checkpoint(usize, usize, Vec<Active>);

impl Substitutions {
    pub(super) fn within(enclosing: Vec<String>) -> Self {
        let active = enclosing.into_iter().map(|name| Active { name, distance: 0, passes_on: false }).collect();
        Self { splices: Vec::new(), active, rewrites: Vec::new(), work: 0 }
    }

    /// The aliases whose values reach closer to the end of the text than `distance`.
    pub(super) fn active_within(&self, distance: usize) -> Vec<String> {
        self.active.iter().filter(|alias| alias.distance < distance).map(|alias| alias.name.clone()).collect()
    }

    pub(super) fn rewrite(&mut self, range: Range<usize>, text: String) {
        self.rewrites.push((range, text));
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.splices.len(), self.rewrites.len(), self.active.clone())
    }

    pub(super) fn roll_back(&mut self, Checkpoint(splices, rewrites, active): Checkpoint, text: &mut Spliced<'_>) {
        for (start, length, replaced) in self.splices.drain(splices..).rev() {
            text.replace(start..start + length, &replaced);
        }
        self.rewrites.truncate(rewrites);
        self.active = active;
    }

    /// The text with every alias replaced, and the way from the offsets of the nodes back to the original.
    pub(super) fn finish(self, text: &Spliced<'_>) -> Option<(String, OffsetMap)> {
        if self.splices.is_empty() && self.rewrites.is_empty() {
            return None;
        }
        let mut map = OffsetMap::starting_at(0);
        for (start, length, replaced) in self.splices {
            map.replace(start..start + replaced.len(), length);
        }
        let (mut substituted, mut copied) = (String::new(), 0);
        for (range, rewritten) in self.rewrites {
            substituted.extend([&*text.slice(copied..range.start), &rewritten]);
            copied = range.end;
        }
        Some((substituted + &text.slice(copied..text.len()), map))
    }
}

impl Lexer<'_> {
    /// Replaces `token` if it is an alias that applies here, and tells whether it did.
    pub(super) fn substitute_alias(&mut self, token: &Token, parser: &impl Expectations) -> bool {
        const WORK_A_SPLICE: usize = 32;
        let (text, active) = (&self.scanner.text, &mut self.substitutions.active);
        let mut follows_blank = false;
        while let Some(ended) = active.pop_if(|alias| alias.distance >= text.len() - token.range.start) {
            let between = text.slice(text.len() - ended.distance..token.range.start);
            follows_blank |=
                ended.passes_on && between.replace("\\\n", "").chars().all(|c| c.is_whitespace() && c != '\n');
        }

        let written = text.slice(token.range.clone()).into_owned();
        let name = written.replace("\\\n", "");
        let distance = self.substitutions.active.first().map_or(text.len() - token.range.start, |outer| outer.distance);
        let offset = self.original_length.saturating_sub(distance);
        let Some((value, is_global)) = self.dialect.aliases.and_then(|aliases| aliases.at(&name, offset)) else {
            return false;
        };
        let is_word = matches!(self.scanner.builder().last().kind(), Kind::Word | Kind::Name | Kind::Invalid);
        let is_exempt = match token.reading(parser) {
            Some(terminal::IO_NUMBER | terminal::BANG_BEFORE_SUBSHELL) => true,
            Some(reading) => self.is_reserved(reading),
            None => token.readings.iter().any(|reading| self.is_reserved(reading)),
        };
        // A command's name stands wherever an assignment could.
        let applies = follows_blank || parser.accepts(terminal::ASSIGNMENT) || is_global && !self.dialect.is_posix();
        if !is_word || is_exempt || !applies || self.substitutions.active.iter().any(|alias| alias.name == name) {
            return false;
        }

        self.substitutions.work += value.len() + WORK_A_SPLICE;
        if self.substitutions.work > SIZE_LIMIT {
            self.scanner.builder().refuse_size(token.range.start);
            return false;
        }
        let distance = self.scanner.text.len() - token.range.end;
        // A word that starts in one value and ends after it draws that value out.
        self.substitutions.active.iter_mut().for_each(|alias| alias.distance = alias.distance.min(distance));
        self.substitutions.active.push(Active {
            name,
            distance,
            passes_on: !is_global && value.ends_with([' ', '\t']),
        });
        if follows_blank {
            // The first word of the value follows the blank as well.
            let start = Active { name: String::new(), distance: distance + value.len(), passes_on: true };
            self.substitutions.active.push(start);
        }
        self.substitutions.splices.push((token.range.start, value.len(), written));
        let mark = self.scanner.builder().mark();
        self.scanner.builder().discard(mark - 1);
        self.scanner.text.replace(token.range.clone(), value);
        self.scanner.restart_at(token.range.start);
        true
    }
}
