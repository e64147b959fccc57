//! Gives one submission an input, and decides the verdict on its answer.

use std::sync::Arc;
use std::time::Duration;

use super::checker::checker;
use crate::assignment::{Assignment, Interface};
use crate::harness::{Outcome, Program, Request, Trial};
use crate::language::Language;
use crate::results::Verdict;
use crate::support::error::Result;
use crate::value::{Expected, Input, Representation};

/// How each target of one submission holds big numbers.
pub trait Representations {
    fn of(&self, target: usize) -> Arc<dyn Representation>;

    /// Another way of passing this input that the target may expect, if there is one.
    fn alternative(&self, target: usize, input: &Input) -> Option<Arc<dyn Representation>>;
}

/// A submission under test.
pub struct Tester<'a> {
    pub assignment: &'a Assignment,
    pub language: &'a Language,
    pub program: Box<dyn Program + 'a>,
    pub representations: &'a dyn Representations,
}

impl<'a> Tester<'a> {
    pub fn name(&self, target: usize) -> &'a str {
        self.assignment.interface.name(target)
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
            try_request(&self.assignment.interface, &mut *self.program, request, expected)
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
    interface: &Interface,
    program: &mut dyn Program,
    request: Request,
    expected: &Expected,
) -> Result<Trial> {
    let answer = program.ask(&request)?;
    let checker = checker(interface.compare(request.target));
    let verdict = match (&answer.outcome, expected) {
        (Outcome::Returned(got), Expected::Returns(due)) => match program.decode(&request, got) {
            Some(got) if checker.accepts(&request.input, due, &got)? => Verdict::Passed,
            _ => Verdict::WrongAnswer,
        },
        (Outcome::Returned(_), Expected::Raises(_)) => Verdict::WrongAnswer,
        (Outcome::Raised { name, .. }, Expected::Raises(due)) if name == due => Verdict::Passed,
        (Outcome::Raised { .. }, _) => Verdict::Exception,
        (Outcome::Stopped { verdict, .. }, _) => *verdict,
    };
    Ok(Trial { request, expected: expected.clone(), answer, verdict })
}
