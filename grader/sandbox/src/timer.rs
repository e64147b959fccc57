//! Splits the time of a run or an exchange into running, idling and waiting for a core.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use crate::job::{Ending, TimeLimit, Usage, WhenBusy};
use crate::platform;
use crate::snapshot::Snapshot;

/// A longer gap between two checks means that the caller itself was suspended or had no core.
const LONGEST_GAP: Duration = platform::SNAPSHOT_INTERVAL.saturating_mul(10);

/// A core that is shared with other work runs code at no less than about half its speed.
const OVERRUN: u32 = 2;

/// A snapshot gives the reaped CPU time as two figures, each rounded down to 10 ms.
const ROUNDING: Duration = Duration::from_millis(20);

/// The CPU time of a tree since it started.
#[derive(Default)]
pub struct CpuAccount {
    alive: HashMap<u32, Duration>,
    /// The CPU time of exited processes when they were last seen. Unlike `reaped`, it includes
    /// children that nobody waits for.
    exited: Duration,
    reaped: Duration,
    /// What had been reaped when the tree last resumed, if it has.
    reaped_before: Option<Duration>,
    wrappers: Duration,
    total: Duration,
}

impl CpuAccount {
    pub fn total(&self) -> Duration {
        self.total
    }

    /// An account that leaves out the processes which have exited.
    pub fn restarted(&self) -> Self {
        let reaped_before = Some(self.reaped_before.unwrap_or_default() + self.reaped);
        Self { reaped_before, wrappers: self.wrappers, ..Self::default() }
    }

    /// Whether no process is alive.
    pub fn is_empty(&self) -> bool {
        self.alive.is_empty()
    }

    pub fn record(&mut self, snapshot: &Snapshot) {
        let alive: HashMap<_, _> =
            snapshot.processes.iter().map(|one| (one.pid, one.cpu)).collect();
        // A snapshot can miss a process that is changing parents, so a process counts as exited
        // only when its clock is gone too.
        self.alive.retain(|pid, cpu| {
            let remains = alive.contains_key(pid) || platform::cpu_time(*pid).is_some();
            if !remains {
                self.exited += *cpu;
            }
            remains
        });
        self.alive.extend(alive);
        self.reaped = snapshot.reaped_cpu.saturating_sub(self.reaped_before.unwrap_or_default());
        self.wrappers = self.wrappers.max(snapshot.wrapper_cpu);
        self.add_up();
    }

    /// Reads the clocks of the processes already known, which is far cheaper than a snapshot.
    pub fn refresh(&mut self) {
        for (&pid, cpu) in &mut self.alive {
            *cpu = platform::cpu_time(pid).unwrap_or(*cpu);
        }
        self.add_up();
    }

    /// The total, given the supervisor's final figure, which includes the sandbox's own processes.
    pub fn final_total(&self, reported: Duration) -> Duration {
        let not_its_own =
            self.wrappers + self.reaped_before.map_or(Duration::ZERO, |low| low + ROUNDING);
        self.total.max(reported.saturating_sub(not_its_own))
    }

    fn add_up(&mut self) {
        let sum = self.alive.values().sum::<Duration>() + self.reaped.max(self.exited);
        self.total = self.total.max(sum);
    }
}

/// The clocks of one run or one exchange.
pub struct Timer {
    limit: TimeLimit,
    cpu_before: Duration,
    last_check: Instant,
    was_active: bool,
    cpu: Duration,
    idle: Duration,
    wall: Duration,
    /// Whether it has been let run past its limit.
    is_overrunning: bool,
}

impl Timer {
    pub fn start(limit: TimeLimit, cpu_before: Duration) -> Self {
        let zero = Duration::ZERO;
        Self {
            limit,
            cpu_before,
            last_check: Instant::now(),
            was_active: true,
            cpu: zero,
            idle: zero,
            wall: zero,
            is_overrunning: false,
        }
    }

    /// Moves the clocks up to now. An `active` tree is running or waiting for a core.
    pub fn advance(&mut self, cpu_total: Duration, active: bool) {
        let now = Instant::now();
        let gap = (now - self.last_check).min(LONGEST_GAP);
        let cpu = cpu_total.saturating_sub(self.cpu_before);
        // Idle time needs two inactive checks in a row, because the program may have replied just
        // before this one.
        if !active && !self.was_active {
            self.idle += gap.saturating_sub(cpu.saturating_sub(self.cpu));
        }
        self.wall += gap;
        (self.last_check, self.was_active, self.cpu) = (now, active, cpu);
    }

    /// When the limits should next be checked.
    pub fn next_check(&self) -> Instant {
        let cpu_left = self.cpu_allowed().saturating_sub(self.cpu);
        self.last_check
            + cpu_left.clamp(platform::SNAPSHOT_INTERVAL / 5, platform::SNAPSHOT_INTERVAL)
    }

    pub fn over_cpu(&self) -> Option<Ending> {
        (self.cpu > self.limit.cpu).then_some(Ending::CpuLimit)
    }

    /// The limit for which a tree that is still running must be stopped, if any.
    pub fn must_stop(&mut self) -> Option<Ending> {
        if self.cpu > self.limit.cpu && self.limit.when_busy == WhenBusy::Overrun {
            self.is_overrunning = self.is_overrunning || self.is_contended();
        }
        // A limit on wall time stops a tree that always looks active but uses no CPU time.
        let max_wall = self
            .cpu_allowed()
            .saturating_mul(50)
            .saturating_add(self.limit.idle.saturating_mul(10));
        let is_idle = self.idle > self.limit.idle || self.wall > max_wall;
        (self.cpu > self.cpu_allowed())
            .then_some(Ending::CpuLimit)
            .or(is_idle.then_some(Ending::IdleLimit))
    }

    pub fn usage(&self) -> Usage {
        let is_just_over =
            self.cpu > self.limit.cpu && self.cpu <= self.limit.cpu.saturating_mul(OVERRUN);
        Usage {
            cpu: self.cpu,
            was_close: is_just_over && (self.is_overrunning || self.is_contended()),
        }
    }

    fn cpu_allowed(&self) -> Duration {
        self.limit.cpu.saturating_mul(if self.is_overrunning { OVERRUN } else { 1 })
    }

    fn is_contended(&self) -> bool {
        let queued = self.wall.saturating_sub(self.cpu + self.idle);
        // The CPU time of several threads adds up, which can hide time spent waiting.
        queued > (self.wall / 8).max(Duration::from_millis(5)) || platform::is_overloaded()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_miss_on_a_busy_machine_is_worth_another_try() {
        let second = Duration::from_secs(1);
        let after = |when_busy, cpu: f32| {
            let mut timer =
                Timer::start(TimeLimit { when_busy, ..TimeLimit::of(second) }, Duration::ZERO);
            (timer.cpu, timer.wall) = (second.mul_f32(cpu), second.mul_f32(2.0 * cpu));
            (timer.must_stop().is_some(), timer.over_cpu().is_some(), timer.usage().was_close)
        };
        assert_eq!(after(WhenBusy::Overrun, 0.9), (false, false, false));
        assert_eq!(after(WhenBusy::Overrun, 1.5), (false, true, true));
        assert_eq!(after(WhenBusy::Overrun, 2.1), (true, true, false));
        assert!(after(WhenBusy::RunAlone, 1.5).0);
    }
}
