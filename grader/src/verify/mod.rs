//! Checks that an assignment's cases are right, and that they still catch the known faults.

pub mod cases;
mod edits;
pub mod mutants;
mod outcome;
mod samples;

use serde::Serialize;

pub use samples::Samples;

use crate::results::Graded;

/// The result of one check: of the cases, of a sample, or of a sample's mutants.
#[derive(Debug, Default, Serialize)]
pub struct Check {
    pub name: String,
    /// How it differs from what was expected. Any of these fails the run.
    pub differences: Vec<String>,
    /// Whether it could not be made. It then neither passes nor fails.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub skipped: bool,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
    /// A sample's marks and feedback, as `grade` would record them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graded: Option<Graded>,
}

impl Check {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}
