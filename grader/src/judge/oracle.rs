//! The right answers: from a reference, or else from a case's own `expect`.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::checker::{Checker, Conflict};
use super::timing::TimeLimits;
use crate::assignment::{Assignment, Case, Interface, PROBE_TIME, Probe, Prober, Task, pack};
use crate::language::Language;
use crate::support::error::{Error, Result};
use crate::support::text::abbreviate;
use crate::value::{Expected, Input, Representation, Value};

/// Each group's cases, with every `expected` filled in.
pub type Suite = Vec<Vec<Arc<Case>>>;

/// The reference is trusted, so on a case it gets this much more time than a student does.
pub(super) const EXTRA_TIME: Duration = Duration::from_secs(10);

/// How each target of one submission holds big numbers.
pub trait Representations {
    fn of(&self, target: usize) -> Arc<dyn Representation>;

    /// Another way of passing this input that the target may expect, if there is one.
    fn alternative(&self, target: usize, input: &Input) -> Option<Arc<dyn Representation>>;

    /// The way that the other targets use, if this one differs from them and is charged for that.
    fn of_the_others(&self, target: usize) -> Option<Arc<dyn Representation>>;
}

/// A source of right answers, such as the instructor's solution.
pub trait Reference: Send + Sync {
    /// `None` if it does not answer for this target.
    fn answer(
        &self,
        target: usize,
        input: &Input,
        time: Duration,
    ) -> Result<Option<ReferenceAnswer>>;

    /// The CPU time that it takes to answer, if it is a program that can be timed.
    fn time_taken(
        &self,
        _target: usize,
        _input: &Input,
        _time: Duration,
    ) -> Result<Option<Duration>> {
        Ok(None)
    }

    /// Text that changes whenever its answers may, though the assignment's files do not.
    fn key(&self) -> Option<String> {
        None
    }

    /// Later answers must not depend on each other, as many submissions will ask at once.
    fn ignore_order(&self) {}

    /// Whether its answers so far are seen to depend on the order in which they were asked for.
    fn keeps_state(&self) -> Result<bool> {
        Ok(false)
    }

    /// The whole input, if this one has a part that it generates.
    fn draw(&self, _input: &Input) -> Result<Option<Input>> {
        Ok(None)
    }

    /// Saves its answers for the next run.
    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}

pub enum ReferenceAnswer {
    Due(Expected),
    /// Why this input has no answer.
    Undefined(String),
    /// An int overflowed.
    Overflowed(String),
    /// It ran out of time or memory, or crashed.
    Stopped(String),
}

/// A suite that is made when it is first needed.
type LazySuite = Arc<OnceLock<Result<Arc<Suite>>>>;

/// A [`Representation::cases_key`] and, for fresh cases, their target and their number.
type SuiteKey = (usize, Option<(usize, usize)>);

pub struct Oracle<'a> {
    pub time_limits: TimeLimits,
    assignment: &'a Assignment,
    /// They are asked in this order.
    references: Vec<Box<dyn Reference + 'a>>,
    /// By target.
    checkers: Vec<Box<dyn Checker + 'a>>,
    suites: Mutex<BTreeMap<SuiteKey, LazySuite>>,
    key: OnceLock<Result<String>>,
}

impl<'a> Oracle<'a> {
    pub fn new(
        assignment: &'a Assignment,
        references: Vec<Box<dyn Reference + 'a>>,
        checkers: Vec<Box<dyn Checker + 'a>>,
    ) -> Self {
        Self {
            time_limits: TimeLimits::default(),
            assignment,
            references,
            checkers,
            suites: Mutex::default(),
            key: OnceLock::new(),
        }
    }

    /// Text that changes whenever the answer to some input may.
    pub fn key(&self) -> Result<String> {
        let make = || {
            let keys = Vec::from_iter(self.references.iter().map(|one| one.key()));
            Ok(format!("{} {keys:?}", pack::digest_without_groups(self.assignment)?))
        };
        self.key.get_or_init(make).clone()
    }

    pub fn checkers(&self) -> &[Box<dyn Checker + 'a>] {
        &self.checkers
    }

    /// What is due for an input that the grader made up, if anything is.
    pub fn expected(&self, target: usize, input: &Input) -> Result<Option<Expected>> {
        Ok(match self.answer(target, input, EXTRA_TIME)? {
            Some(ReferenceAnswer::Due(expected)) => Some(expected),
            _ => None,
        })
    }

    /// Whether a reference answers this, so that a case's own `expect` is checked.
    pub fn has_answer(&self, target: usize, input: &Input, time: Duration) -> Result<bool> {
        Ok(self.answer(target, input, time)?.is_some())
    }

    /// What is due for an input that stands in for a failing one, if the function's recipes and its
    /// `requires` allow it. The reference gets little time, because other students wait for it.
    pub fn expected_if_allowed(&self, target: usize, input: &Input) -> Result<Option<Expected>> {
        if !self.assignment.scheme.allows(target, input) {
            return Ok(None);
        }
        self.expected_quickly(target, input)
    }

    /// What is due for an input that `requires` allows, if the reference needs little time for it.
    pub fn expected_quickly(&self, target: usize, input: &Input) -> Result<Option<Expected>> {
        Ok(if let Probe::Answered(due) = self.probe(target, input, PROBE_TIME)? {
            due
        } else {
            None
        })
    }

    /// What is due for an input that a user typed. The error says why nothing is.
    pub fn answer_in_full(&self, target: usize, input: &Input) -> Result<Expected> {
        match self.probe(target, input, EXTRA_TIME)? {
            Probe::Answered(due) => due.ok_or_else(|| {
                Error::usage("nothing gives this answer", "add a `reference` to the assignment")
            }),
            Probe::Rejected(why) | Probe::TooLarge(why) | Probe::Stopped(why) => {
                Err(Error::invalid(why))
            }
        }
    }

    pub fn interface(&self) -> &'a Interface {
        &self.assignment.interface
    }

    /// About `count` cases for a function, other than those of the suite. They are drawn once, and
    /// there are none if no reference answers them.
    pub fn fresh_cases(
        &self,
        target: usize,
        count: usize,
        representation: &dyn Representation,
    ) -> Result<Vec<Arc<Case>>> {
        let Assignment { scheme, interface, solution, .. } = self.assignment;
        if solution.is_none()
            && interface.functions().get(target).is_none_or(|function| function.builtin.is_none())
        {
            return Ok(Vec::new());
        }
        let make = || {
            let cases = scheme.more_cases(interface, target, count, representation, self)?;
            Ok(Arc::new(vec![
                cases.into_iter().map(|case| self.fill_in(case)).collect::<Result<_>>()?,
            ]))
        };
        Ok(self
            .lazy_suite((representation.cases_key(), Some((target, count))))
            .get_or_init(make)
            .clone()?
            .concat())
    }

    fn lazy_suite(&self, key: SuiteKey) -> LazySuite {
        Arc::clone(
            self.suites.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default(),
        )
    }

    /// The cases as they are drawn for this representation.
    pub fn suite(&self, representation: &dyn Representation) -> Result<Arc<Suite>> {
        let suite = self.lazy_suite((representation.cases_key(), None));
        let make = || {
            let fill =
                |group: Vec<Case>| group.into_iter().map(|case| self.fill_in(case)).collect();
            self.assignment
                .scheme
                .cases(representation, self)?
                .into_iter()
                .map(fill)
                .collect::<Result<_>>()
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
    pub fn check(
        &self,
        language: &Language,
        toolchains: &[String],
        representation: &dyn Representation,
    ) -> Result<usize> {
        let suite = self.suite(representation)?;
        let mut values = Vec::new();
        for case in suite.iter().flatten() {
            let Task::Ask { input, expected } = &case.task else { continue };
            let answer = expected.iter().filter_map(Expected::value);
            values.extend(input.values().chain(answer).map(|value| (&case.place, value)));
        }
        if let Some((place, complaint)) = language.find_too_wide(toolchains, values)? {
            return Err(place.error(complaint));
        }
        Ok(suite.iter().map(Vec::len).sum())
    }

    pub fn references(&self) -> impl Iterator<Item = &(dyn Reference + 'a)> {
        self.references.iter().map(Box::as_ref)
    }

    pub fn finish(self) -> Result<()> {
        self.checkers.into_iter().try_for_each(Checker::finish)?;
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

    /// Why the function's `requires` does not let this input through, if it does not.
    fn unmet(&self, target: usize, input: &Input, time: Duration) -> Result<Option<Probe>> {
        let function = self.assignment.interface.functions().get(target);
        let requires = function.and_then(|function| function.requires);
        let Some((predicate, solution)) = requires.zip(self.assignment.solution.as_ref()) else {
            return Ok(None);
        };
        let name = solution.predicate(predicate).0;
        Ok(Some(match self.answer(predicate, input, time)? {
            Some(ReferenceAnswer::Due(Expected::Returns(Value::Bool(true)))) => return Ok(None),
            Some(ReferenceAnswer::Stopped(why)) => Probe::Stopped(format!("`{name}` {why}")),
            Some(ReferenceAnswer::Undefined(why) | ReferenceAnswer::Overflowed(why)) => {
                Probe::Rejected(format!("`{name}` fails: {why}"))
            }
            _ => Probe::Rejected(format!("`{name}`, which the function `requires`, is false")),
        }))
    }

    fn settle(
        &self,
        target: usize,
        input: &Input,
        written: Option<&Expected>,
        due: Expected,
    ) -> Result<std::result::Result<Expected, Conflict>> {
        match (written, &due) {
            (None | Some(Expected::Returns(_)), Expected::Returns(given)) => {
                let written = written.and_then(Expected::value);
                Ok(self.checkers[target].settle(input, written, given)?.map(Expected::Returns))
            }
            (Some(written), _) if *written != due => {
                let key = if written.value().is_some() { "expect" } else { "raises" };
                Ok(Err(Conflict { key, written: written.to_string(), given: due.to_string() }))
            }
            _ => Ok(Ok(due)),
        }
    }

    /// Gives the case its answer, or checks the one that it has.
    fn fill_in(&self, mut case: Case) -> Result<Arc<Case>> {
        let Task::Ask { input, expected } = &mut case.task else { return Ok(Arc::new(case)) };
        for reference in &self.references {
            if let Some(drawn) = reference.draw(input)? {
                *input = drawn;
            }
        }
        let short = |text: String| abbreviate(&text, 80);
        let call = || short(input.to_string());
        if let Some(Probe::Rejected(why) | Probe::Stopped(why) | Probe::TooLarge(why)) =
            self.unmet(case.target, input, EXTRA_TIME)?
        {
            return Err(case
                .place
                .error(format!("for {}, {why}; change or remove the case", call())));
        }
        match (self.answer(case.target, input, case.time + EXTRA_TIME)?, &expected) {
            (Some(ReferenceAnswer::Due(due)), written) => {
                let settled = self.settle(case.target, input, written.as_ref(), due)?;
                *expected = Some(settled.map_err(|Conflict { key, written, given }| {
                    let (written, given) = (short(written), short(given));
                    case.place.key(key).error(format!(
                        "the case says `{written}`, but for {} the reference gives `{given}`; correct or remove `{key}`",
                        call()
                    ))
                })?);
            }
            (
                Some(
                    ReferenceAnswer::Undefined(why)
                    | ReferenceAnswer::Overflowed(why)
                    | ReferenceAnswer::Stopped(why),
                ),
                _,
            ) => {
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
        if case.is_timed_by_reference {
            let (target, time) = (case.target, case.time + EXTRA_TIME);
            let mut times = self.references.iter().map(|one| one.time_taken(target, input, time));
            let measure = || times.find_map(Result::transpose).transpose();
            case.time = self.time_limits.of(target, input, measure)?.unwrap_or(case.time);
        }
        Ok(Arc::new(case))
    }
}

impl Prober for Oracle<'_> {
    fn probe(&self, target: usize, input: &Input, time: Duration) -> Result<Probe> {
        if let Some(unmet) = self.unmet(target, input, time)? {
            return Ok(unmet);
        }
        Ok(match self.answer(target, input, time)? {
            None => Probe::Answered(None),
            Some(ReferenceAnswer::Due(due)) => Probe::Answered(Some(due)),
            Some(ReferenceAnswer::Undefined(why)) => {
                Probe::Rejected(format!("the reference has no answer: {why}"))
            }
            Some(ReferenceAnswer::Overflowed(why)) => {
                Probe::TooLarge(format!("the reference has no answer: {why}"))
            }
            Some(ReferenceAnswer::Stopped(why)) => Probe::Stopped(format!("the reference {why}")),
        })
    }
}
