//! Shares work among threads while more of it is still being found.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Mutex, PoisonError};
use std::{panic, thread};

/// Room for tools to recurse over the deepest tree.
const WORKER_STACK: usize = 16 << 20;

/// A task's size, and its number to tell equal sizes apart.
type Rank = (u64, usize);

struct Queue<T> {
    arrivals: Receiver<(Rank, T)>,
    waiting: BTreeMap<Rank, T>,
}

impl<T> Queue<T> {
    /// The largest task so far, as one that is left to the end would keep the other threads idle.
    fn next(&mut self) -> Option<T> {
        self.waiting.extend(self.arrivals.try_iter());
        self.waiting.pop_last().or_else(|| self.arrivals.recv().ok()).map(|(_, task)| task)
    }
}

/// Gives `work` each task that `supply` hands in with its size. The results are in no order.
pub(super) fn work_through<T: Send, R: Send>(
    threads: Option<NonZeroUsize>,
    supply: impl FnOnce(&mut dyn FnMut(u64, T)),
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let (sender, arrivals) = channel();
    let queue = Mutex::new(Queue { arrivals, waiting: BTreeMap::new() });
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let worker = || std::iter::from_fn(next).map(&work).collect::<Vec<_>>();
    thread::scope(|scope| {
        let (mut helpers, mut count, mut limit) = (Vec::new(), 0, threads.map(usize::from));
        supply(&mut |size, task| {
            _ = sender.send(((size, count), task));
            // A single task is not worth a thread, nor the question of how many cores there are.
            if count > 0 && count < *limit.get_or_insert_with(|| thread::available_parallelism().map_or(1, usize::from))
            {
                // If the system has no more threads to give, the others do the work.
                let builder = thread::Builder::new().stack_size(WORKER_STACK);
                helpers.extend(builder.spawn_scoped(scope, on_another_core(worker)));
                thread::yield_now();
            }
            count += 1;
        });
        drop(sender);
        let mut results = worker();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        results
    })
}

/// In a virtual machine, Linux can leave a new thread on its parent's core for longer than a whole folder takes.
#[cfg(target_os = "linux")]
fn on_another_core<R>(work: impl FnOnce() -> R) -> impl FnOnce() -> R {
    use nix::sched::{sched_getaffinity, sched_getcpu, sched_setaffinity};

    let (taken, this_thread) = (sched_getcpu(), nix::unistd::Pid::from_raw(0));
    let step_aside = move || {
        let allowed = sched_getaffinity(this_thread)?;
        let mut others = allowed;
        others.unset(taken?)?;
        sched_setaffinity(this_thread, &others)?;
        sched_setaffinity(this_thread, &allowed)
    };
    move || {
        _ = step_aside();
        work()
    }
}

#[cfg(not(target_os = "linux"))]
fn on_another_core<F>(work: F) -> F {
    work
}
