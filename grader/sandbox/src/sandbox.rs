//! Chooses an isolation that works on this machine, and runs jobs in it.

use std::time::Duration;

use crate::cores::cores;
use crate::error::{Error, Result};
use crate::job::{Ending, Finished, Job, Kind, Limits, TimeLimit};
use crate::process::Process;
use crate::scratch::Scratch;
use crate::tree::Tree;
use crate::turns::in_turn;

/// The sandbox that the user asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// The first of `Namespaces`, `Landlock` and `None` that works on this machine.
    Auto,
    /// [`Kind::Namespaces`], or an error.
    Namespaces,
    /// [`Kind::Landlock`], or an error.
    Landlock,
    /// [`Kind::User`], or an error.
    User,
    /// [`Kind::None`], which always works.
    None,
}

impl Choice {
    /// The name in lower case, as a user would type it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Namespaces => "namespaces",
            Self::Landlock => "landlock",
            Self::User => "user",
            Self::None => "none",
        }
    }
}

/// A way of running programs that has been seen to work on this machine.
#[derive(Clone, Debug)]
pub struct Sandbox {
    kind: Kind,
}

impl Sandbox {
    /// Finds a sandbox by really starting one. `Auto` falls back as far as [`Kind::None`].
    pub fn open(choice: Choice) -> Result<Self> {
        // Counted now, before the caller pins any thread to one core.
        cores();
        let require = |kind| {
            Self::probe(kind, &Scratch::new()?)
                .map_err(|cause| Error::Unavailable { kind, cause: Box::new(cause) })
        };
        match choice {
            Choice::Namespaces => require(Kind::Namespaces),
            Choice::Landlock => require(Kind::Landlock),
            Choice::User => require(Kind::User),
            Choice::None => Ok(Self { kind: Kind::None }),
            Choice::Auto => {
                // Made first, so that a broken disk is not mistaken for a lack of sandboxes.
                let scratch = Scratch::new()?;
                scratch.write("probe", b"room").map_err(|cause| Error::ScratchFolder {
                    parent: std::env::temp_dir(),
                    cause: std::io::Error::other(cause.to_string()),
                })?;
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
        let sandbox = Self { kind };
        let trial = sandbox.run(scratch, &job, TimeLimit::of(Duration::from_secs(5)))?;
        let has_written = scratch.read("probe", MIB)? == Some(kind.to_string().into_bytes());
        match trial.ending {
            Ending::Exited(0) if has_written => Ok(sandbox),
            ending => Err(Error::TrialFailed { ending, output: trial.output }),
        }
    }

    /// The isolation in force.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Runs a job, such as a compiler, to its end.
    pub fn run(&self, scratch: &Scratch, job: &Job, time: TimeLimit) -> Result<Finished> {
        in_turn(time.when_busy, || Tree::launch(self.kind, scratch, job, None)?.finish(time))
    }

    /// Runs a job to its end with this input, and keeps its stdout whole and apart from stderr.
    /// The input is the file `.stdin` in the scratch folder, so the job need not read it.
    pub fn run_with_stdin(
        &self,
        scratch: &Scratch,
        job: &Job,
        stdin: &[u8],
        time: TimeLimit,
    ) -> Result<Finished> {
        scratch.write(".stdin", stdin)?;
        let stdin = Some(scratch.open(".stdin")?);
        in_turn(time.when_busy, || Tree::launch(self.kind, scratch, job, stdin)?.finish(time))
    }

    /// Starts a program that reads requests from the FIFO `.calls` in its scratch folder, and
    /// writes a line for each to the FIFO `.replies`.
    pub fn start(&self, scratch: &Scratch, job: &Job) -> Result<Process> {
        Process::start(self.kind, scratch, job)
    }
}
