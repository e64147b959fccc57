//! What came of one call.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::results::Verdict;
use crate::value::Value;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Returned(Value),
    /// `as_declared` says that it is one of the assignment's exceptions, declared as asked.
    Raised {
        name: String,
        as_declared: bool,
        message: String,
    },
    /// No value came back. The message can follow "it", except for `Unavailable`.
    Stopped {
        verdict: Verdict,
        message: String,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Answer {
    pub outcome: Outcome,
    /// What a counting build counted or, for a circuit that stopped, the vectors that it finished.
    pub multiplications: u64,
    pub printed: String,
    pub cpu: Duration,
}

impl Answer {
    pub fn of(outcome: Outcome) -> Self {
        Self { outcome, multiplications: 0, printed: String::new(), cpu: Duration::ZERO }
    }

    pub fn stopped(verdict: Verdict, message: impl Into<String>) -> Self {
        Self::of(Outcome::Stopped { verdict, message: message.into() })
    }
}
