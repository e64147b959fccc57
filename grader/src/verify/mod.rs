//! Proof that an assignment's cases are right, and still catch the known faults.

mod samples;

use serde::Serialize;

pub use samples::Samples;

/// One thing that `verify` looked at.
#[derive(Debug, Serialize)]
pub struct Check {
    pub name: String,
    /// How it differs from what was expected. Any of these fails the run.
    pub differences: Vec<String>,
    pub warnings: Vec<String>,
}
