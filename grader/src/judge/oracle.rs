//! The right answers: from a reference, or else from a case's own `expect`.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::tester::Representations;
use crate::assignment::{Case, Scheme, Task};
use crate::language::Language;
use crate::support::error::Result;
use crate::support::text::abbreviate;
use crate::value::{Expected, Input, Representation};

/// Each group's cases, with every `expected` filled in.
pub type Suite = Vec<Vec<Arc<Case>>>;

/// A source of right answers, such as the instructor's solution.
pub trait Reference: Send + Sync {
    /// `None` if it does not answer for this target. `time` is what a student gets for the input.
    fn answer(
        &self,
        target: usize,
        input: &Input,
        time: Duration,
    ) -> Result<Option<ReferenceAnswer>>;

    /// Saves its answers for the next run.
    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}

pub enum ReferenceAnswer {
    Due(Expected),
    /// Why this input has no answer.
    Undefined(String),
}

/// A suite that is made when it is first needed.
type LazySuite = Arc<OnceLock<Result<Arc<Suite>>>>;

pub struct Oracle<'a> {
    scheme: &'a Scheme,
    /// They are asked in this order.
    references: Vec<Box<dyn Reference + 'a>>,
    /// By [`Representation::cases_key`].
    suites: Mutex<BTreeMap<usize, LazySuite>>,
}

impl<'a> Oracle<'a> {
    pub fn new(scheme: &'a Scheme, references: Vec<Box<dyn Reference + 'a>>) -> Self {
        Self { scheme, references, suites: Mutex::default() }
    }

    /// What is due for an input that the grader made up, if anything is.
    pub fn expected(&self, target: usize, input: &Input) -> Result<Option<Expected>> {
        Ok(match self.answer(target, input, Duration::ZERO)? {
            Some(ReferenceAnswer::Due(expected)) => Some(expected),
            _ => None,
        })
    }

    /// The cases as they are drawn for this representation.
    pub fn suite(&self, representation: &dyn Representation) -> Result<Arc<Suite>> {
        let mut suites = self.suites.lock().unwrap_or_else(PoisonError::into_inner);
        let suite = Arc::clone(suites.entry(representation.cases_key()).or_default());
        drop(suites);
        let make = || {
            let fill =
                |group: Vec<Case>| group.into_iter().map(|case| self.fill_in(case)).collect();
            self.scheme.cases(representation)?.into_iter().map(fill).collect::<Result<_>>()
        };
        suite.get_or_init(|| make().map(Arc::new)).clone()
    }

    /// One submission's cases, each drawn for the representation of its own target.
    pub fn suite_for(&self, representations: &dyn Representations) -> Result<Suite> {
        let mut cases = Suite::clone(&*self.suite(&*representations.of(0))?);
        for (group, cases) in cases.iter_mut().enumerate() {
            for (at, case) in cases.iter_mut().enumerate() {
                *case = Arc::clone(&self.suite(&*representations.of(case.target))?[group][at]);
            }
        }
        Ok(cases)
    }

    /// Makes a language's cases, checks that it can hold their values, and counts them.
    pub fn check(&self, language: &Language, representation: &dyn Representation) -> Result<usize> {
        let suite = self.suite(representation)?;
        for case in suite.iter().flatten() {
            let Task::Ask { input, expected } = &case.task else { continue };
            let answer = expected.iter().filter_map(Expected::value);
            let mut values = input.arguments().iter().chain(answer);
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
        self.references.into_iter().try_for_each(Reference::finish)
    }

    fn answer(
        &self,
        target: usize,
        input: &Input,
        time: Duration,
    ) -> Result<Option<ReferenceAnswer>> {
        let mut references = self.references.iter();
        references.find_map(|one| one.answer(target, input, time).transpose()).transpose()
    }

    /// Gives the case its answer, or checks the one that it has.
    fn fill_in(&self, mut case: Case) -> Result<Arc<Case>> {
        let Task::Ask { input, expected } = &mut case.task else { return Ok(Arc::new(case)) };
        let short = |text: String| abbreviate(&text, 80);
        let call = || short(input.to_string());
        match (self.answer(case.target, input, case.time)?, &expected) {
            (Some(ReferenceAnswer::Due(due)), Some(written)) if due != *written => {
                let key = if written.value().is_some() { "expect" } else { "raises" };
                let (written, due) = (short(written.to_string()), short(due.to_string()));
                return Err(case.place.key(key).error(format!(
                    "the case says `{written}`, but for {} the reference gives `{due}`; correct or remove `{key}`",
                    call()
                )));
            }
            (Some(ReferenceAnswer::Due(due)), _) => *expected = Some(due),
            (Some(ReferenceAnswer::Undefined(why)), _) => {
                return Err(case
                    .place
                    .error(format!("the reference has no answer for {}: {why}", call())));
            }
            (None, None) => {
                return Err(case.place.error(
                    "nothing gives this case's answer; add `expect`, or a `reference` solution",
                ));
            }
            (None, Some(_)) => {}
        }
        Ok(Arc::new(case))
    }
}
