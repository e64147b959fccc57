//! How busy the whole machine is.

use std::os::fd::OwnedFd;
use std::sync::LazyLock;

use rustix::fs::{Mode, OFlags, open};

use crate::cores::cores;

/// The threads of the whole machine.
pub struct Tasks {
    pub runnable: u64,
    pub existing: u64,
    /// The id that was given out last.
    pub newest: u64,
}

pub fn tasks() -> Option<Tasks> {
    // It is read after every call, so it stays open.
    static LOAD: LazyLock<Option<OwnedFd>> = LazyLock::new(|| {
        open(c"/proc/loadavg", OFlags::RDONLY | OFlags::CLOEXEC, Mode::empty()).ok()
    });
    let mut line = [0; 128];
    let length = rustix::io::pread(LOAD.as_ref()?, &mut line, 0).ok()?;
    let mut counts = str::from_utf8(&line[..length]).ok()?.split([' ', '/', '\n']).skip(3);
    let mut next = || counts.next()?.parse().ok();
    Some(Tasks { runnable: next()?, existing: next()?, newest: next()? })
}

/// Whether other threads than the caller fill every core.
pub fn is_overloaded() -> bool {
    tasks().is_some_and(|tasks| tasks.runnable > cores() as u64)
}

/// A number that changes whenever a process or a thread starts on the machine.
pub fn newest_task() -> Option<u64> {
    tasks().map(|tasks| tasks.newest)
}
