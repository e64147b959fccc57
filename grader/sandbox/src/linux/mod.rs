//! Isolation and measurement on Linux.

mod affinity;
mod bubblewrap;
mod confinement;
mod identity;
mod landlock;
mod load;
mod procfs;
mod seccomp;
mod syscalls;
mod system;
mod view;

pub use affinity::SharedCore;
pub use confinement::{Confinement, WrapperStatus};
pub use load::{is_overloaded, newest_task};
pub use procfs::{MIN_CALL_FOR_SNAPSHOT, SNAPSHOT_INTERVAL, cpu_time, snapshot};
pub use system::{become_supervisor, close_from, kill_children};
