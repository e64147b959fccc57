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

pub use confinement::{Confinement, Witness};
pub use procfs::{CENSUS_INTERVAL, WORTH_A_CENSUS, census, cpu_time, is_overloaded};
pub use system::{become_keeper, close_from, kill_children};
