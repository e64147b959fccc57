//! A program under test: calls it with a case's values, and compares what comes back.

use std::time::Duration;

use crate::assignment::{Assignment, Chain};
use crate::bignum::Convention;
use crate::results::{SourceFile, Verdict};
use crate::run::{Answer, Outcome, Runner, Workshop};
use crate::support::error::Result;
use crate::value::{Expected, Signature, Value};

pub struct Subject<'a> {
    pub assignment: &'a Assignment,
    pub runner: Runner<'a>,
    /// How each function lays out limbs.
    pub conventions: Vec<Convention>,
    /// Its own functions return `[]` for zero, so they may expect it too.
    pub writes_zero_empty: bool,
}

/// One call, judged.
#[derive(Clone)]
pub struct Trial {
    pub function: usize,
    pub args: Vec<Value>,
    pub expected: Expected,
    pub convention: Convention,
    pub time: Duration,
    pub answer: Answer,
    pub verdict: Verdict,
}

impl Trial {
    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Passed
    }

    /// Whether it ran into a limit, and so was slow.
    pub fn hung(&self) -> bool {
        matches!(self.verdict, Verdict::Timeout | Verdict::MemoryLimit | Verdict::OutputLimit)
    }

    pub fn size(&self) -> usize {
        self.args.iter().map(Value::size).sum()
    }
}

impl<'a> Subject<'a> {
    pub fn new(workshop: &Workshop<'a>, files: &[SourceFile]) -> Result<Self> {
        Runner::new(workshop, files).map(Self::of)
    }

    pub fn of(runner: Runner<'a>) -> Self {
        let Workshop { assignment, language, .. } = runner.workshop;
        let conventions = vec![assignment.convention(&language.name); assignment.functions.len()];
        Self { assignment, runner, conventions, writes_zero_empty: false }
    }

    pub fn signature(&self, function: usize) -> &'a Signature {
        &self.assignment.functions[function].signature
    }

    /// Why the function, or one that it chains, cannot be called.
    pub fn unavailable(&self, function: usize) -> Option<&String> {
        let steps = self.assignment.functions[function].steps(function);
        steps.into_iter().find_map(|step| self.runner.unavailable(step))
    }

    pub fn attempt(
        &mut self,
        function: usize,
        args: &[Value],
        expected: &Expected,
        time: Duration,
    ) -> Result<Trial> {
        let convention = self.conventions[function];
        let trial = self.attempt_as(convention, function, args, expected, time)?;
        let with_empty_zero = Convention { empty_zero: true, ..convention };
        if !trial.passed()
            && self.writes_zero_empty
            && self.carry(with_empty_zero, function, args) != self.carry(convention, function, args)
        {
            let second = self.attempt_as(with_empty_zero, function, args, expected, time)?;
            return Ok(if second.passed() { second } else { trial });
        }
        Ok(trial)
    }

    pub fn attempt_as(
        &mut self,
        convention: Convention,
        function: usize,
        args: &[Value],
        expected: &Expected,
        time: Duration,
    ) -> Result<Trial> {
        let answer = self.call(convention, function, args, time)?;
        let returns = &self.signature(function).returns;
        let verdict = match (&answer.outcome, expected) {
            (Outcome::Returned(got), Expected::Returns(due))
                if convention.read(returns, got).as_ref() == Some(due) =>
            {
                Verdict::Passed
            }
            (Outcome::Raised { name, .. }, Expected::Raises(due)) if name == due => Verdict::Passed,
            (Outcome::Returned(_), _) => Verdict::WrongAnswer,
            (Outcome::Raised { .. }, _) => Verdict::Exception,
            (Outcome::Stopped { verdict, .. }, _) => *verdict,
        };
        Ok(Trial {
            function,
            args: args.to_vec(),
            expected: expected.clone(),
            convention,
            time,
            answer,
            verdict,
        })
    }

    /// The arguments in the shape that the student's code takes.
    pub fn carry(&self, convention: Convention, function: usize, args: &[Value]) -> Vec<Value> {
        self.signature(function)
            .args
            .iter()
            .zip(args)
            .map(|(of, arg)| convention.carry(of, arg))
            .collect()
    }

    pub fn call(
        &mut self,
        convention: Convention,
        function: usize,
        args: &[Value],
        time: Duration,
    ) -> Result<Answer> {
        if let Some(reason) = self.unavailable(function) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let args = self.carry(convention, function, args);
        match &self.assignment.functions[function].chain {
            Some(chain) => self.follow(chain, &args, time),
            None => self.runner.call(function, &args, time),
        }
    }

    /// Each function gets just what the one before it returned.
    fn follow(&mut self, chain: &Chain, args: &[Value], time: Duration) -> Result<Answer> {
        let (function, links) = match chain {
            Chain::Argument(index) => {
                return Ok(Answer::of(Outcome::Returned(args[*index].clone())));
            }
            Chain::Call(function, links) => (*function, links),
        };
        let (mut values, mut slowest) = (Vec::new(), Duration::ZERO);
        for link in links {
            let answer = self.follow(link, args, time)?;
            slowest = slowest.max(answer.cpu);
            match answer.outcome {
                Outcome::Returned(value) => values.push(value),
                _ => return Ok(answer),
            }
        }
        let answer = self.runner.call(function, &values, time)?;
        Ok(Answer { cpu: answer.cpu.max(slowest), ..answer })
    }
}
