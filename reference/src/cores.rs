//! Moves a new thread off its parent's core.
//!
//! In a virtual machine, Linux often starts a thread beside its parent and moves it only some
//! milliseconds later, which is as long as the whole of its work.

/// The core that this thread is running on.
#[cfg(target_os = "linux")]
pub(crate) fn current() -> usize {
    rustix::thread::sched_getcpu()
}

/// Moves this thread to another core if it is on `core`. It stays free to run on any.
#[cfg(target_os = "linux")]
pub(crate) fn leave(core: usize) {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    if current() == core
        && core < CpuSet::MAX_CPU
        && let Ok(allowed) = sched_getaffinity(None)
    {
        let mut others = allowed;
        others.unset(core);
        // If the system refuses, the work is only slower.
        let _ = sched_setaffinity(None, &others).and_then(|()| sched_setaffinity(None, &allowed));
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn current() -> usize {
    0
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn leave(_core: usize) {}
