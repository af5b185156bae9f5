//! Sets of characters, exact for ASCII, with all other characters as one.

use std::ops::{BitOr, Not};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Characters {
    ascii: u128,
    has_others: bool,
}

impl Characters {
    pub(super) const ALL: Self = Self { ascii: u128::MAX, has_others: true };

    pub(super) fn ascii_where(test: impl Fn(&u8) -> bool) -> Self {
        Self { ascii: (0..128).filter(test).fold(0, |set, byte| set | 1 << byte), has_others: false }
    }

    /// The smallest set that holds `character`.
    pub(super) fn around(character: char) -> Self {
        Self { ascii: 1u128.checked_shl(character.into()).unwrap_or(0), has_others: !character.is_ascii() }
    }

    /// Whether it holds the character that `byte` is part of.
    pub(super) fn holds(self, byte: u8) -> bool {
        if byte.is_ascii() { self.ascii >> byte & 1 == 1 } else { self.has_others }
    }

    pub(super) fn covers(self, other: Self) -> bool {
        self | other == self
    }

    pub(super) fn table(self) -> Box<[bool; 256]> {
        Box::new(std::array::from_fn(|byte| self.holds(byte as u8)))
    }
}

impl BitOr for Characters {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, has_others: self.has_others || other.has_others }
    }
}

impl Not for Characters {
    type Output = Self;

    fn not(self) -> Self {
        Self { ascii: !self.ascii, has_others: !self.has_others }
    }
}
