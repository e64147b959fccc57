//! The seam between the pipeline and a kind of submission.

use std::ops::Range;
use std::time::Duration;

use super::answer::{Answer, CrossProducts, Request, Trial};
use crate::results::{Failure, Finding};
use crate::source::{Counting, Files};
use crate::support::error::Result;
use crate::value::{Expected, Input, Setup, Value};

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

    /// Present if one process answers many requests, and so may keep state between them.
    fn process(&mut self) -> Option<&mut dyn Process> {
        None
    }

    /// Text that changes whenever its answers may, if it keeps them between runs and can tell.
    fn key(&self) -> Option<String> {
        None
    }

    /// Saves its answers for the next run.
    fn finish(self: Box<Self>) -> Result<()>;
}

/// Control over the state that a program keeps between requests.
pub trait Process {
    /// Notes the requests so far, for [`roll_back`](Self::roll_back).
    fn checkpoint(&mut self);

    /// Later answers will be as if nothing had been asked since the checkpoint.
    fn roll_back(&mut self);

    /// Later answers will be as if nothing had been asked yet.
    fn start_over(&mut self);

    /// Later answers will not depend on each other, so they may be asked for in any order.
    fn ignore_order(&mut self);

    /// Whether the answers so far are seen to depend on the order of the requests.
    fn keeps_state(&mut self) -> Result<bool>;
}

/// What feedback needs from a harness. None of it can change a mark.
pub trait Describe {
    /// A failed trial in one line.
    fn summary(&self, trial: &Trial) -> String;

    /// A failed trial in the student's own notation, with the commands that repeat it.
    fn failure(&self, trial: &Trial) -> Result<Option<Failure>>;

    /// The same for a trial that fails only after the `earlier` requests.
    fn failure_after(&self, _earlier: &[Request], trial: &Trial) -> Result<Option<Failure>> {
        self.failure(trial)
    }

    /// Looks more closely at the one trial that will be shown, such as for the line of a crash.
    fn examine(&mut self, _trial: &mut Trial) -> Result<()> {
        Ok(())
    }

    /// The failed trial from which to start shrinking.
    fn simplest<'t>(&self, failed: &[&'t Trial]) -> Option<&'t Trial>;

    /// Inputs that may fail as this trial does, smallest first.
    fn smaller(&self, trial: &Trial) -> Box<dyn Iterator<Item = Input>>;

    /// How many inputs shrinking may try, starting from this trial.
    fn shrinking_budget(&self, trial: &Trial) -> usize;
}

/// Answers in place of some of a student's functions.
pub trait StandIn: Sync {
    fn targets(&self) -> &[usize];

    /// Text that changes whenever its answers may.
    fn key(&self) -> &str;

    /// The arguments and the answer are in the shape that the student's code holds them.
    fn answer(&self, target: usize, args: &[Value]) -> Result<Option<Expected>>;
}

/// Runs many versions of one submission, each in place of the last. It is quick and not exact, so
/// what it finds must be confirmed by a usual build.
pub trait Variants {
    /// Says whether the text compiles and has all that the submission had.
    fn load(&mut self, text: &str) -> Result<bool>;

    fn ask(&mut self, request: &Request) -> Result<Reply>;
}

pub enum Reply {
    /// As a case writes it.
    Gave(Expected),
    /// It raised an error, or gave a value of another type.
    Failed,
    /// It was slow, or ended its process.
    Hung,
}

/// What the checks of the method need. A harness implements those that suit its submissions.
pub trait Inspect {
    /// The same program, built to count its work. `None` if this way finds nothing to count. If
    /// that build fails, every target is unavailable.
    fn counting(&mut self, _way: &Counting) -> Result<Option<Box<dyn Program + '_>>> {
        Ok(None)
    }

    /// The name under which the submission defines the target, if that can differ.
    fn defined_as(&self, _target: usize) -> Option<&str> {
        None
    }

    /// `None` if the toolchain cannot load one text after another.
    fn variants(&self) -> Result<Option<Box<dyn Variants + '_>>> {
        Ok(None)
    }

    /// The main file with spaces in place of what had to be left out of it.
    fn text_as_built(&self) -> Option<String> {
        None
    }

    /// The same program with right functions in place of some, if the language has stand-ins.
    fn with_stand_in<'s>(
        &'s self,
        _stand_in: &'s dyn StandIn,
    ) -> Result<Option<Box<dyn Program + 's>>> {
        Ok(None)
    }

    /// Whether the driver found no exception of this name that is as the assignment asks.
    fn lacks_exception(&self, _name: &str) -> bool {
        false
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
