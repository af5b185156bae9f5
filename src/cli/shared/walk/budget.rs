//! Bounds the size of the files that are worked on at once, however many cores there are.

use std::sync::{Condvar, Mutex, PoisonError};

/// A file that is larger than this is worked on alone.
const MOST_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Budget {
    in_use: Mutex<u64>,
    freed: Condvar,
}

impl Budget {
    /// Waits until there is room for `size` bytes, and holds it during `work`, which must not panic.
    pub(super) fn spend<T>(&self, size: u64, work: impl FnOnce() -> T) -> T {
        let lock = || self.in_use.lock().unwrap_or_else(PoisonError::into_inner);
        let is_full = |in_use: &mut u64| *in_use > 0 && *in_use + size > MOST_BYTES;
        *self.freed.wait_while(lock(), is_full).unwrap_or_else(PoisonError::into_inner) += size;
        let result = work();
        *lock() -= size;
        self.freed.notify_all();
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_files_take_turns() {
        let (budget, turn) = (Budget::default(), Mutex::new(()));
        let work = || turn.try_lock().map(|_alone| std::thread::sleep(std::time::Duration::from_millis(20))).is_ok();
        std::thread::scope(|scope| {
            let (budget, work) = (&budget, &work);
            let sizes = [MOST_BYTES / 2 + 1, MOST_BYTES / 2 + 1, 4 * MOST_BYTES];
            let threads = sizes.map(|size| scope.spawn(move || budget.spend(size, work)));
            assert_eq!(threads.map(|thread| thread.join().unwrap()), [true; 3]);
        });
    }
}
