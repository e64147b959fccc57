//! Isolation and measurement on Linux.

mod bubblewrap;
mod confinement;
mod identity;
mod landlock;
mod procfs;
mod seccomp;
mod syscalls;
mod system;
mod view;

pub use confinement::{Confinement, WrapperStatus};
pub use procfs::{
    MIN_CALL_FOR_SNAPSHOT, SNAPSHOT_INTERVAL, cpu_time, is_overloaded, newest_task, snapshot,
};
pub use system::{become_supervisor, close_from, kill_children};
