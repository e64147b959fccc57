//! Splits the time of a run or an exchange into running, idling and waiting for a core.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::census::Census;
use super::job::{Ending, TimeLimit, Usage};
use super::platform;

/// A longer gap between two looks means that the grader itself was stopped or starved.
const LONGEST_GAP: Duration = platform::CENSUS_INTERVAL.saturating_mul(10);

/// The CPU time of a tree since it started.
#[derive(Default)]
pub struct CpuAccount {
    living: HashMap<u32, Duration>,
    /// What the dead had used when last seen. It catches children that nobody waits for.
    departed: Duration,
    reaped: Duration,
    wrappers: Duration,
    total: Duration,
}

impl CpuAccount {
    pub fn total(&self) -> Duration {
        self.total
    }

    pub fn record(&mut self, census: &Census) {
        let living: HashMap<_, _> = census.members.iter().map(|one| (one.pid, one.cpu)).collect();
        // A census can miss a process that changes parents, so only the vanished have departed.
        self.living.retain(|pid, cpu| {
            let remains = living.contains_key(pid) || platform::cpu_time(*pid).is_some();
            if !remains {
                self.departed += *cpu;
            }
            remains
        });
        self.living.extend(living);
        self.reaped = census.reaped_cpu;
        self.wrappers = self.wrappers.max(census.wrapper_cpu);
        self.add_up();
    }

    /// Reads the clocks of the processes already known, which is far cheaper than a census.
    pub fn refresh(&mut self) {
        for (&pid, cpu) in &mut self.living {
            *cpu = platform::cpu_time(pid).unwrap_or(*cpu);
        }
        self.add_up();
    }

    /// Takes in the keeper's final figure, which includes the sandbox's own processes.
    pub fn close(&mut self, reported: Duration) {
        self.living.clear();
        self.total = self.total.max(reported.saturating_sub(self.wrappers));
    }

    fn add_up(&mut self) {
        let sum = self.living.values().sum::<Duration>() + self.reaped.max(self.departed);
        self.total = self.total.max(sum);
    }
}

/// The clocks of one run or one exchange.
pub struct Meter {
    limit: TimeLimit,
    cpu_before: Duration,
    last_look: Instant,
    was_active: bool,
    cpu: Duration,
    idle: Duration,
    wall: Duration,
}

impl Meter {
    pub fn start(limit: TimeLimit, cpu_before: Duration) -> Self {
        let zero = Duration::ZERO;
        Self {
            limit,
            cpu_before,
            last_look: Instant::now(),
            was_active: true,
            cpu: zero,
            idle: zero,
            wall: zero,
        }
    }

    /// Moves the clocks up to now. An `active` tree is running or wants to.
    pub fn advance(&mut self, cpu_total: Duration, active: bool) {
        let now = Instant::now();
        let gap = (now - self.last_look).min(LONGEST_GAP);
        let cpu = cpu_total.saturating_sub(self.cpu_before);
        // One quiet look is not enough: the program may have replied just before it.
        if !active && !self.was_active {
            self.idle += gap.saturating_sub(cpu.saturating_sub(self.cpu));
        }
        self.wall += gap;
        (self.last_look, self.was_active, self.cpu) = (now, active, cpu);
    }

    /// When the tree should next be looked at.
    pub fn next_look(&self) -> Instant {
        let cpu_left = self.limit.cpu.saturating_sub(self.cpu);
        self.last_look + cpu_left.clamp(platform::CENSUS_INTERVAL / 5, platform::CENSUS_INTERVAL)
    }

    pub fn over_cpu(&self) -> Option<Ending> {
        (self.cpu > self.limit.cpu).then_some(Ending::CpuLimit)
    }

    pub fn over_idle(&self) -> Option<Ending> {
        // For a tree that always looks busy yet gets nowhere.
        let backstop =
            self.limit.cpu.saturating_mul(50).saturating_add(self.limit.idle.saturating_mul(10));
        (self.idle > self.limit.idle || self.wall > backstop).then_some(Ending::IdleLimit)
    }

    pub fn usage(&self, ending: Option<&Ending>) -> Usage {
        let queued = self.wall.saturating_sub(self.cpu + self.idle);
        let contended = queued > (self.wall / 8).max(Duration::from_millis(5))
            || match ending {
                // This is how the kernel ends a process when the machine is out of memory.
                Some(Ending::Signalled(libc::SIGKILL)) => true,
                // Several threads can hide their queueing behind their summed CPU time.
                Some(Ending::CpuLimit) => platform::is_overloaded(),
                _ => false,
            };
        Usage { cpu: self.cpu, contended }
    }
}
