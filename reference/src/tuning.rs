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
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::{self, LocalKey};

use crate::cores;
pub use crate::kernel::Kernel;

thread_local! {
    static THREADS: Cell<Option<usize>> = const { Cell::new(None) };
    static KERNEL: Cell<Option<Kernel>> = const { Cell::new(None) };
    /// Shared by all the threads below the outermost [`side_by_side`].
    static SPARE: Cell<Option<Arc<AtomicUsize>>> = const { Cell::new(None) };
}

/// Runs `work`, whose calls to this crate keep at most `threads` threads busy, the caller's included.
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

fn threads() -> usize {
    // Counting cores reads several files on Linux.
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from));
    THREADS.get().unwrap_or_else(cores)
}

/// The count of the threads that the work in hand may still start.
fn spare_threads() -> Arc<AtomicUsize> {
    let shared = SPARE.take();
    SPARE.set(shared.clone());
    shared.unwrap_or_else(|| Arc::new(AtomicUsize::new(threads() - 1)))
}

/// Whether [`side_by_side`] would get a thread just now.
pub(crate) fn has_spare_thread() -> bool {
    spare_threads().load(Relaxed) > 0
}

/// Runs two jobs, side by side if a thread is spare.
///
/// The first of the two threads to finish is spare again, so the other can share what is left of
/// its job. Cores of unlike speed would otherwise both go at the pace of the slower.
///
/// The caller does the second job too if no thread has taken it by the end of the first, so a busy
/// machine, or one that refuses new threads, costs only time.
pub(crate) fn side_by_side(first: impl FnOnce(), second: impl FnOnce() + Send) {
    let (spare, kernel) = (spare_threads(), kernel());
    if spare.fetch_update(Relaxed, Relaxed, |count| count.checked_sub(1)).is_err() {
        first();
        return second();
    }
    let (waiting, has_one_finished) = (Mutex::new(Some(second)), AtomicBool::new(false));
    let finish = || {
        if let Some(second) = waiting.lock().ok().and_then(|mut job| job.take()) {
            with_kernel(kernel, || with(&SPARE, Arc::clone(&spare), second));
        }
        if !has_one_finished.swap(true, Relaxed) {
            spare.fetch_add(1, Relaxed);
        }
    };
    thread::scope(|scope| {
        let taken = cores::current();
        let _may_fail = thread::Builder::new().spawn_scoped(scope, move || {
            cores::leave(taken);
            finish();
        });
        // If the new thread was put on this core, it must run before it can leave.
        thread::yield_now();
        with(&SPARE, Arc::clone(&spare), first);
        finish();
    });
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::time::{Duration, Instant};

    use super::*;

    #[test]
    fn a_setting_ends_with_its_call_even_after_a_panic() {
        with_threads(5, || {
            assert!(std::panic::catch_unwind(|| with_threads(7, || panic!())).is_err());
            assert_eq!(with_threads(0, threads), 1);
            assert_eq!(threads(), 5);
        });
    }

    const PATIENCE: Duration = Duration::from_secs(60);

    #[test]
    fn two_jobs_run_at_once_and_share_the_settings() {
        let portable = Kernel::available().pop().unwrap();
        let (sender, receiver) = mpsc::channel();
        let settings = || (spare_threads().load(Relaxed), kernel());
        let first = || assert_eq!(receiver.recv_timeout(PATIENCE), Ok((3, portable)));
        let second = || sender.send(settings()).unwrap();
        with_kernel(portable, || with_threads(5, || side_by_side(first, second)));
    }

    #[test]
    fn a_thread_is_spare_again_once_its_job_is_done_and_not_before() {
        let (sender, receiver) = mpsc::channel();
        let first = || {
            let mut inner = None;
            side_by_side(|| (), || inner = Some(thread::current().id()));
            assert_eq!((inner, has_spare_thread()), (Some(thread::current().id()), false));
            sender.send(()).unwrap();
            let start = Instant::now();
            while !has_spare_thread() {
                assert!(start.elapsed() < PATIENCE);
                thread::yield_now();
            }
        };
        with_threads(2, || side_by_side(first, move || receiver.recv_timeout(PATIENCE).unwrap()));
        assert!(!with_threads(1, has_spare_thread));
    }
}
