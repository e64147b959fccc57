//! Gives one submission an input, and decides the verdict on its answer.

use std::time::Duration;

use super::checker::Checker;
use super::oracle::Representations;
use crate::assignment::{Assignment, Case, Task};
use crate::harness::{Answer, Outcome, Program, Request, Trial};
use crate::language::Language;
use crate::results::Verdict;
use crate::support::error::Result;
use crate::value::{Expected, Input};

/// A submission under test.
pub struct Tester<'a> {
    pub assignment: &'a Assignment,
    pub language: &'a Language,
    pub program: Box<dyn Program + 'a>,
    pub representations: &'a dyn Representations,
    /// By target.
    pub checkers: &'a [Box<dyn Checker + 'a>],
}

impl<'a> Tester<'a> {
    pub fn name(&self, target: usize) -> &'a str {
        self.assignment.interface.name(target)
    }

    /// The name under which the submission defines the target.
    pub fn own_name(&self, target: usize) -> &str {
        self.program.defined_as(target).unwrap_or(self.name(target))
    }

    /// A trial of the case with this verdict, and no answer. `None` for a check of the method.
    pub fn without_calling(&self, case: &Case, verdict: Verdict) -> Option<Trial> {
        let Task::Ask { input, expected: Some(expected) } = &case.task else { return None };
        let (target, representation) = (case.target, self.representations.of(case.target));
        Some(Trial {
            request: Request { target, input: input.clone(), representation, time: case.time },
            expected: expected.clone(),
            answer: Answer::stopped(Verdict::Timeout, "was not called"),
            verdict,
        })
    }

    /// The trial passes if the answer is right in either of the target's representations.
    pub fn attempt(
        &mut self,
        target: usize,
        input: &Input,
        expected: &Expected,
        time: Duration,
    ) -> Result<Trial> {
        let mut attempt = |representation| {
            let request = Request { target, input: input.clone(), representation, time };
            try_request(&*self.checkers[target], &mut *self.program, request, expected)
        };
        let first = attempt(self.representations.of(target))?;
        if !first.passed()
            && let Some(alternative) = self.representations.alternative(target, input)
        {
            let second = attempt(alternative)?;
            return Ok(if second.passed() { second } else { first });
        }
        Ok(first)
    }
}

/// Makes one request, and gives the verdict on its answer.
pub fn try_request(
    checker: &dyn Checker,
    program: &mut dyn Program,
    request: Request,
    expected: &Expected,
) -> Result<Trial> {
    let answer = program.ask(&request)?;
    let verdict = match (&answer.outcome, expected) {
        (Outcome::Returned(got), Expected::Returns(due)) => match program.decode(&request, got) {
            Some(got) if checker.accepts(&request.input, due, &got)? => Verdict::Passed,
            _ if answer.uncaught.is_some() => Verdict::Crashed,
            _ => Verdict::WrongAnswer,
        },
        (Outcome::Returned(_), Expected::Raises(_)) => Verdict::WrongAnswer,
        (Outcome::Raised { name, .. }, Expected::Raises(due)) if name == due => Verdict::Passed,
        (Outcome::Raised { .. }, _) => Verdict::Exception,
        (Outcome::Stopped { verdict, .. }, _) => *verdict,
    };
    Ok(Trial { request, expected: expected.clone(), answer, verdict })
}
