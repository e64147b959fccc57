//! A group's marks, its cases, and the failing calls that explain them.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::codes::HintCode;

/// The marks of one group of cases.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupResult {
    /// The group's name.
    pub name: String,
    /// The marks earned. A failed case puts it below `max_score`, unless it is carried forward.
    pub score: f64,
    /// The group's points.
    pub max_score: f64,
    /// Every case, in the assignment's order.
    pub cases: Vec<CaseResult>,
    /// A smallest input on which the group's first failing function fails.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub smallest_failing: Option<Failure>,
    /// The same for each other function that fails in this group.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub also_failing: Vec<Failure>,
}

/// The outcome of one case. For a hidden case it holds nothing of the input or the answer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's name, unique in its group.
    pub name: String,
    /// How it went.
    pub verdict: Verdict,
    /// The function under test.
    #[serde(default)]
    pub function: String,
    /// The entry of the assignment file that it comes from, such as `all nines`.
    #[serde(default)]
    pub kind: String,
    /// Whether students may not see it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
    /// The time limit, such as `250 ms`, if it was taken from what the reference needs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_limit: Option<String>,
    /// Whether it failed only through another graded function, and so got marks back.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub carried_forward: bool,
    /// What went wrong, in a line.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// How a case went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The answer was right.
    Passed,
    /// It returned something else.
    WrongAnswer,
    /// It raised an exception that was not due.
    Exception,
    /// It ran past its time limit.
    Timeout,
    /// It ran out of memory or stack.
    MemoryLimit,
    /// It printed or wrote too much.
    OutputLimit,
    /// Its process ended during the call.
    Crashed,
    /// The function is missing, has the wrong type or does not compile.
    Unavailable,
    /// It was cut short because the cases before it kept hanging.
    #[default]
    Skipped,
}

/// A failing call, with all that a student needs to see it again. Values are whole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The arguments as an assignment file writes them: numbers in decimal.
    pub args: Vec<String>,
    /// The right answer, written likewise.
    pub expected: String,
    /// What came back, written likewise, or what happened instead.
    pub got: String,
    /// The function under test.
    #[serde(default)]
    pub function: String,
    /// How the call went.
    #[serde(default)]
    pub verdict: Verdict,
    /// The call, in the student's language.
    #[serde(default)]
    pub call: String,
    /// The calls that must come first, if the call is right when it is made alone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_calls: Vec<String>,
    /// For a sequence of steps: each of them up to `call`, as a line in the student's language.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<String>,
    /// The name that the author gave the case from which this was shrunk.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case: Option<String>,
    /// `expected`, in the student's language.
    #[serde(default)]
    pub expected_literal: String,
    /// `got`, in the student's language.
    #[serde(default)]
    pub got_literal: String,
    /// For a whole program: a heading, and then the lines at which its output goes wrong.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub diff: Vec<String>,
    /// Where the two values first differ, in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub difference: Option<String>,
    /// The line of the main source file at which it raised.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The text of that line.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub source_line: String,
    /// The likely cause, where the values show one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<Hint>,
    /// How to see it again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<Replay>,
    /// The start of what the call printed.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub printed: String,
}

/// The likely cause of a failure.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hint {
    /// A fixed name, such as `lost_carry`, that students with the same fault share.
    pub code: String,
    /// The cause in words.
    pub message: String,
}

/// How to repeat a call in the language's own toplevel.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Replay {
    /// The shell command that loads the student's file.
    pub command: String,
    /// What to type then.
    pub input: String,
}

impl Failure {
    /// Whether `got` is a wrong value, and not words about a result of another type.
    pub(crate) fn got_a_value(&self) -> bool {
        self.verdict == Verdict::WrongAnswer && !self.got_literal.starts_with("returned ")
    }
}

impl Hint {
    pub(crate) fn new(code: HintCode, message: impl Into<String>) -> Self {
        Self { code: code.as_str().into(), message: message.into() }
    }
}

impl GroupResult {
    /// The cases that did not pass.
    pub fn failed_cases(&self) -> impl Iterator<Item = &CaseResult> {
        self.cases.iter().filter(|case| case.verdict != Verdict::Passed)
    }

    /// The functions that have a failed case, in the order of those cases.
    pub(crate) fn failed_functions(&self) -> Vec<&str> {
        let mut seen = BTreeSet::new();
        let functions = self.failed_cases().map(|case| case.function.as_str());
        functions.filter(|&function| seen.insert(function)).collect()
    }

    /// The failing example of each function that has one.
    pub fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.smallest_failing.iter().chain(&self.also_failing)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
