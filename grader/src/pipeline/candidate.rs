//! One submission, built to be tried on inputs apart from its marking.

use std::sync::Arc;

use crate::assignment::{Assignment, Case, Task};
use crate::bignum;
use crate::harness::{self, Executor, Trial};
use crate::judge::{Oracle, Tester};
use crate::source::Files;
use crate::support::error::Result;

#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub assignment: &'a Assignment,
    pub executor: &'a Executor<'a>,
    pub oracle: &'a Oracle<'a>,
    /// As they were handed in.
    pub files: &'a Files,
}

impl Candidate<'_> {
    pub(super) fn with_tester<T>(
        &self,
        work: impl FnOnce(&mut Tester<'_>) -> Result<T>,
    ) -> Result<T> {
        let Self { assignment, executor, oracle, files } = *self;
        let language = executor.language;
        let mut program = harness::for_assignment(assignment, executor.clone())
            .build(&assignment.joined(language, files), None)?;
        let conventions = bignum::discover(assignment, language, oracle, &mut *program)?;
        let (representations, checkers) = (&conventions, oracle.checkers());
        work(&mut Tester { assignment, language, program, representations, checkers })
    }
}

pub fn first_failure(tester: &mut Tester<'_>, cases: &[Arc<Case>]) -> Result<Option<Trial>> {
    for case in cases {
        if let Task::Ask { input, expected: Some(expected) } = &case.task {
            let trial = tester.attempt(case.target, input, expected, case.time)?;
            if !trial.passed() {
                return Ok(Some(trial));
            }
        }
    }
    Ok(None)
}
