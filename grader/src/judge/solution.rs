//! The instructor's own solution as a source of right answers.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::oracle::{Reference, ReferenceAnswer};
use crate::harness::{Outcome, Program, Request};
use crate::results::FindingCode;
use crate::support::error::Result;
use crate::support::yaml::Place;
use crate::value::{Exception, Expected, Input, Representation};

/// The solution is trusted, so its limit only has to end a hang.
const EXTRA_TIME: Duration = Duration::from_secs(10);

pub struct Solution<'a> {
    program: Mutex<Box<dyn Program + 'a>>,
    representation: Arc<dyn Representation>,
    /// The exceptions that can be due from a student.
    exceptions: &'a [Exception],
}

impl<'a> Solution<'a> {
    /// Refuses a solution with a compile error. `place` is where the assignment names it.
    pub fn new(
        program: Box<dyn Program + 'a>,
        representation: Arc<dyn Representation>,
        exceptions: &'a [Exception],
        place: &Place,
    ) -> Result<Self> {
        if let Some(error) = program.findings().iter().find(|one| one.is(FindingCode::CompileError))
        {
            let evidence = error.evidence.as_deref().unwrap_or_default();
            return Err(place.error(format!("{}\n{evidence}", error.message)));
        }
        Ok(Self { program: Mutex::new(program), representation, exceptions })
    }
}

impl Reference for Solution<'_> {
    fn answer(
        &self,
        target: usize,
        input: &Input,
        time: Duration,
    ) -> Result<Option<ReferenceAnswer>> {
        use ReferenceAnswer::{Due, Undefined};

        let mut program = self.program.lock().unwrap_or_else(PoisonError::into_inner);
        let (input, representation) = (input.clone(), Arc::clone(&self.representation));
        let request = Request { target, input, representation, time: time + EXTRA_TIME };
        Ok(Some(match program.ask(&request)?.outcome {
            Outcome::Returned(value) => match program.decode(&request, &value) {
                Some(value) => Due(Expected::Returns(value)),
                None => Undefined("it returns a malformed number".into()),
            },
            Outcome::Raised { name, .. } if self.exceptions.iter().any(|one| one.name == name) => {
                Due(Expected::Raises(name))
            }
            Outcome::Raised { message, .. } => {
                Undefined(format!("it raises {message}, which `exceptions` does not list"))
            }
            Outcome::Stopped { message, .. } => Undefined(message),
        }))
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.program.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
    }
}
