//! Keeps the caller and a program on one core while they take turns. Waking a second core for each
//! request and each reply costs more than a short call does.

use rustix::process::Pid;
use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};

/// If the system refuses any of these changes, calls are only slower.
#[derive(Default)]
pub struct Affinity {
    /// The program that is held, and its core.
    program: Option<(Pid, usize)>,
    /// The cores that both may use when they are not held.
    allowed: CpuSet,
    holds_caller: bool,
}

impl Affinity {
    /// Holds this thread and the program on the core where the thread now runs.
    pub fn hold(&mut self, program: u32) {
        let (Some(program), Ok(allowed)) = (Pid::from_raw(program as i32), sched_getaffinity(None))
        else {
            return;
        };
        let (core, mut only) = (sched_getcpu(), CpuSet::new());
        if allowed.count() < 2 || core >= CpuSet::MAX_CPU {
            return;
        }
        only.set(core);
        self.allowed = allowed;
        if self.program != Some((program, core)) {
            self.program = sched_setaffinity(Some(program), &only).ok().map(|()| (program, core));
        }
        self.holds_caller = self.program.is_some() && sched_setaffinity(None, &only).is_ok();
    }

    /// To be called by the thread that is held, before it can start another.
    pub fn release_caller(&mut self) {
        if std::mem::take(&mut self.holds_caller) {
            let _ = sched_setaffinity(None, &self.allowed);
        }
    }

    /// Lets both move again. `is_alive` says whether an id is still the program's.
    pub fn release(&mut self, is_alive: impl Fn(u32) -> bool) {
        self.release_caller();
        if let Some((program, _)) = self.program.take()
            && is_alive(program.as_raw_pid().unsigned_abs())
        {
            let _ = sched_setaffinity(Some(program), &self.allowed);
        }
    }
}
