//! Proof that an assignment's cases are right, and still catch the known faults.

pub mod mutants;
mod samples;

use serde::Serialize;

pub use samples::Samples;

/// One thing that `verify` looked at.
#[derive(Debug, Default, Serialize)]
pub struct Check {
    pub name: String,
    /// How it differs from what was expected. Any of these fails the run.
    pub differences: Vec<String>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

impl Check {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}
