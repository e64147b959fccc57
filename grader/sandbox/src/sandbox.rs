//! Chooses an isolation that works on this machine, and runs jobs in it.

use std::sync::{Arc, OnceLock};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::cores::cores;
use crate::error::{Error, Result};
use crate::job::{Ending, Finished, Job, Kind, Limits, TimeLimit};
use crate::launch::Stdin;
use crate::process::{Paused, Process};
use crate::scratch::Scratch;
use crate::shell;
use crate::tree::Tree;
use crate::turns::in_turn;

/// For a shell that does next to nothing.
const TRIAL_TIME: TimeLimit = TimeLimit::of(Duration::from_secs(5));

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
pub struct Sandbox(Arc<Search>);

/// The kind, which another thread may still be looking for.
#[derive(Debug)]
struct Search {
    found: Arc<OnceLock<Kind>>,
    thread: Option<JoinHandle<()>>,
}

impl Drop for Search {
    fn drop(&mut self) {
        // The thread has a scratch folder to remove.
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

impl Sandbox {
    /// Finds a sandbox by really starting one. `Auto` falls back as far as [`Kind::None`]. As that
    /// cannot fail, it goes on in the background until the sandbox is first used.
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
            Choice::None => Ok(Self::of(Kind::None)),
            Choice::Auto => Self::strongest(),
        }
    }

    fn of(kind: Kind) -> Self {
        Self(Arc::new(Search { found: Arc::new(kind.into()), thread: None }))
    }

    fn strongest() -> Result<Self> {
        // Made first, so that a broken disk is not mistaken for a lack of sandboxes.
        let scratch = Scratch::new()?;
        scratch.write("probe", b"room").map_err(|cause| Error::ScratchFolder {
            parent: std::env::temp_dir(),
            cause: std::io::Error::other(cause.to_string()),
        })?;
        let found = Arc::new(OnceLock::new());
        let shared = Arc::clone(&found);
        let search = move || {
            let works = |kind: &Kind| Self::probe(*kind, &scratch).is_ok();
            let best = [Kind::Namespaces, Kind::Landlock].into_iter().find(works);
            shared.get_or_init(|| best.unwrap_or(Kind::None));
        };
        let thread = thread::Builder::new().spawn(search).map_err(Error::MonitorThread)?;
        Ok(Self(Arc::new(Search { found, thread: Some(thread) })))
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
        let sandbox = Self::of(kind);
        let trial = sandbox.run(scratch, &job, TRIAL_TIME)?;
        let has_written = scratch.read("probe", MIB)? == Some(kind.to_string().into_bytes());
        match trial.ending {
            Ending::Exited(0) if has_written => Ok(sandbox),
            ending => Err(Error::TrialFailed { ending, output: trial.output }),
        }
    }

    /// The isolation in force.
    pub fn kind(&self) -> Kind {
        *self.0.found.wait()
    }

    /// Runs a job, such as a compiler, to its end.
    pub fn run(&self, scratch: &Scratch, job: &Job, time: TimeLimit) -> Result<Finished> {
        let kind = self.kind();
        in_turn(time.when_busy, || Tree::launch(kind, scratch, job, Stdin::Empty)?.finish(time))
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
        let stdin = Stdin::File(scratch.open(".stdin")?);
        let kind = self.kind();
        in_turn(time.when_busy, || Tree::launch(kind, scratch, job, stdin)?.finish(time))
    }

    /// Starts a program that reads requests from the FIFO `.calls` in its scratch folder, and
    /// writes a line for each to the FIFO `.replies`.
    pub fn start(&self, scratch: &Scratch, job: &Job) -> Result<Process> {
        Process::start(scratch, || Tree::launch(self.kind(), scratch, job, Stdin::Empty))
    }

    /// Runs `first` to its end like [`run`](Self::run). After a success, it may give the same
    /// sandbox, paused for `next`.
    pub fn run_before(
        &self,
        scratch: &Scratch,
        first: &Job,
        time: TimeLimit,
        next: &Job,
    ) -> Result<(Finished, Option<Paused>)> {
        if self.kind() == Kind::Namespaces && shell::can_run_both(first, next) {
            let (finished, tree) =
                self.run_shell(scratch, &shell::one_then_other(first, next), time)?;
            // If the shell could not run it, the usual way tells whose fault that is.
            if !matches!(finished.ending, Ending::Exited(126 | 127)) {
                return Ok((finished, tree.map(|tree| Paused::once(tree, next))));
            }
        }
        Ok((self.run(scratch, first, time)?, None))
    }

    /// Like [`start`](Self::start), for a program that has been started here before and may well be
    /// again. [`Process::stop`] may then give its sandbox back.
    pub fn restart(&self, scratch: &Scratch, job: &Job) -> Result<Process> {
        if self.kind() == Kind::Namespaces && shell::can_run_both(job, job) {
            let (_, tree) = self.run_shell(scratch, &shell::again_and_again(job), TRIAL_TIME)?;
            if let Some(tree) = tree {
                return Paused::repeating(tree, job).start();
            }
        }
        self.start(scratch, job)
    }

    /// Gives the tree too, if its shell has paused and nothing else is left in it.
    fn run_shell(
        &self,
        scratch: &Scratch,
        job: &Job,
        time: TimeLimit,
    ) -> Result<(Finished, Option<Tree>)> {
        in_turn(time.when_busy, || {
            let mut tree = Tree::launch_shell(Kind::Namespaces, scratch, job)?;
            let finished = tree.finish(time)?;
            let is_paused = finished.ending == Ending::Exited(0)
                && tree.pause().map_err(|cause| tree.failure(cause))?;
            Ok((finished, is_paused.then_some(tree)))
        })
    }
}
