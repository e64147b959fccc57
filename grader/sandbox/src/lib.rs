//! Runs an untrusted program, and every process that it starts, in isolation and under limits.
//!
//! # Theory of operation
//!
//! The *caller* is the process that uses this crate. It makes a [`Scratch`] folder, the only place
//! where the program may write, and describes the program and its [`Limits`] in a [`Job`]. Then
//! [`Sandbox::run`] runs the job to its end, or [`Sandbox::start`] keeps it running as a
//! [`Process`] that answers requests.
//!
//! Bubblewrap takes longer to start than a small program does. So a sandbox can be kept, with only
//! a shell in it, between a build and its program, and between the restarts of a program. It is then
//! [`Paused`].
//!
//! ## Processes
//!
//! ```text
//! caller
//! └── supervisor               a fork of the caller; `ps` shows it as sandbox-keeper
//!     └── bwrap                only with Kind::Namespaces
//!         └── bwrap's init     only with Kind::Namespaces
//!             └── sh           only in a sandbox that can pause
//!                 └── program
//!                     └── its children
//! ```
//!
//! The program and its descendants are the *tree*. The *supervisor* makes sure that none of them
//! outlives the job. It stays outside the isolation, and on Linux it adopts the tree's orphans.
//! When the program exits or the control socket closes, it kills what is left, reports the exit
//! status and the CPU time, and exits. The socket also closes when the caller is killed.
//!
//! ## Pipes
//!
//! | channel | direction | holds |
//! |---|---|---|
//! | control socket | caller and supervisor | end of file to stop the tree; one report back |
//! | output pipe | tree to caller | stdout and stderr, merged; stdin is `/dev/null` |
//! | stdout pipe | tree to caller | stdout alone, with [`Sandbox::run_with_stdin`]; stdin is then a file |
//! | FIFO `.calls` | caller to program | the requests of a [`Process`] |
//! | FIFO `.replies` | program to caller | one line for each request |
//! | pause socket | caller and shell | a line each way, when the sandbox pauses and resumes |
//! | status pipe | bwrap to caller | whether bwrap got as far as starting the program |
//!
//! The FIFOs are in the scratch folder. They are separate from the output, so nothing that the
//! program prints is taken for a reply.
//!
//! ## Limits
//!
//! The kernel limits the size of one file, the stack and the number of open files. The caller
//! enforces the rest. It waits in `poll` on all but the last channel, and every few milliseconds it
//! takes a *snapshot* of the tree's CPU time, memory and processes, and measures the scratch
//! folder. Between requests a monitor thread does the same. If a limit is exceeded, the caller
//! closes the control socket.
//!
//! Whatever the program did, a crash or an exceeded limit included, is an [`Ending`]. A failure to
//! start or to watch it is an [`Error`], and is never the program's fault.

#![allow(unsafe_code)]

mod capture;
mod cores;
mod error;
mod folder;
mod interrupt;
mod job;
mod launch;
mod process;
mod sandbox;
mod scratch;
mod shell;
mod snapshot;
mod supervisor;
#[cfg(test)]
mod tests;
mod timer;
mod tree;
mod turns;

#[cfg(target_os = "linux")]
#[path = "linux/mod.rs"]
mod platform;
#[cfg(not(target_os = "linux"))]
#[path = "portable.rs"]
mod platform;

pub use cores::cores;
pub use error::{Error, Result};
pub use interrupt::{stop_on_interrupt, uninterrupted};
pub use job::{Ending, Exchange, Finished, Job, Kind, Limits, TimeLimit, Usage, WhenBusy};
pub use process::{Paused, Process};
pub use sandbox::{Choice, Sandbox};
pub use scratch::{Listing, Scratch};
