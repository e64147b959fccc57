//! Decides when a busy machine, and not the program, may have caused an ending.

use std::time::Duration;

use sandbox::{Ending, TimeLimit, Usage, WhenBusy};

/// One try at a build, a run or a call.
#[derive(Clone, Copy)]
pub struct Attempt {
    /// It may stand idle for this many times its CPU time.
    idle_factor: u32,
    when_busy: WhenBusy,
}

impl Attempt {
    /// For work on which no verdict depends.
    pub const ONLY: Self = Self { idle_factor: 1, when_busy: WhenBusy::Stop };
    pub const FIRST: Self = Self { idle_factor: 1, when_busy: WhenBusy::Overrun };

    /// The second try, if the first ended in a way that deserves one.
    pub fn after(ending: &Ending, usage: Usage) -> Option<Self> {
        let when_busy = match ending {
            Ending::CpuLimit if usage.was_close => WhenBusy::RunAlone,
            // A scheduler that ends a job signals all its processes, and may reach the grader last.
            Ending::IdleLimit | Ending::Signalled(libc::SIGKILL | libc::SIGTERM) => WhenBusy::Stop,
            _ => return None,
        };
        Some(Self { idle_factor: 2, when_busy })
    }

    pub fn limit(self, cpu: Duration) -> TimeLimit {
        TimeLimit { cpu, idle: cpu * self.idle_factor, when_busy: self.when_busy }
    }
}
