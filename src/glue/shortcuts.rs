//! Remembers where chains of reductions end, since a whole table of them would be larger than the automaton.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::automaton::State;

const PLACE_BITS: u32 = 12;

/// Each entry holds its key and its state in one number, so threads can share them without a lock.
pub(crate) struct Shortcuts([AtomicU64; 1 << PLACE_BITS]);

impl Shortcuts {
    pub(crate) const fn new() -> Self {
        Self([const { AtomicU64::new(0) }; 1 << PLACE_BITS])
    }

    /// What `work_out` gives, which must depend on nothing but `key`.
    #[inline(always)]
    pub(super) fn remember(&self, key: [u16; 3], work_out: impl FnOnce() -> State) -> State {
        const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
        // No key is zero, as an empty entry is.
        let key = key.into_iter().fold(0, |key, part| key << u16::BITS | u64::from(part)) + 1;
        let entry = &self.0[(key.wrapping_mul(SPREAD) >> (u64::BITS - PLACE_BITS)) as usize];
        match entry.load(Relaxed) {
            known if known >> State::BITS == key => known as State,
            _ => Self::fill(entry, key, work_out),
        }
    }

    #[cold]
    #[inline(never)]
    fn fill(entry: &AtomicU64, key: u64, work_out: impl FnOnce() -> State) -> State {
        let state = work_out();
        entry.store(key << State::BITS | u64::from(state), Relaxed);
        state
    }
}
