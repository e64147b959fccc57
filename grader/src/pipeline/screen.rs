//! Says only whether a program fails any case, and stops at the first that it does.

use super::candidate::{Candidate, first_failure};
use crate::support::error::Result;

/// What the cases make of a changed program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screening {
    DoesNotCompile,
    Caught,
    Survives,
}

impl Candidate<'_> {
    /// The method and the rules are not checked, so `Survives` means only that every answer is right.
    pub(super) fn screen(&self) -> Result<Screening> {
        self.with_tester(|tester| {
            let mut targets = 0..self.assignment.interface.names().len();
            if targets.any(|target| tester.program.unavailable(target).is_some()) {
                return Ok(Screening::DoesNotCompile);
            }
            let mut cases = self.oracle.suite_for(tester.representations)?.concat();
            cases.retain(|case| case.weight > 0.0);
            cases.sort_by_key(|case| case.time);
            Ok(first_failure(tester, &cases)?.map_or(Screening::Survives, |_| Screening::Caught))
        })
    }
}
