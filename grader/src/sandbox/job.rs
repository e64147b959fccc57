//! What is asked of the sandbox, and what it answers.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

/// The isolation in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Namespaces,
    Landlock,
    User,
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
#[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only Linux hides files"))]
pub struct Job {
    /// The program, absolute or `./relative` to the scratch folder, then its arguments.
    pub command: Vec<String>,
    /// Adds to, or replaces, a fixed `PATH`, `HOME`, `TMPDIR` and `LANG`.
    pub env: Vec<(String, String)>,
    /// Read-only roots beyond the system's own, such as an opam switch.
    pub toolchain: Vec<PathBuf>,
    /// Paths that stay unreadable even under a readable root.
    pub private: Vec<PathBuf>,
    pub limits: Limits,
}

/// Limits on the whole tree. Sizes are in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Memory really in use, not address space.
    pub memory: u64,
    /// Stdout and stderr together, for one run or one exchange.
    pub output: u64,
    /// One reply line.
    pub reply: u64,
    pub file_size: u64,
    /// Everything in the scratch folder.
    pub scratch: u64,
    /// Processes at one time. Threads do not count.
    pub processes: u32,
}

/// The time allowed for one run or one exchange.
#[derive(Clone, Copy, Debug)]
pub struct TimeLimit {
    /// CPU time of the whole tree.
    pub cpu: Duration,
    /// Time spent neither running nor waiting for a core: it ends a sleeper, not a starved process.
    pub idle: Duration,
}

/// How a program ended. Each is the program's own doing, never the machine's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(i32),
    Signalled(i32),
    CpuLimit,
    IdleLimit,
    MemoryLimit,
    OutputLimit,
    ReplyLimit,
    FileLimit,
    ScratchLimit,
    ProcessLimit,
}

/// What one run or one exchange cost.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub cpu: Duration,
    /// The machine was noticeably busy meanwhile, so a limit verdict deserves another try.
    pub contended: bool,
}

/// A build step that has ended.
#[derive(Debug)]
pub struct Finished {
    pub ending: Ending,
    /// The first 256 KiB of stdout and stderr, merged.
    pub output: Vec<u8>,
    pub usage: Usage,
}

/// The outcome of one request to a server of calls.
#[derive(Debug)]
pub struct Exchange {
    /// One line without its newline, or how the tree died.
    pub reply: Result<Vec<u8>, Ending>,
    /// The first and last 2 KiB printed meanwhile.
    pub output: Vec<u8>,
    pub usage: Usage,
}
