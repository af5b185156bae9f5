//! What a language hands to the parser.

use std::ops::Range;

use super::{Lowered, RuleId, Scanner, TerminalId};
use crate::syntax::Diagnostic;

/// The node that the builder got last, as the parser sees it.
pub(crate) struct Token {
    pub(crate) readings: Readings,
    pub(crate) range: Range<usize>,
}

/// The terminals that a token could be. The first that the parser can take is what it is.
///
/// Each is one more than its number, in a byte from the lowest up, so that they pass in registers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Readings {
    packed: u64,
    used_bits: u32,
}

impl Readings {
    #[inline]
    pub(crate) fn add(&mut self, terminal: impl Into<Option<TerminalId>>) {
        if let Some(TerminalId(number)) = terminal.into() {
            self.packed |= (u64::from(number) + 1) << self.used_bits;
            self.used_bits += u8::BITS;
        }
    }

    #[inline]
    pub(crate) fn iter(mut self) -> impl Iterator<Item = TerminalId> {
        std::iter::from_fn(move || {
            let number = (self.packed as u8).checked_sub(1)?;
            self.packed >>= u8::BITS;
            Some(TerminalId(number))
        })
    }
}

impl FromIterator<TerminalId> for Readings {
    #[inline]
    fn from_iter<I: IntoIterator<Item = TerminalId>>(terminals: I) -> Self {
        let mut readings = Self::default();
        terminals.into_iter().for_each(|terminal| readings.add(terminal));
        readings
    }
}

impl Token {
    #[inline]
    pub(crate) fn new(terminal: TerminalId, range: Range<usize>) -> Self {
        Self { readings: Readings::from_iter([terminal]), range }
    }

    /// The same token, copied field by field. Where a rare way of getting one joins the usual way, the compiler would
    /// otherwise pass both through memory.
    #[inline(always)]
    pub(crate) fn into_registers(self) -> Self {
        let Self { readings: Readings { packed, used_bits }, range: Range { start, end } } = self;
        Self { readings: Readings { packed, used_bits }, range: start..end }
    }

    pub(crate) fn reading(&self, parser: &impl Expectations) -> Option<TerminalId> {
        self.readings.iter().find(|&terminal| parser.accepts(terminal))
    }
}

/// The state of the parser, which lets a token depend on its context without any syntax being written in Rust.
pub(crate) trait Expectations {
    fn accepts(&self, terminal: TerminalId) -> bool;

    /// Whether the input may end here.
    fn is_complete(&self) -> bool;
}

/// The hand-written half of a language: whatever its grammars cannot say.
pub(crate) trait TokenSource<'a>: Sized {
    fn scanner(&mut self) -> &mut Scanner<'a>;

    /// Builds the next token's node, after those of any comments before it.
    fn next_token(&mut self, parser: &impl Expectations) -> Option<Token>;

    /// Called at the end of a rule with `@hook`, whose children wait from `mark` on.
    fn hook(&mut self, _rule: RuleId, _start: usize, _mark: usize) {}

    /// Called once the parser has decided what the latest token is.
    fn classified(&mut self, _terminal: TerminalId) {}

    /// Adds what the language knows to a syntax error at `found`, which comes after the token at `previous`.
    fn explain(&mut self, _error: &mut Diagnostic, _previous: Range<usize>, _found: Range<usize>) {}

    /// Builds the nodes of the next pair that the scanner has read ahead, or of the first in a new match of `entry`.
    fn next_pair(&mut self, entry: RuleId) -> Option<Lowered> {
        self.next_pair_with(|_| entry)
    }

    /// The same, where the rule is only worked out when it is needed.
    #[inline(always)]
    fn next_pair_with(&mut self, entry: impl FnOnce(&Self) -> RuleId) -> Option<Lowered> {
        super::lowering::next_pair(self, entry)
    }

    /// Parses all the tokens, and leaves the nodes with the builder.
    fn drive(&mut self) {
        super::driver::drive(self);
    }

    /// Parses a program from the cursor on, in the middle of a word whose other pairs wait until it has ended.
    fn drive_nested(&mut self) {
        let suspended = self.scanner().suspend();
        super::driver::drive(self);
        self.scanner().resume(suspended);
    }

    /// Builds the nodes of a whole match of `rule`.
    fn read(&mut self, rule: RuleId) -> Option<Lowered> {
        super::lowering::read(self, rule)
    }
}
