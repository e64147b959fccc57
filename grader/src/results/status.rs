//! Whether a submission has a mark.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Whether a submission has a mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// Its cases were run.
    #[default]
    Graded,
    /// There was nothing to run; the mark is zero.
    NoSubmission,
    /// The grader or the machine failed; the mark is blank.
    InternalError,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
