//! One test case.

use std::time::Duration;

use super::circuit::Structure;
use super::interface::Interface;
use crate::results::Finding;
use crate::support::yaml::Place;
use crate::value::{Expected, Form, Input};

#[derive(Clone)]
pub struct Case {
    pub name: String,
    /// The name of the entry that made it.
    pub kind: String,
    /// Whether the author gave the entry that name.
    pub is_named: bool,
    /// The author's words for a student who fails it.
    pub hint: Option<String>,
    /// The number of what it tests, in the assignment's [`Interface`].
    pub target: usize,
    pub weight: f64,
    pub hidden: bool,
    pub time: Duration,
    /// Whether `time` is set from what the reference needs, once that has answered.
    pub is_timed_by_reference: bool,
    pub place: Place,
    pub task: Task,
}

/// What a case does.
#[derive(Clone)]
pub enum Task {
    /// Gives an input, and checks the answer. `expected` is absent until a reference supplies it.
    Ask { input: Input, expected: Option<Expected> },
    /// Checks how the work grows with the size of the operands.
    Growth(Growth),
    /// Checks that the target calls this other one.
    Uses(usize),
    /// Checks the number of cross products.
    Structure(Structure),
}

#[derive(Clone)]
pub struct Growth {
    /// The form of each argument.
    pub operands: Vec<Form>,
    pub sizes: Vec<usize>,
    /// An exponent up to `pass` passes, and one from `fail` up fails.
    pub pass: f64,
    pub fail: f64,
}

impl Case {
    /// The code of the finding that a `uses` check makes, if this is one.
    pub fn uses_code(&self, interface: &Interface) -> Option<String> {
        let Task::Uses(used) = self.task else { return None };
        Some(Finding::without_code(interface.name(self.target), interface.name(used)))
    }
}
