//! The typed, versioned record of a run. Reports read this and nothing else.
//!
//! Fields are only ever added, each with a default, so older files keep opening.

mod marking;
mod similarity;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize};

pub use marking::{Marking, Origin, RubricMark};
pub use similarity::{Lines, SimilarPair};

/// The version of `results.json` that this release writes.
pub const FORMAT: u32 = 1;

/// The findings that any assignment can get. A `uses` check adds `F_without_G`.
pub(crate) const FINDING_CODES: &[&str] = &[
    "compile_error",
    "exception_shape",
    "file_name",
    "forbidden_library",
    "limb_order",
    "marked_late",
    "method_not_checked",
    "method_undecided",
    "missing_function",
    "no_comments",
    "no_source",
    "not_karatsuba",
    "same_id",
    "several_files",
    "top_level_code",
    "unread_files",
    "wrong_base",
    "wrong_type",
];

/// Marks are kept to hundredths.
pub(crate) fn round(marks: f64) -> f64 {
    // Adding zero turns the -0 of an empty sum into 0.
    (marks * 100.0).round() / 100.0 + 0.0
}

/// A graded class: the contents of `results.json`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Results {
    /// The version of this format.
    pub format: u32,
    /// The release of the grader that wrote the record.
    pub grader_version: String,
    /// The assignment's name.
    pub assignment: String,
    /// The marks that a submission can earn.
    pub max_score: f64,
    /// The seed of the generated cases.
    pub seed: u64,
    /// The sandbox in force: `namespaces`, `landlock` or `none`.
    pub sandbox: String,
    /// The toolchain and version used for each language.
    pub toolchains: BTreeMap<String, String>,
    /// One entry a student, ordered by id.
    pub submissions: Vec<Graded>,
    /// The pairs of submissions that share code, the most alike first.
    #[serde(default)]
    pub similarity: Vec<SimilarPair>,
}

/// One submission's marks, and the reasons for them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graded {
    /// The file's stem, the folder's name, or the learning platform's own id.
    pub id: String,
    /// The student's name, where the download gives one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The entry number, where the file is named for one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entry_number: Option<String>,
    /// The learning platform whose download it came in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    /// The language's name in its profile.
    pub language: Option<String>,
    /// Whether there is a mark.
    pub status: Status,
    /// The final mark. It is absent after an internal error.
    pub score: Option<f64>,
    /// The marks that the submission could earn.
    pub max_score: f64,
    /// The sum of the groups' scores.
    #[serde(default)]
    pub score_before_deductions: Option<f64>,
    /// Why the status is not `graded`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The marks, group by group.
    pub groups: Vec<GroupResult>,
    /// What was noticed beyond single cases.
    pub findings: Vec<Finding>,
    /// The count of multiplications, where it was taken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<Growth>,
    /// The files that were graded, the main one first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sources: Vec<SourceFile>,
    /// What the marker and the deadline made of the automatic mark. `findings` tell it in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub marking: Option<Marking>,
}

/// Whether a submission has a mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// Its cases were run.
    #[default]
    Graded,
    /// There was nothing to run; the mark is zero.
    NoSubmission,
    /// The grader or the machine failed; the mark is blank.
    InternalError,
}

/// A source file, decoded, with `\n` line ends.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SourceFile {
    /// Its path inside the submission, with `/` between folders.
    pub name: String,
    /// Its contents.
    pub text: String,
}

/// The marks of one group of cases.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupResult {
    /// The group's name.
    pub name: String,
    /// The marks earned. Any failed case puts it below `max_score`.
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
    /// `expected`, in the student's language.
    #[serde(default)]
    pub expected_literal: String,
    /// `got`, in the student's language.
    #[serde(default)]
    pub got_literal: String,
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

/// Something noticed about a submission as a whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// A fixed name, such as `not_karatsuba`.
    pub code: String,
    /// What was noticed, in words.
    pub message: String,
    /// The line of the main source file that shows it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The source line, the compiler's words or the counts that show it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evidence: Option<String>,
    /// The marks taken off for it.
    #[serde(default)]
    pub deduction: f64,
    /// Whether a person should look before the mark stands.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub needs_review: bool,
}

/// How the number of multiplications grows with the operands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Growth {
    /// What the sizes count, such as `limbs`.
    pub unit: String,
    /// What was counted, such as `multiplications` or `recursive calls`.
    #[serde(default)]
    pub counted: String,
    /// Pairs of an operand size and the count at that size.
    pub counts: Vec<(u64, u64)>,
    /// The `e` of `size^e` that fits the largest sizes.
    pub exponent: Option<f64>,
}

impl Failure {
    /// Whether `got` is a wrong value, and not words about a result of another type.
    pub(crate) fn got_a_value(&self) -> bool {
        self.verdict == Verdict::WrongAnswer && !self.got_literal.starts_with("returned ")
    }
}

impl Finding {
    pub(crate) fn new(code: &str, message: impl Into<String>) -> Self {
        Self { code: code.into(), message: message.into(), ..Self::default() }
    }

    pub(crate) fn at(self, line: usize, evidence: &str) -> Self {
        let lines: Vec<String> =
            evidence.trim().lines().map(|line| crate::text::abbreviate(line, 200)).collect();
        Self { line: Some(line), evidence: Some(lines.join("\n")), ..self }
    }

    pub(crate) fn for_review(self) -> Self {
        Self { needs_review: true, ..self }
    }
}

impl Hint {
    pub(crate) fn new(code: &str, message: impl Into<String>) -> Self {
        Self { code: code.into(), message: message.into() }
    }
}

impl Results {
    /// The names of the assignment's groups, in their order.
    pub fn group_names(&self) -> Vec<&str> {
        let fullest =
            self.submissions.iter().map(|graded| &graded.groups).max_by_key(|groups| groups.len());
        fullest.into_iter().flatten().map(|group| group.name.as_str()).collect()
    }
}

impl Graded {
    /// The codes of its findings, each once, in alphabetical order.
    pub fn finding_codes(&self) -> BTreeSet<&str> {
        self.findings.iter().map(|finding| finding.code.as_str()).collect()
    }

    /// Whether it has every mark.
    pub fn is_perfect(&self) -> bool {
        self.status == Status::Graded && self.score.is_some_and(|score| score >= self.max_score)
    }
}

impl GroupResult {
    /// The cases that did not pass.
    pub fn failed_cases(&self) -> impl Iterator<Item = &CaseResult> {
        self.cases.iter().filter(|case| case.verdict != Verdict::Passed)
    }

    /// The failing example of each function that has one.
    pub fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.smallest_failing.iter().chain(&self.also_failing)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
