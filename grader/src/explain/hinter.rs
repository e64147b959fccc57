//! The seam for hints.

use crate::harness::Trial;
use crate::results::Hint;

/// Recognises one family of faults.
pub trait Hinter {
    /// The cause of the `failure`, only if the evidence shows it: no hint is better than a wrong
    /// one. `trials` are all visible trials of the same target in the group.
    fn hint(&self, failure: &Trial, trials: &[&Trial]) -> Option<Hint>;
}
