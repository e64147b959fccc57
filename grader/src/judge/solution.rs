//! The instructor's own solution as a source of right answers.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::oracle::{Reference, ReferenceAnswer};
use crate::assignment::{self, Interface};
use crate::harness::{Outcome, Program, Request};
use crate::results::{FindingCode, Verdict};
use crate::support::error::Result;
use crate::value::{Exception, Expected, Input, Representation};

/// Its clones share one program.
#[derive(Clone)]
pub struct Solution<'a> {
    pub(super) written: &'a assignment::Solution,
    program: Arc<Mutex<Box<dyn Program + 'a>>>,
    representation: Arc<dyn Representation>,
    /// The exceptions that can be due from a student.
    exceptions: &'a [Exception],
}

impl<'a> Solution<'a> {
    /// Refuses a solution with a compile error, or without a function that `check` or `requires` names.
    pub fn new(
        program: Box<dyn Program + 'a>,
        representation: Arc<dyn Representation>,
        graded: &'a Interface,
        written: &'a assignment::Solution,
    ) -> Result<Self> {
        let place = &written.place;
        if let Some(error) = program.findings().iter().find(|one| one.is(FindingCode::CompileError))
        {
            let evidence = error.evidence.as_deref().unwrap_or_default();
            return Err(place.error(format!("{}\n{evidence}", error.message)));
        }
        for (number, place) in (graded.names().len()..).zip(&written.predicates) {
            if let Some(why) = program.unavailable(number) {
                return Err(place.error(format!("in {}, {why}", written.file.name)));
            }
        }
        let program = Arc::new(Mutex::new(program));
        Ok(Self { written, program, representation, exceptions: graded.exceptions() })
    }
}

impl Reference for Solution<'_> {
    fn answer(
        &self,
        target: usize,
        input: &Input,
        time: Duration,
    ) -> Result<Option<ReferenceAnswer>> {
        use ReferenceAnswer::{Due, Overflowed, Stopped, Undefined};

        let mut program = self.program.lock().unwrap_or_else(PoisonError::into_inner);
        let (input, representation) = (input.clone(), Arc::clone(&self.representation));
        let request = Request { target, input, representation, time };
        let answer = program.ask(&request)?;
        if let Some(error) = answer.uncaught {
            return Ok(Some(Undefined(format!("it {error}"))));
        }
        Ok(Some(match answer.outcome {
            // In a build that counts nothing else, a driver counts the overflows of passed functions.
            _ if answer.count > 0 => {
                Overflowed("a function that is passed to it gives too large an int".into())
            }
            Outcome::Returned(value) => match program.decode(&request, &value) {
                Some(value) => Due(Expected::Returns(value)),
                None => Undefined("it returns a malformed number".into()),
            },
            Outcome::Raised { name, .. } if self.exceptions.iter().any(|one| one.name == name) => {
                Due(Expected::Raises(name))
            }
            Outcome::Raised { name, message, .. }
                if self.written.language.profile.overflow.contains(&name) =>
            {
                Overflowed(format!("it raises {message}"))
            }
            Outcome::Raised { message, .. } => {
                Undefined(format!("it raises {message}, which `exceptions` does not list"))
            }
            Outcome::Stopped { verdict: Verdict::Unavailable | Verdict::WrongAnswer, message } => {
                Undefined(message)
            }
            Outcome::Stopped { message, .. } => Stopped(message),
        }))
    }

    fn time_taken(&self, target: usize, input: &Input, time: Duration) -> Result<Option<Duration>> {
        let mut program = self.program.lock().unwrap_or_else(PoisonError::into_inner);
        let request = Request {
            target,
            input: input.clone(),
            representation: Arc::clone(&self.representation),
            time,
        };
        let is_there = program.unavailable(target).is_none();
        is_there.then(|| program.ask(&request).map(|answer| answer.cpu)).transpose()
    }

    fn key(&self) -> Option<String> {
        self.program.lock().unwrap_or_else(PoisonError::into_inner).key()
    }

    fn ignore_order(&self) {
        let mut program = self.program.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(process) = program.process() {
            process.ignore_order();
        }
    }

    fn keeps_state(&self) -> Result<bool> {
        let mut program = self.program.lock().unwrap_or_else(PoisonError::into_inner);
        program.process().map_or(Ok(false), |process| process.keeps_state())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        let last = Arc::into_inner(self.program);
        last.map_or(Ok(()), |program| {
            program.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
        })
    }
}
