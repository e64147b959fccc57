//! The seam between the pipeline and a kind of submission.

use std::ops::Range;
use std::time::Duration;

use super::answer::{Answer, CrossProducts, Request, Trial};
use crate::results::{Failure, Finding};
use crate::source::{Counting, Files};
use crate::support::error::Result;
use crate::value::{Input, Setup, Value};

/// Builds the submissions of one language.
pub trait Harness<'a>: Send + Sync {
    /// Builds as much of a submission as works. A student's fault is never an error here: it makes
    /// targets [unavailable](Program::unavailable).
    ///
    /// `counting_soon` names a way of counting that will be asked for. The harness may build for it
    /// on another core meanwhile.
    fn build(
        &self,
        files: &Files,
        counting_soon: Option<&Counting>,
    ) -> Result<Box<dyn Program + 'a>>;
}

/// A submission that has been built. It answers requests, and never sees a right answer.
pub trait Program: Describe + Inspect + Send {
    /// What was noticed while building.
    fn findings(&self) -> &[Finding];

    /// Why the target cannot be asked, if it cannot.
    fn unavailable(&self, target: usize) -> Option<&str>;

    fn ask(&mut self, request: &Request) -> Result<Answer>;

    /// What was returned for the request, as a case writes it, or `None` if it is malformed.
    fn decode(&self, request: &Request, returned: &Value) -> Option<Value>;

    /// Saves its answers for the next run.
    fn finish(self: Box<Self>) -> Result<()>;
}

/// What feedback needs from a harness. None of it can change a mark.
pub trait Describe {
    /// A failed trial in one line.
    fn summary(&self, trial: &Trial) -> String;

    /// A failed trial in the student's own notation, with the commands that repeat it.
    fn failure(&self, trial: &Trial) -> Result<Option<Failure>>;

    /// The failed trial from which to start shrinking.
    fn simplest<'t>(&self, failed: &[&'t Trial]) -> Option<&'t Trial>;

    /// Inputs that may fail as this trial does, smallest first.
    fn smaller(&self, trial: &Trial) -> Box<dyn Iterator<Item = Input>>;

    /// How many inputs shrinking may try, starting from this trial.
    fn shrinking_budget(&self, trial: &Trial) -> usize;
}

/// What the checks of the method need. A harness implements those that suit its submissions.
pub trait Inspect {
    /// The same program, built to count its work. `None` if this way finds nothing to count. If
    /// that build fails, every target is unavailable.
    fn counting(&mut self, _way: &Counting) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(None)
    }

    /// What is left of the program without these bytes of its main file.
    fn without(&self, _removed: &[Range<usize>]) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(None)
    }

    /// The cross products with these parameters, or why they cannot be counted.
    fn cross_products(
        &mut self,
        _setup: Setup,
        _time: Duration,
    ) -> Result<std::result::Result<CrossProducts, String>> {
        Ok(Err("it has no netlist".into()))
    }
}
