//! The numbers in the tables of a command grammar. The build, which writes the tables, includes this file too.

/// So many bits hold any state and any nonterminal, or else the build refuses the grammar.
pub(crate) const STATE_BITS: u32 = 13;

/// The lowest bits of a move hold the ways in which trying its terminal can end. With both set, it depends on the
/// states beneath.
pub(crate) const FIT_BITS: u32 = 2;
pub(crate) const REFUSED: i16 = 1;
pub(crate) const TAKEN: i16 = 2;
