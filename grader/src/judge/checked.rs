//! The outcome of one case, be it a call or a check of the method.

use crate::results::{Finding, Verdict};

pub struct Checked {
    pub verdict: Verdict,
    pub message: Option<String>,
    pub finding: Option<Finding>,
}

impl Checked {
    pub const PASSED: Self = Self { verdict: Verdict::Passed, message: None, finding: None };

    pub fn lost(verdict: Verdict, message: impl Into<String>) -> Self {
        Self { verdict, message: Some(message.into()), finding: None }
    }

    pub fn found(verdict: Verdict, finding: Finding) -> Self {
        Self { verdict, message: Some(finding.message.clone()), finding: Some(finding) }
    }

    /// The student keeps the marks, and a person is asked to look.
    pub fn undecided(message: String) -> Self {
        Self::found(Verdict::Passed, Finding::new("method_undecided", message).for_review())
    }

    pub fn not_checked(name: &str, language: &str) -> Self {
        let message = format!("the method of {name} is not checked in {language}");
        Self::found(Verdict::Passed, Finding::new("method_not_checked", message))
    }
}
