//! A request to a program, and what came of it.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::results::Verdict;
use crate::value::{Expected, Input, Representation, Value};

#[derive(Clone)]
pub struct Request {
    pub target: usize,
    pub input: Input,
    /// How the target holds big numbers.
    pub representation: Arc<dyn Representation>,
    /// CPU time, before the language's `extra_time` is added.
    pub time: Duration,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    /// The value is in the shape that the student's code gave it.
    Returned(Value),
    /// `as_declared` says that it is one of the assignment's exceptions, declared as asked.
    Raised { name: String, as_declared: bool, message: String },
    /// No value came back. The message is a phrase such as "ran out of memory", except for
    /// `Unavailable`, where it is a whole sentence.
    Stopped { verdict: Verdict, message: String },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Answer {
    pub outcome: Outcome,
    /// What a build for counting counted.
    pub count: u64,
    /// If a request of several steps stopped early: how many it finished.
    pub steps_finished: u64,
    pub printed: String,
    pub cpu: Duration,
}

impl Answer {
    pub fn of(outcome: Outcome) -> Self {
        Self { outcome, count: 0, steps_finished: 0, printed: String::new(), cpu: Duration::ZERO }
    }

    pub fn stopped(verdict: Verdict, message: impl Into<String>) -> Self {
        Self::of(Outcome::Stopped { verdict, message: message.into() })
    }

    pub fn returned(&self) -> Option<&Value> {
        if let Outcome::Returned(value) = &self.outcome { Some(value) } else { None }
    }
}

/// A request with its answer, and the judge's verdict on that.
#[derive(Clone)]
pub struct Trial {
    pub request: Request,
    pub expected: Expected,
    pub answer: Answer,
    pub verdict: Verdict,
}

impl Trial {
    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Passed
    }

    /// Whether it ran into a limit, and so was slow.
    pub fn hung(&self) -> bool {
        matches!(self.verdict, Verdict::Timeout | Verdict::MemoryLimit | Verdict::OutputLimit)
    }
}

/// The products of one bit with another in a circuit.
#[derive(Clone, Copy, Debug)]
pub struct CrossProducts {
    pub all: u64,
    /// Those in which neither factor is simply a bit of an operand.
    pub of_sums: u64,
}
