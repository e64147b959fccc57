//! What is noticed about a submission beyond its single cases.

use serde::{Deserialize, Serialize};

use super::codes::FindingCode;

/// Something noticed about a submission as a whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// A fixed name, such as `not_karatsuba`.
    pub code: String,
    /// What was noticed, in words.
    pub message: String,
    /// The line that shows it: of `file`, or else of the main source file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The source file that shows it, if not the main one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The source line, the compiler's words or the counts that show it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evidence: Option<String>,
    /// For `fault_located`: the edit that made the function pass, as lines of a diff. It is for the marker.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edit: Option<String>,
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
    pub(crate) fn new(code: FindingCode, message: impl Into<String>) -> Self {
        Self { code: code.as_str().into(), message: message.into(), ..Self::default() }
    }

    /// The finding that `function` does not call `used`, as it should.
    pub(crate) fn without(function: &str, used: &str, message: String) -> Self {
        Self { code: Self::without_code(function, used), message, ..Self::default() }
    }

    /// The code of [`without`](Self::without).
    pub(crate) fn without_code(function: &str, used: &str) -> String {
        format!("{function}_without_{used}")
    }

    pub(crate) fn is(&self, code: FindingCode) -> bool {
        self.code == code.as_str()
    }

    pub(crate) fn is_from_marker(&self) -> bool {
        FindingCode::FROM_MARKER.iter().any(|&code| self.is(code))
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
