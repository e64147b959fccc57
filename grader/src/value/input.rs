//! What a case gives to a submission.

use std::fmt;

use super::{Draw, Run, Step, Stimulus, Value};

/// The input of one request. Each kind of harness has a kind of its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Input {
    /// The arguments of a call to a function.
    Arguments(Vec<Value>),
    /// Calls that are made in turn, in a process of their own.
    Steps(Vec<Step>),
    /// The parameters and operands of one simulation of a circuit.
    Stimulus(Stimulus),
    /// What a whole program is given.
    Run(Run),
    /// The same, until a generator has printed its stdin.
    Draw(Draw),
}

impl Input {
    /// The values that are passed as arguments. Other kinds of input have none.
    pub fn arguments(&self) -> &[Value] {
        match self {
            Self::Arguments(args) => args,
            _ => &[],
        }
    }

    pub fn steps(&self) -> &[Step] {
        if let Self::Steps(steps) = self { steps } else { &[] }
    }

    /// The arguments of all its calls.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.arguments().iter().chain(self.steps().iter().flat_map(|step| &step.args))
    }

    pub fn run(&self) -> Option<&Run> {
        if let Self::Run(run) = self { Some(run) } else { None }
    }
}

/// As a message to the assignment's author shows it.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arguments(args) => Value::List(args.clone()).fmt(f),
            Self::Steps(steps) => {
                Vec::from_iter(steps.iter().map(Step::to_string)).join(", ").fmt(f)
            }
            Self::Stimulus(stimulus) => stimulus.setup.fmt(f),
            Self::Run(run) | Self::Draw(Draw { run, .. }) => run.fmt(f),
        }
    }
}
