//! What a case gives to a submission.

use std::fmt;

use super::{Stimulus, Value};

/// The input of one request. Each kind of harness has a kind of its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Input {
    /// The arguments of a call to a function.
    Arguments(Vec<Value>),
    /// The parameters and operands of one simulation of a circuit.
    Stimulus(Stimulus),
}

impl Input {
    /// The values that are passed as arguments. Other kinds of input have none.
    pub fn arguments(&self) -> &[Value] {
        match self {
            Self::Arguments(args) => args,
            Self::Stimulus(_) => &[],
        }
    }
}

/// As a message to the assignment's author shows it.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arguments(args) => Value::List(args.clone()).fmt(f),
            Self::Stimulus(stimulus) => stimulus.setup.fmt(f),
        }
    }
}
