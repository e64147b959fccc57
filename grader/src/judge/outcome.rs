//! The outcome of one case, whether it asks for an answer or is a check of the method.

use crate::results::{Finding, FindingCode, Verdict};

pub struct CaseOutcome {
    pub verdict: Verdict,
    pub message: Option<String>,
    pub finding: Option<Finding>,
}

impl CaseOutcome {
    pub const PASSED: Self = Self { verdict: Verdict::Passed, message: None, finding: None };

    pub fn failed(verdict: Verdict, message: impl Into<String>) -> Self {
        Self { verdict, message: Some(message.into()), finding: None }
    }

    pub fn found(verdict: Verdict, finding: Finding) -> Self {
        Self { verdict, message: Some(finding.message.clone()), finding: Some(finding) }
    }

    /// The student keeps the marks, and a person is asked to look.
    pub fn undecided(message: String) -> Self {
        Self::found(
            Verdict::Passed,
            Finding::new(FindingCode::MethodUndecided, message).for_review(),
        )
    }

    pub fn not_checked(name: &str, language: &str) -> Self {
        let message = format!("the method of {name} is not checked in {language}");
        Self::found(Verdict::Passed, Finding::new(FindingCode::MethodNotChecked, message))
    }
}
