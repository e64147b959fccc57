//! A snapshot of a process tree, as each platform takes it.

use std::time::Duration;

#[derive(Default)]
pub struct Census {
    /// The program and its descendants, without the sandbox's own processes.
    pub members: Vec<Member>,
    /// CPU time of the members that have died and been waited for.
    pub reaped_cpu: Duration,
    /// CPU time of the sandbox's own processes.
    pub wrapper_cpu: Duration,
    pub threads: usize,
    /// Bytes in use now or, if that is more, at the peak of one member.
    pub memory: u64,
    /// Bytes in files that are deleted but still open.
    pub deleted_bytes: u64,
    /// Some thread is running, or waits for a core or the disk.
    pub active: bool,
}

pub struct Member {
    pub pid: u32,
    pub cpu: Duration,
}
