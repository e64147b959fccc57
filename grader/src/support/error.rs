//! The two ways in which a command fails. A student's fault is neither: it is a verdict.

use std::fmt::Display;
use std::path::Path;

/// A failure, sorted by who can cure it.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// The user's arguments or files are at fault: exit 2.
    #[error("{0}")]
    Input(String),
    /// The machine or the grader is at fault: exit 3.
    #[error("{0}")]
    Machine(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A file that the user named cannot be read.
    pub fn unreadable(path: &Path, cause: impl Display) -> Self {
        Self::Input(format!("cannot read {}: {cause}", path.display()))
    }

    /// The machine failed at an `action` such as "write marked/grades.csv".
    pub fn cannot(action: impl Display, cause: impl Display) -> Self {
        Self::Machine(format!("cannot {action}: {cause}"))
    }
}
