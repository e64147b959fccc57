//! The description of a job, and of its outcome.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

/// A way to isolate a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Linux namespaces, set up by bubblewrap, and a seccomp filter.
    Namespaces,
    /// Landlock and a seccomp filter, for machines that deny user namespaces.
    Landlock,
    /// A user id for each scratch folder, so only file modes protect other files. It needs root.
    User,
    /// No isolation. The limits still apply.
    None,
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Self::Namespaces => "namespaces",
            Self::Landlock => "landlock",
            Self::User => "user",
            Self::None => "none",
        })
    }
}

/// A program to run in a scratch folder.
#[derive(Clone, Debug)]
pub struct Job {
    /// The program, absolute or `./relative` to the scratch folder, then its arguments.
    pub command: Vec<String>,
    /// Adds to, or replaces, a fixed `PATH`, `HOME`, `TMPDIR` and `LANG`.
    pub env: Vec<(String, String)>,
    /// Read-only roots beyond the system's own, such as an opam switch.
    pub toolchain: Vec<PathBuf>,
    /// Paths that stay unreadable even under a readable root.
    pub private: Vec<PathBuf>,
    /// What the program and its descendants may use together.
    pub limits: Limits,
}

/// Limits on the whole tree. Sizes are in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Memory really in use, not address space.
    pub memory: u64,
    /// Stdout and stderr together, for one run or one exchange.
    pub output: u64,
    /// The length of one reply line.
    pub reply: u64,
    /// The size of one file.
    pub file_size: u64,
    /// The size of everything in the scratch folder.
    pub scratch: u64,
    /// Processes at one time. Threads do not count.
    pub processes: u32,
}

/// The time allowed for one run or one exchange.
#[derive(Clone, Copy, Debug)]
pub struct TimeLimit {
    /// CPU time of the whole tree.
    pub cpu: Duration,
    /// Time spent neither running nor waiting for a core. It stops a program that sleeps or blocks,
    /// but not one that is slow because the machine is busy.
    pub idle: Duration,
    /// What to do about other work, which makes the same code take more CPU time.
    pub when_busy: WhenBusy,
}

impl TimeLimit {
    /// The same limit on running and on idling, whatever else the machine does.
    pub const fn of(time: Duration) -> Self {
        Self { cpu: time, idle: time, when_busy: WhenBusy::Stop }
    }
}

/// How a limit on CPU time is kept on a busy machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhenBusy {
    /// As on an idle one.
    Stop,
    /// The program may run on to twice its limit. If it finishes by then, it has still exceeded the
    /// limit, but is [worth another try](Usage::was_close).
    Overrun,
    /// The caller's other runs and exchanges finish first, and new ones wait.
    RunAlone,
}

/// How a program ended. The program caused it; a failure of the machine is an error instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It exited with this status.
    Exited(i32),
    /// It was killed by this signal.
    Signalled(i32),
    /// It exceeded [`TimeLimit::cpu`].
    CpuLimit,
    /// It exceeded [`TimeLimit::idle`].
    IdleLimit,
    /// It exceeded [`Limits::memory`].
    MemoryLimit,
    /// It exceeded [`Limits::output`].
    OutputLimit,
    /// It exceeded [`Limits::reply`].
    ReplyLimit,
    /// It exceeded [`Limits::file_size`].
    FileLimit,
    /// It exceeded [`Limits::scratch`].
    ScratchLimit,
    /// It exceeded [`Limits::processes`], or the fixed limit on threads.
    ProcessLimit,
}

/// What one run or one exchange cost.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// CPU time of the whole tree.
    pub cpu: Duration,
    /// Whether it finished just over its CPU time on a busy machine, and so might keep it alone.
    pub was_close: bool,
}

/// The outcome of a job that was run to its end.
#[derive(Debug)]
pub struct Finished {
    /// How it ended.
    pub ending: Ending,
    /// The first 256 KiB of stdout and stderr, merged. For a job that was given a stdin, the first
    /// and last 8 KiB of stderr.
    pub output: Vec<u8>,
    /// All of stdout, for a job that was given a stdin.
    pub stdout: Vec<u8>,
    /// What it cost.
    pub usage: Usage,
}

/// The outcome of one request to a running program.
#[derive(Debug)]
pub struct Exchange {
    /// The reply line without its newline, or how the program ended before it could reply.
    pub reply: Result<Vec<u8>, Ending>,
    /// The first and last 2 KiB printed meanwhile.
    pub output: Vec<u8>,
    /// What it cost.
    pub usage: Usage,
}
