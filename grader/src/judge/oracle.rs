//! The right answers: from the reference library, the instructor's solution, or `expect`.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::subject::Subject;
use crate::assignment::{Assignment, Case, Task};
use crate::bignum::{MAX_LIMB_DIGITS, Refusal};
use crate::hardware::Stimulus;
use crate::language::Language;
use crate::run::{Outcome, Workshop};
use crate::support::error::Result;
use crate::support::text::abbreviate;
use crate::value::{Expected, Value};

/// The solution is trusted, so its limit only has to end a hang.
const SOLUTION_TIME: Duration = Duration::from_secs(10);

/// Each group's cases, with every call's `expected` filled in.
pub type Suite = Vec<Vec<Case>>;

pub struct Oracle<'a> {
    assignment: &'a Assignment,
    solution: Option<Mutex<Subject<'a>>>,
    /// By the number of digits in a limb.
    suites: [OnceLock<Result<Suite>>; MAX_LIMB_DIGITS + 1],
}

enum Ruling {
    Due(Expected),
    /// Why these arguments have no answer.
    Undefined(String),
    NoReference,
}

impl<'a> Oracle<'a> {
    pub fn new(assignment: &'a Assignment, workshop: Option<Workshop<'a>>) -> Result<Self> {
        let mut oracle = Self { assignment, solution: None, suites: Default::default() };
        if let (Some(solution), Some(workshop)) = (&assignment.solution, workshop) {
            let subject = Subject::new(&workshop, std::slice::from_ref(&solution.file))?;
            if let Some(fault) =
                subject.runner.findings().iter().find(|finding| finding.code == "compile_error")
            {
                let evidence = fault.evidence.as_deref().unwrap_or_default();
                return Err(solution.place.error(format!("{}\n{evidence}", fault.message)));
            }
            oracle.solution = Some(Mutex::new(subject));
        }
        Ok(oracle)
    }

    /// What is due for arguments that the grader made up, if anything is.
    pub fn expected(&self, function: usize, args: &[Value]) -> Result<Option<Expected>> {
        Ok(match self.rule(function, args, Duration::ZERO)? {
            Ruling::Due(expected) => Some(expected),
            _ => None,
        })
    }

    pub fn suite(&self, limb_digits: usize) -> Result<&Suite> {
        let make = || {
            let mut suite = self.assignment.cases(limb_digits)?;
            suite.iter_mut().flatten().try_for_each(|case| self.settle(case))?;
            Ok(suite)
        };
        self.suites[limb_digits].get_or_init(make).as_ref().map_err(Clone::clone)
    }

    /// Makes a language's cases, checks that it can hold their values, and counts them.
    pub fn check(&self, language: &Language) -> Result<usize> {
        let suite = self.suite(self.assignment.convention(&language.name).digits)?;
        for case in suite.iter().flatten() {
            let Task::Call { args, expected } = &case.task else { continue };
            let mut values = args.iter().chain(expected.iter().filter_map(Expected::value));
            if let Some(wide) = values.find_map(|value| language.too_wide(value)) {
                let title = &language.profile.title;
                return Err(case
                    .place
                    .error(format!("{wide} does not fit an int in {title}; use smaller values")));
            }
        }
        Ok(suite.iter().map(Vec::len).sum())
    }

    pub fn finish(self) -> Result<()> {
        let solution = self
            .solution
            .map(|subject| subject.into_inner().unwrap_or_else(PoisonError::into_inner));
        solution.map_or(Ok(()), |subject| subject.runner.finish())
    }

    fn settle(&self, case: &mut Case) -> Result<()> {
        let Task::Call { args, expected } = &mut case.task else { return Ok(()) };
        let short = |text: String| abbreviate(&text, 80);
        let call = || short(Value::List(args.clone()).to_string());
        match (self.rule(case.function, args, case.time)?, &expected) {
            (Ruling::Due(due), Some(written)) if due != *written => {
                let key = if written.value().is_some() { "expect" } else { "raises" };
                let (written, due) = (short(written.to_string()), short(due.to_string()));
                return Err(case.place.key(key).error(format!(
                    "the case says `{written}`, but for {} the reference gives `{due}`; correct or remove `{key}`",
                    call()
                )));
            }
            (Ruling::Due(due), _) => *expected = Some(due),
            (Ruling::Undefined(why), _) => {
                return Err(case
                    .place
                    .error(format!("the reference has no answer for {}: {why}", call())));
            }
            (Ruling::NoReference, None) => {
                return Err(case.place.error(
                    "nothing gives this case's answer; add `expect`, or a `reference` solution",
                ));
            }
            (Ruling::NoReference, Some(_)) => {}
        }
        Ok(())
    }

    fn rule(&self, index: usize, args: &[Value], time: Duration) -> Result<Ruling> {
        if let Some(stimulus) = self.assignment.bench.as_ref().and_then(|_| Stimulus::of(args)) {
            return Ok(Ruling::Due(Expected::Returns(stimulus.products())));
        }
        let function = &self.assignment.functions[index];
        if let Some(builtin) = function.builtin {
            return Ok(match (builtin.apply(&function.signature, args), &function.raises) {
                (Ok(value), _) => Ruling::Due(Expected::Returns(value)),
                (Err(Refusal::NotANumber), Some(name)) => {
                    Ruling::Due(Expected::Raises(name.clone()))
                }
                (Err(Refusal::NotANumber), None) => {
                    Ruling::Undefined("an argument is not a number".into())
                }
                (Err(Refusal::Undefined(why)), _) => Ruling::Undefined(why),
            });
        }
        let Some(solution) = &self.solution else { return Ok(Ruling::NoReference) };
        let mut solution = solution.lock().unwrap_or_else(PoisonError::into_inner);
        let convention = solution.conventions[index];
        Ok(match solution.call(convention, index, args, SOLUTION_TIME + time)?.outcome {
            Outcome::Returned(value) => {
                match convention.read(&function.signature.returns, &value) {
                    Some(value) => Ruling::Due(Expected::Returns(value)),
                    None => Ruling::Undefined("it returns a malformed number".into()),
                }
            }
            Outcome::Raised { name, .. }
                if self.assignment.exceptions.iter().any(|known| known.name == name) =>
            {
                Ruling::Due(Expected::Raises(name))
            }
            Outcome::Raised { message, .. } => {
                Ruling::Undefined(format!("it raises {message}, which `exceptions` does not list"))
            }
            Outcome::Stopped { message, .. } => Ruling::Undefined(message),
        })
    }
}
