//! How many threads and which instructions do the work. Neither changes a result.
//!
//! By default, products of more than about 70,000 digits and the factorials that need them use
//! every core, with the fastest [`Kernel`] that the processor has.
//!
//! ```
//! use karatsuba_reference::{factorial, tuning};
//!
//! let alone = tuning::with_threads(1, || factorial("50000"));
//! assert_eq!(alone, factorial("50000"));
//! ```

use std::cell::Cell;
use std::sync::{Mutex, OnceLock};
use std::thread::{self, LocalKey};

use crate::cores;
pub use crate::kernel::Kernel;

thread_local! {
    static THREADS: Cell<Option<usize>> = const { Cell::new(None) };
    static KERNEL: Cell<Option<Kernel>> = const { Cell::new(None) };
}

/// Runs `work`, whose calls to this crate use at most `threads` threads, the caller's included.
///
/// With 1 (or 0) no thread is started. The setting belongs to the calling thread.
pub fn with_threads<T>(threads: usize, work: impl FnOnce() -> T) -> T {
    with(&THREADS, threads.max(1), work)
}

/// Runs `work`, whose calls to this crate use `kernel`. The setting belongs to the calling thread.
///
/// ```
/// use karatsuba_reference::karatsuba;
/// use karatsuba_reference::tuning::{Kernel, with_kernel};
///
/// for kernel in Kernel::available() {
///     assert_eq!(with_kernel(kernel, || karatsuba(&[1, 2], &[3, 4])), [3, 10, 8]);
/// }
/// ```
pub fn with_kernel<T>(kernel: Kernel, work: impl FnOnce() -> T) -> T {
    with(&KERNEL, kernel, work)
}

fn with<V, T>(key: &'static LocalKey<Cell<Option<V>>>, value: V, work: impl FnOnce() -> T) -> T {
    /// Puts the old value back, after a panic too.
    struct Restore<V: 'static>(&'static LocalKey<Cell<Option<V>>>, Option<V>);
    impl<V> Drop for Restore<V> {
        fn drop(&mut self) {
            self.0.set(self.1.take());
        }
    }
    let _restore = Restore(key, key.replace(Some(value)));
    work()
}

pub(crate) fn kernel() -> Kernel {
    KERNEL.get().unwrap_or_else(Kernel::fastest)
}

pub(crate) fn threads() -> usize {
    // Counting cores reads several files on Linux.
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from));
    THREADS.get().unwrap_or_else(cores)
}

/// Runs two jobs side by side, each with half of this thread's allowance, which is at least 2.
///
/// The caller does the second job too if no thread has taken it by the end of the first, so a busy
/// machine, or one that refuses new threads, costs only time.
pub(crate) fn side_by_side(first: impl FnOnce(), second: impl FnOnce() + Send) {
    let (threads, kernel) = (threads(), kernel());
    let waiting = Mutex::new(Some(second));
    let take_second = || {
        if let Some(second) = waiting.lock().ok().and_then(|mut job| job.take()) {
            with_kernel(kernel, || with_threads(threads / 2, second));
        }
    };
    thread::scope(|scope| {
        let taken = cores::current();
        let _may_fail = thread::Builder::new().spawn_scoped(scope, move || {
            cores::leave(taken);
            take_second();
        });
        // If the new thread was put on this core, it must run before it can leave.
        thread::yield_now();
        with_threads(threads.div_ceil(2), first);
        take_second();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_ends_with_its_call_even_after_a_panic() {
        with_threads(5, || {
            assert!(std::panic::catch_unwind(|| with_threads(7, || panic!())).is_err());
            assert_eq!(with_threads(0, threads), 1);
            assert_eq!(threads(), 5);
        });
    }

    #[test]
    fn two_jobs_run_at_once_and_share_the_settings() {
        let portable = Kernel::available().pop().unwrap();
        let (sender, receiver) = std::sync::mpsc::channel();
        let first = || {
            assert_eq!((threads(), kernel()), (3, portable));
            let second = receiver.recv_timeout(std::time::Duration::from_secs(60));
            assert_eq!(second, Ok((2, portable)));
        };
        let second = || sender.send((threads(), kernel())).unwrap();
        with_kernel(portable, || with_threads(5, || side_by_side(first, second)));
    }
}
