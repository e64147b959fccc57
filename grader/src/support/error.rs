//! The ways in which a command fails. A student's mistake is none of them: it is a verdict.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sandbox::Kind;

/// Why a command failed. A `cure` tells the user what to do about it.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// A file that the user named cannot be read.
    #[error("cannot read {path}: {cause}")]
    Unreadable { path: PathBuf, cause: String },
    /// A mistake in a file. `origin` is its path, or the name of a built-in file.
    #[error("{origin}{}: {problem}", after(":", .line))]
    InFile { origin: String, line: Option<usize>, problem: String },
    /// A mistake in a row of a spreadsheet.
    #[error("{path}, line {line}: {problem}")]
    InRow { path: PathBuf, line: u64, problem: String },
    /// A mistake in a cell of a spreadsheet. `problem` is a phrase such as "is not a number".
    #[error("{path}, line {line}, column {column:?}: {cell:?} {problem}")]
    InCell { path: PathBuf, line: u64, column: String, cell: String, problem: String },
    /// A path does not suit its purpose. `problem` is a phrase such as "holds no submissions".
    #[error("{path} {problem}; {cure}")]
    BadPath { path: PathBuf, problem: String, cure: &'static str },
    /// An argument or a setting is wrong, and no one line of a file is to blame.
    #[error("{problem}{}", after("; ", .cure))]
    Invalid { problem: String, cure: Option<String> },
    /// The user's input rules out an `action`, such as "grade report.pdf".
    #[error("cannot {action}: {cause}")]
    Rejected { action: String, cause: String },
    /// The shards given to `merge` are not the parts of one run.
    #[error(
        "cannot merge:\n  {}\nGive each shard once, all graded from the same inputs",
        .problems.join("\n  ")
    )]
    MismatchedShards { problems: Vec<String> },

    /// The machine failed at an `action`, such as "write marked/grades.csv".
    #[error("cannot {action}: {cause}")]
    Failed { action: String, cause: String },
    /// A submission could not be graded, for a `reason` that is already a whole message.
    #[error("{reason}")]
    NotGraded { reason: String },
    /// The sandbox failed to start or to watch a program.
    #[error("{cause}{}", after("\n", .cure))]
    Sandbox { cause: Arc<sandbox::Error>, cure: Option<&'static str> },
    /// A class would be graded without isolation, and the user has not asked for that.
    #[error(
        "this machine has no sandbox, so students' code could read and change your files. \
         Run `grader doctor`, or pass `--sandbox none` to take the risk"
    )]
    NoSandbox,
    /// The same on a grading service, where another user id would have been enough.
    #[error(
        "this machine has no sandbox and no other user to run the code as, so the code \
         could forge its mark; export with `--sandbox none` to take the risk"
    )]
    NoSandboxOnService,

    /// Another error, after a phrase that says what it led to.
    #[error("{context}: {cause}")]
    WithContext { context: &'static str, cause: Box<Error> },
    /// Another error, followed by a `note` that starts with its own punctuation.
    #[error("{cause}{note}")]
    WithNote { cause: Box<Error>, note: String },
}

pub type Result<T> = std::result::Result<T, Error>;

/// Whose problem an error is, which decides the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Responsible {
    /// The user can cure it by changing arguments or files: exit 2.
    User,
    /// The machine or the grader needs repair: exit 3.
    Machine,
}

impl Error {
    pub fn responsible(&self) -> Responsible {
        match self {
            Self::Unreadable { .. }
            | Self::InFile { .. }
            | Self::InRow { .. }
            | Self::InCell { .. }
            | Self::BadPath { .. }
            | Self::Invalid { .. }
            | Self::Rejected { .. }
            | Self::MismatchedShards { .. } => Responsible::User,
            Self::Failed { .. }
            | Self::NotGraded { .. }
            | Self::Sandbox { .. }
            | Self::NoSandbox
            | Self::NoSandboxOnService => Responsible::Machine,
            Self::WithContext { cause, .. } | Self::WithNote { cause, .. } => cause.responsible(),
        }
    }

    pub fn unreadable(path: &Path, cause: impl Display) -> Self {
        Self::Unreadable { path: path.into(), cause: cause.to_string() }
    }

    pub fn in_file(origin: impl Display, line: Option<usize>, problem: impl Display) -> Self {
        Self::InFile { origin: origin.to_string(), line, problem: problem.to_string() }
    }

    pub fn bad_path(path: &Path, problem: impl Display, cure: &'static str) -> Self {
        Self::BadPath { path: path.into(), problem: problem.to_string(), cure }
    }

    /// [`Self::Invalid`] with a cure.
    pub fn usage(problem: impl Display, cure: impl Display) -> Self {
        Self::Invalid { problem: problem.to_string(), cure: Some(cure.to_string()) }
    }

    /// [`Self::Invalid`], for a `problem` that makes its cure clear.
    pub fn invalid(problem: impl Display) -> Self {
        Self::Invalid { problem: problem.to_string(), cure: None }
    }

    pub fn rejected(action: impl Display, cause: impl Display) -> Self {
        Self::Rejected { action: action.to_string(), cause: cause.to_string() }
    }

    /// [`Self::Failed`]: a fault of the machine, unlike [`Self::rejected`].
    pub fn cannot(action: impl Display, cause: impl Display) -> Self {
        Self::Failed { action: action.to_string(), cause: cause.to_string() }
    }

    pub fn with_context(self, context: &'static str) -> Self {
        Self::WithContext { context, cause: Box::new(self) }
    }

    pub fn with_note(self, note: impl Display) -> Self {
        Self::WithNote { cause: Box::new(self), note: note.to_string() }
    }
}

/// The cures are added here because they name the grader's own commands and flags.
impl From<sandbox::Error> for Error {
    fn from(cause: sandbox::Error) -> Self {
        let cure = match cause {
            sandbox::Error::Unavailable { kind: Kind::Namespaces, .. } => Some(
                "It needs Linux, bubblewrap (`grader doctor --install`) and user namespaces. \
                 Where those are denied, as in Docker, use `--sandbox landlock`.",
            ),
            sandbox::Error::Unavailable { kind: Kind::Landlock, .. } => Some(
                "It needs Linux 5.13 or later with Landlock enabled. Try `--sandbox namespaces`.",
            ),
            sandbox::Error::Unavailable { kind: Kind::User, .. } => {
                Some("It needs Linux, root, and a toolchain and TMPDIR that any user can reach.")
            }
            _ => None,
        };
        Self::Sandbox { cause: Arc::new(cause), cure }
    }
}

/// An optional part of a message, with the separator that goes before it.
fn after(separator: &str, part: &Option<impl Display>) -> String {
    part.as_ref().map(|part| format!("{separator}{part}")).unwrap_or_default()
}
