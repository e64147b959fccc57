//! What can be done with POSIX alone, as on macOS: limits, but no isolation.

use std::ffi::OsString;
use std::io;
use std::os::fd::RawFd;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::job::{Job, Kind, Limits};
use crate::snapshot::{ProcessTime, Snapshot};

/// A snapshot starts `ps`, so it is taken seldom.
pub const SNAPSHOT_INTERVAL: Duration = Duration::from_millis(100);
pub const MIN_CALL_FOR_SNAPSHOT: Duration = Duration::from_millis(20);

pub struct Confinement;
pub struct WrapperStatus;

impl Confinement {
    pub fn plan(kind: Kind, _scratch: &Path, _job: &Job) -> io::Result<(Self, WrapperStatus)> {
        match kind {
            Kind::None => Ok((Self, WrapperStatus)),
            _ => Err(io::Error::other("this system is not Linux")),
        }
    }

    pub fn owner(&self) -> Option<u32> {
        None
    }

    pub fn home(&self) -> Option<&'static Path> {
        None
    }

    pub fn wrapper(&mut self) -> Vec<OsString> {
        Vec::new()
    }

    pub fn enter(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl WrapperStatus {
    pub fn saw_program_exit(&mut self) -> io::Result<bool> {
        Ok(true)
    }
}

/// POSIX has no way to choose a core.
pub struct SharedCore;

impl SharedCore {
    pub fn wake(_program: u32, _wake: impl FnOnce()) -> Option<Self> {
        None
    }
}

pub fn become_supervisor() -> io::Result<()> {
    Ok(())
}

/// Orphans go to `init` here, so the supervisor has no children but the program.
pub fn kill_children() -> bool {
    false
}

/// # Safety
/// Nothing in the process may use the closed descriptors again.
pub unsafe fn close_from(first: RawFd) {
    let open_files = rustix::process::getrlimit(rustix::process::Resource::Nofile).current;
    for fd in first..open_files.unwrap_or(u64::MAX).min(1 << 14) as RawFd {
        // SAFETY: the caller has given the descriptors up.
        unsafe { libc::close(fd) };
    }
}

pub fn cpu_time(_pid: u32) -> Option<Duration> {
    None
}

pub fn newest_task() -> Option<u64> {
    None
}

pub fn is_overloaded() -> bool {
    false
}

pub fn snapshot(
    supervisor: u32,
    _wrapper_status: &WrapperStatus,
    _limits: &Limits,
) -> io::Result<Snapshot> {
    let columns = ["pid=", "ppid=", "rss=", "state=", "time="].map(|column| ["-o", column]);
    let listing =
        Command::new("/bin/ps").arg("-A").args(columns.as_flattened()).env_clear().output()?;
    let listing = String::from_utf8_lossy(&listing.stdout);
    let rows: Vec<Vec<&str>> =
        listing.lines().map(|row| row.split_whitespace().collect()).collect();
    let mut snapshot = Snapshot::default();
    let mut parents = vec![supervisor];
    while let Some(wanted) = parents.pop() {
        for row in &rows {
            if let [pid, parent, kib, state, time] = row[..]
                && parent.parse() == Ok(wanted)
                && let Ok(pid) = pid.parse()
            {
                let parts = time.split(':').map(|part| part.parse().unwrap_or(0.0));
                let seconds = parts.fold(0.0, |sum: f64, part| sum * 60.0 + part);
                let cpu = Duration::try_from_secs_f64(seconds).unwrap_or_default();
                snapshot.processes.push(ProcessTime { pid, cpu });
                snapshot.memory += kib.parse().unwrap_or(0) * 1024;
                snapshot.active |= state.starts_with(['R', 'U', 'D']);
                parents.push(pid);
            }
        }
    }
    Ok(snapshot)
}
