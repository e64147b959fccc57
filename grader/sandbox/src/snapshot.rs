//! What a process tree uses at one moment. Each platform measures it in its own way.

use std::time::Duration;

#[derive(Default)]
pub struct Snapshot {
    /// The program and its descendants, without the sandbox's own processes.
    pub processes: Vec<ProcessTime>,
    /// CPU time of the processes that have exited and been waited for.
    pub reaped_cpu: Duration,
    /// CPU time of the sandbox's own processes.
    pub wrapper_cpu: Duration,
    pub threads: usize,
    /// Bytes in use now, or the peak of a single process if that is higher.
    pub memory: u64,
    /// Bytes in files that are deleted but still open.
    pub deleted_bytes: u64,
    /// Some thread is running, or waits for a core or the disk.
    pub active: bool,
}

impl Snapshot {
    /// Counts a process of one thread among the sandbox's own.
    pub fn leave_out(&mut self, pid: u32) {
        if let Some(at) = self.processes.iter().position(|one| one.pid == pid) {
            self.wrapper_cpu += self.processes.remove(at).cpu;
            self.threads = self.threads.saturating_sub(1);
        }
    }
}

pub struct ProcessTime {
    pub pid: u32,
    pub cpu: Duration,
}
