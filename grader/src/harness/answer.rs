//! A request to a program, and what came of it.

use std::ops::Range;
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
    /// The error that ended a whole program, as a phrase. What it printed may be right even so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uncaught: Option<String>,
    /// Whether the call left one of its arguments changed.
    pub changed_arguments: bool,
    /// The line of the student's entry file at which it raised, if the driver says.
    pub line: Option<usize>,
    pub printed: String,
    pub cpu: Duration,
    /// The numbers of the calls that the same process had answered before. The end is this call's.
    #[serde(skip)]
    pub earlier: Range<usize>,
}

impl Answer {
    pub fn of(outcome: Outcome) -> Self {
        let (printed, cpu) = (String::new(), Duration::ZERO);
        Self {
            outcome,
            count: 0,
            steps_finished: 0,
            changed_arguments: false,
            line: None,
            uncaught: None,
            printed,
            cpu,
            earlier: 0..0,
        }
    }

    pub fn stopped(verdict: Verdict, message: impl Into<String>) -> Self {
        Self::of(Outcome::Stopped { verdict, message: message.into() })
    }

    pub fn returned(&self) -> Option<&Value> {
        if let Outcome::Returned(value) = &self.outcome { Some(value) } else { None }
    }

    /// Whether the next call needs a new process.
    pub fn ends_process(&self) -> bool {
        matches!(self.outcome, Outcome::Stopped { verdict, .. } if verdict != Verdict::WrongAnswer)
    }

    /// A measure of the memory that it takes.
    pub fn size(&self) -> usize {
        1 + self.returned().map_or(0, Value::size)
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
