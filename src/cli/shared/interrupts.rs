//! Makes a signal such as Ctrl-C wait for the writes that are under way, so that no temporary file is left behind.

use std::sync::{PoisonError, RwLock, RwLockReadGuard};

/// Each write shares this lock, and a signal takes it alone.
static WRITES: RwLock<()> = RwLock::new(());

/// Until the result is dropped, no signal that asks the process to end does so.
pub(super) fn postpone() -> RwLockReadGuard<'static, ()> {
    watch();
    WRITES.read().unwrap_or_else(PoisonError::into_inner)
}

/// Hands the signals to a thread of their own. Call it before starting other threads, which inherit their blocking.
#[cfg(unix)]
pub(super) fn watch() {
    use nix::sys::signal::{SigSet, Signal, raise};

    static STARTED: std::sync::Once = std::sync::Once::new();
    STARTED.call_once(|| {
        let signals = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT]);
        let relay = move || {
            while let Ok(signal) = signals.wait() {
                let _no_write_is_under_way = WRITES.write();
                // The signal now does what it would have done, which is nothing if it is ignored, as under `nohup`.
                _ = signals.thread_unblock().and_then(|()| raise(signal)).and_then(|()| signals.thread_block());
            }
        };
        if signals.thread_block().is_ok() && std::thread::Builder::new().spawn(relay).is_err() {
            _ = signals.thread_unblock();
        }
    });
}

#[cfg(not(unix))]
pub(super) fn watch() {}
