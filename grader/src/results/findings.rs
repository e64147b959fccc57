//! What is noticed about a submission beyond its single cases.

use serde::{Deserialize, Serialize};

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

impl Finding {
    pub(crate) fn new(code: &str, message: impl Into<String>) -> Self {
        Self { code: code.into(), message: message.into(), ..Self::default() }
    }

    /// The code for a function that does not multiply with the one that it should.
    pub(crate) fn uses_code(function: &str, used: &str) -> String {
        format!("{function}_without_{used}")
    }

    pub(crate) fn at(self, line: usize, evidence: &str) -> Self {
        let lines: Vec<String> = evidence
            .trim()
            .lines()
            .map(|line| crate::support::text::abbreviate(line, 200))
            .collect();
        Self { line: Some(line), evidence: Some(lines.join("\n")), ..self }
    }

    pub(crate) fn for_review(self) -> Self {
        Self { needs_review: true, ..self }
    }
}
