//! Remembers where chains of reductions end, since a whole table of them would be larger than the automaton.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::automaton::{State, Step};
use super::table_format::STATE_BITS;

const PLACE_BITS: u32 = 12;
const STEP_BITS: u32 = STATE_BITS + i16::BITS;

/// Each entry holds its key and its step in one number, so threads can share them without a lock.
pub(crate) struct Shortcuts([AtomicU64; 1 << PLACE_BITS]);

impl Shortcuts {
    pub(crate) const fn new() -> Self {
        Self([const { AtomicU64::new(0) }; 1 << PLACE_BITS])
    }

    /// What `work_out` gives, which must depend on nothing but `key`.
    #[inline(always)]
    pub(super) fn remember(&self, key: u64, work_out: impl FnOnce() -> Step) -> Step {
        const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
        // No key is zero, as an empty entry is.
        let key = key + 1;
        let place = &self.0[(key.wrapping_mul(SPREAD) >> (u64::BITS - PLACE_BITS)) as usize];
        let known = match place.load(Relaxed) {
            known if known >> STEP_BITS == key => known,
            _ => Self::fill(place, key, work_out),
        };
        Step { entry: known as i16, state: (known >> i16::BITS) as State & ((1 << STATE_BITS) - 1) }
    }

    #[cold]
    #[inline(never)]
    fn fill(place: &AtomicU64, key: u64, work_out: impl FnOnce() -> Step) -> u64 {
        let Step { state, entry } = work_out();
        let known = key << STEP_BITS | u64::from(state) << i16::BITS | u64::from(entry as u16);
        place.store(known, Relaxed);
        known
    }
}
