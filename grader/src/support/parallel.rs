//! Shares work among the cores.

use std::panic::resume_unwind;
use std::thread;

/// Pins this worker, and the programs that it starts, to one core, if there is a worker for each
/// core. A worker and its program never run at the same time, and waking another core for each call
/// costs about a tenth of the time.
#[cfg(target_os = "linux")]
pub fn pin_to_core(worker: usize, workers: usize) {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    let Ok(allowed) = sched_getaffinity(None) else { return };
    let cores: Vec<usize> = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).collect();
    if cores.len() == workers && workers == sandbox::cores() {
        let mut own = CpuSet::new();
        own.set(cores[worker]);
        // If the system refuses, grading is only slower.
        let _ = sched_setaffinity(None, &own);
    }
}

#[cfg(not(target_os = "linux"))]
pub fn pin_to_core(_worker: usize, _workers: usize) {}

/// Runs `first` on this thread and `second` on another.
pub fn both<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    thread::scope(|scope| {
        let second = scope.spawn(second);
        (first(), second.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}
