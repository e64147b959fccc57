//! One process tree under limits. Knows nothing of grading.
//!
//! ```text
//! grader ──lifeline── keeper ── [bwrap ── its init ──] program ── its children
//!    └── stdout and stderr (one pipe), .calls and .replies (FIFOs) ──┘
//! ```
//!
//! The keeper is a fork of the grader that adopts every orphan of the tree. When the program exits
//! or the lifeline closes, as it does when the grader dies, it kills what is left and reports.
//! The grader waits in `poll` on all four channels and takes a census of the tree every few
//! milliseconds. Whatever the program did is an [`Ending`]; a failure to start or watch it is an
//! [`Error::Machine`].

#![allow(unsafe_code)]

mod capture;
mod census;
mod folder;
mod interrupt;
mod job;
mod keeper;
mod launch;
mod meter;
mod process;
mod scratch;
#[cfg(test)]
mod tests;
mod tree;

#[cfg(target_os = "linux")]
#[path = "linux/mod.rs"]
mod platform;
#[cfg(not(target_os = "linux"))]
#[path = "portable.rs"]
mod platform;

use std::time::Duration;

pub use interrupt::{stop_on_interrupt, uninterrupted};
pub use job::{Ending, Exchange, Finished, Job, Kind, Limits, TimeLimit};
pub use process::Process;
pub use scratch::Scratch;

use crate::support::error::{Error, Result};
use crate::support::text::printable_bytes;
use tree::Tree;

/// The sandbox that the user asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Choice {
    /// The strongest that works on this machine
    Auto,
    /// Linux namespaces, through bubblewrap
    Namespaces,
    /// Landlock and seccomp, for where user namespaces are denied
    Landlock,
    /// For root, where neither works: a user of its own, so only file modes keep the code out
    User,
    /// Limits only: the code can do whatever you can
    None,
}

/// A way of running programs that has been seen to work on this machine.
#[derive(Debug)]
pub struct Sandbox {
    kind: Kind,
}

impl Sandbox {
    /// Finds a sandbox by really starting one. `Auto` falls back as far as [`Kind::None`].
    pub fn open(choice: Choice) -> Result<Self> {
        let named = |kind, cure: &str| {
            Self::probe(kind, &Scratch::new()?).map_err(|cause| {
                Error::cannot(format_args!("start the {kind} sandbox"), format!("{cause}\n{cure}"))
            })
        };
        match choice {
            Choice::Namespaces => named(
                Kind::Namespaces,
                "It needs Linux, bubblewrap (`grader doctor --install`) and user namespaces. \
                 Where those are denied, as in Docker, use `--sandbox landlock`.",
            ),
            Choice::Landlock => named(
                Kind::Landlock,
                "It needs Linux 5.13 or later with Landlock enabled. Try `--sandbox namespaces`.",
            ),
            Choice::User => named(
                Kind::User,
                "It needs Linux, root, and a toolchain and TMPDIR that any user can reach.",
            ),
            Choice::None => Ok(Self { kind: Kind::None }),
            Choice::Auto => {
                // Made first, so that a broken disk is not mistaken for a lack of sandboxes.
                let scratch = Scratch::new()?;
                Ok(Self::probe(Kind::Namespaces, &scratch)
                    .or_else(|_| Self::probe(Kind::Landlock, &scratch))
                    .unwrap_or(Self { kind: Kind::None }))
            }
        }
    }

    fn probe(kind: Kind, scratch: &Scratch) -> Result<Self> {
        const MIB: u64 = 1 << 20;
        let job = Job {
            command: ["/bin/sh", "-c", &format!("printf {kind} > probe")].map(String::from).into(),
            env: Vec::new(),
            toolchain: Vec::new(),
            private: Vec::new(),
            limits: Limits {
                memory: 256 * MIB,
                output: MIB,
                reply: MIB,
                file_size: MIB,
                scratch: MIB,
                processes: 8,
            },
        };
        let patience = Duration::from_secs(5);
        let sandbox = Self { kind };
        let trial = sandbox.run(scratch, &job, TimeLimit { cpu: patience, idle: patience })?;
        let has_written = scratch.read("probe", MIB)? == Some(kind.to_string().into_bytes());
        match trial.ending {
            Ending::Exited(0) if has_written => Ok(sandbox),
            ending => Err(Error::Machine(format!(
                "a trial run ended with {ending:?}: {}",
                printable_bytes(trial.output.trim_ascii())
            ))),
        }
    }

    /// The isolation in force.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Runs a build step to its end.
    pub fn run(&self, scratch: &Scratch, job: &Job, time: TimeLimit) -> Result<Finished> {
        Tree::launch(self.kind, scratch, job)?.finish(time)
    }

    /// Starts a server of calls, which reads the FIFO `.calls` and writes the FIFO `.replies`.
    pub fn start(&self, scratch: &Scratch, job: &Job) -> Result<Process> {
        Process::start(self.kind, scratch, job)
    }
}
