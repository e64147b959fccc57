//! Wakes a program on the caller's core. Waking a second core for each request and each reply costs
//! more than a short call does.

use rustix::process::Pid;
use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};

/// Holds this thread on its core until it is dropped, so that the reply wakes it there too.
pub struct SharedCore {
    allowed: CpuSet,
}

impl SharedCore {
    /// Calls `wake`, which must wake the program without starting its work. The program has all its
    /// cores again on return, so neither its code nor its threads can tell.
    ///
    /// If the system refuses any step, calls are only slower.
    pub fn wake(program: u32, wake: impl FnOnce()) -> Option<Self> {
        let allowed = sched_getaffinity(None).ok().filter(|cores| cores.count() > 1)?;
        let program = Pid::from_raw(program.try_into().ok()?)?;
        let programs_cores = sched_getaffinity(Some(program)).ok()?;
        let mut here = CpuSet::new();
        here.set(Some(sched_getcpu()).filter(|&core| core < CpuSet::MAX_CPU)?);
        let_waker_finish(program);
        sched_setaffinity(Some(program), &here).ok()?;
        let shared = sched_setaffinity(None, &here).ok().map(|()| Self { allowed });
        wake();
        let _ = sched_setaffinity(Some(program), &programs_cores);
        shared
    }
}

impl Drop for SharedCore {
    fn drop(&mut self) {
        let _ = sched_setaffinity(None, &self.allowed);
    }
}

/// Under the usual policy the program would take the core at once, and be asleep again before the
/// rest of its request came.
fn let_waker_finish(program: Pid) {
    // SAFETY: zeros are a valid `sched_param`, and the kernel only reads it during the call.
    unsafe {
        let usual_priority: libc::sched_param = std::mem::zeroed();
        libc::sched_setscheduler(program.as_raw_pid(), libc::SCHED_BATCH, &usual_priority);
    }
}
