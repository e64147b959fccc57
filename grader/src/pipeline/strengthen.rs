//! Uses a class to test the tests: finds inputs on which full-mark submissions are wrong.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::candidate::{Candidate, first_failure};
use crate::assignment::Task;
use crate::explain::shrink;
use crate::support::error::Result;
use crate::value::{Expected, Input};

/// How many of one function's failures are shrunk, in the hope of more than one kind.
const MAX_SHRUNK: usize = 3;

/// An input on which a submission differs from the reference.
#[derive(Clone)]
pub struct Difference {
    pub target: usize,
    pub input: Input,
    pub expected: Expected,
    time: Duration,
}

impl Candidate<'_> {
    /// Its differences among `tries` new inputs for each function, shrunk. `None` if it fails a case.
    pub fn differences(&self, tries: usize) -> Result<Option<Vec<Difference>>> {
        self.with_tester(|tester| {
            if first_failure(tester, &self.oracle.suite_for(tester.representations)?.concat())?
                .is_some()
            {
                return Ok(None);
            }
            let mut found = Vec::new();
            for target in 0..self.assignment.interface.functions().len() {
                let (cases, mut shrunk) = (
                    self.oracle.fresh_cases(target, tries, &*tester.representations.of(target))?,
                    0,
                );
                for case in &cases {
                    let Task::Ask { input, expected: Some(expected) } = &case.task else {
                        continue;
                    };
                    let trial = tester.attempt(target, input, expected, case.time)?;
                    if trial.passed() {
                        continue;
                    }
                    let trial = shrink(tester, self.oracle, &BTreeSet::new(), trial)?;
                    shrunk += if trial.hung() { MAX_SHRUNK } else { 1 };
                    found.push(Difference {
                        target,
                        input: trial.request.input,
                        expected: trial.expected,
                        time: case.time,
                    });
                    if shrunk >= MAX_SHRUNK {
                        break;
                    }
                }
            }
            Ok(Some(found))
        })
    }

    /// Which of the inputs it fails on, by their places.
    pub fn fails(&self, all: &[Difference]) -> Result<BTreeSet<usize>> {
        self.with_tester(|tester| {
            let (mut failed, mut hung) = (BTreeSet::new(), BTreeSet::new());
            for (at, Difference { target, input, expected, time }) in all.iter().enumerate() {
                // A function that has hung gets little more time, since one such case is enough.
                let is_hurried = hung.contains(target);
                let trial = tester.attempt(
                    *target,
                    input,
                    expected,
                    if is_hurried { *time / 10 } else { *time },
                )?;
                hung.extend(trial.hung().then_some(*target));
                failed.extend((!(trial.passed() || is_hurried && trial.hung())).then_some(at));
            }
            Ok(failed)
        })
    }
}

/// The distinct differences, the smallest first.
pub fn distinct(found: impl Iterator<Item = Difference>) -> Vec<Difference> {
    let by_size =
        found.map(|one| ((one.input.to_string().len(), one.target, one.input.clone()), one));
    BTreeMap::from_iter(by_size).into_values().collect()
}

/// Few inputs that together catch every function that any of them catches. Each comes with the
/// submissions that fail on it. `failing` has each submission's inputs.
pub fn cover(all: &[Difference], failing: &[BTreeSet<usize>]) -> Vec<(usize, Vec<usize>)> {
    let caught_by = |input: usize| {
        Vec::from_iter((0..failing.len()).filter(|&who| failing[who].contains(&input)))
    };
    let (caught, mut covered, mut chosen) =
        (Vec::from_iter((0..all.len()).map(caught_by)), BTreeSet::new(), Vec::new());
    loop {
        let gain = |&input: &usize| {
            caught[input]
                .iter()
                .filter(|&&who| !covered.contains(&(who, all[input].target)))
                .count()
        };
        let Some(best) = (0..all.len()).rev().max_by_key(gain).filter(|best| gain(best) > 0) else {
            return chosen;
        };
        covered.extend(caught[best].iter().map(|&who| (who, all[best].target)));
        chosen.push((best, caught[best].clone()));
    }
}
