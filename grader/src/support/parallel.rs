//! Shares work among the cores.

use std::panic::resume_unwind;
use std::thread;

/// Where there is a worker for each core, keeps this one and the programs that it starts to a core
/// of their own. They only ever take turns, and waking another core for each turn costs a tenth.
#[cfg(target_os = "linux")]
pub fn settle(worker: usize, workers: usize) {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    let Ok(allowed) = sched_getaffinity(None) else { return };
    let cores: Vec<usize> = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).collect();
    if cores.len() == workers && workers == sandbox::cores() {
        let mut own = CpuSet::new();
        own.set(cores[worker]);
        // A refusal costs only speed.
        let _ = sched_setaffinity(None, &own);
    }
}

#[cfg(not(target_os = "linux"))]
pub fn settle(_worker: usize, _workers: usize) {}

/// Runs `here` on this thread and `beside` on another.
pub fn both<A, B: Send>(here: impl FnOnce() -> A, beside: impl FnOnce() -> B + Send) -> (A, B) {
    thread::scope(|scope| {
        let beside = scope.spawn(beside);
        (here(), beside.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}
