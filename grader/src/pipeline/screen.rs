//! Says only whether a program fails any case, and stops at the first that it does.

use std::sync::Arc;

use crate::assignment::{Assignment, Case, Task};
use crate::bignum;
use crate::harness::{self, Executor, Trial};
use crate::judge::{Oracle, Tester};
use crate::source::Files;
use crate::support::error::Result;

/// What the cases make of a changed program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screening {
    DoesNotCompile,
    Caught,
    Survives,
}

/// The method and the rules are not checked, so `Survives` means only that every answer is right.
pub fn answers(
    assignment: &Assignment,
    executor: &Executor<'_>,
    oracle: &Oracle<'_>,
    files: &Files,
) -> Result<Screening> {
    let files = &assignment.joined(executor.language, files);
    let mut program = harness::for_assignment(assignment, executor.clone()).build(files, None)?;
    if (0..assignment.interface.names().len()).any(|target| program.unavailable(target).is_some()) {
        return Ok(Screening::DoesNotCompile);
    }
    let language = executor.language;
    let conventions = bignum::discover(assignment, language, oracle, &mut *program)?;
    let (representations, checkers) = (&conventions, oracle.checkers());
    let mut tester = Tester { assignment, language, program, representations, checkers };
    let mut cases = oracle.suite_for(&conventions)?.concat();
    cases.retain(|case| case.weight > 0.0);
    cases.sort_by_key(|case| case.time);
    Ok(first_failure(&mut tester, &cases)?.map_or(Screening::Survives, |_| Screening::Caught))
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
