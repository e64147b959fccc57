//! Gives each target that fails in a group one small example, with a hint where there is one.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::hinter::Hinter;
use super::reproduce::{Example, reproduce};
use super::shrink::shrink;
use crate::assignment::{Case, Task};
use crate::harness::Trial;
use crate::judge::{GroupRun, Oracle, Tester};
use crate::results::{Failure, Hint, HintCode, Verdict};
use crate::support::error::Result;
use crate::value::Input;

const KEEPS_STATE: &str = "alone, this call is right; it fails only after an earlier call, which \
    leaves something behind, such as a changed global variable or default argument";

pub struct Explainer<'a> {
    oracle: &'a Oracle<'a>,
    /// The first that has a hint gives it.
    hinters: &'a [&'a dyn Hinter],
    runs: &'a [GroupRun],
    /// The inputs of hidden cases that no visible case has too.
    hidden: BTreeSet<&'a Input>,
}

impl<'a> Explainer<'a> {
    pub fn new(
        oracle: &'a Oracle<'a>,
        hinters: &'a [&'a dyn Hinter],
        runs: &'a [GroupRun],
    ) -> Self {
        let inputs = |hidden: bool| -> BTreeSet<&'a Input> {
            let input = |case: &'a Arc<Case>| match &case.task {
                Task::Ask { input, .. } if case.hidden == hidden => Some(input),
                _ => None,
            };
            runs.iter().flat_map(|run| &run.cases).filter_map(input).collect()
        };
        Self { oracle, hinters, runs, hidden: &inputs(true) - &inputs(false) }
    }

    /// The examples of each group. The hidden cases must not have been run yet. The program is left
    /// as it was found, so that explaining cannot change their marks.
    pub fn failures(&self, tester: &mut Tester<'_>) -> Result<Vec<Vec<Failure>>> {
        let visible: Vec<&Trial> =
            self.runs.iter().flat_map(|run| run.trials.iter().flatten()).collect();
        if let Some(process) = tester.program.process() {
            process.checkpoint();
        }
        let failures = self.runs.iter().map(|run| self.of_group(tester, run, &visible)).collect();
        if let Some(process) = tester.program.process() {
            process.roll_back();
        }
        failures
    }

    /// The examples for one group, in the order of each target's first failure.
    fn of_group(
        &self,
        tester: &mut Tester<'_>,
        run: &GroupRun,
        visible: &[&Trial],
    ) -> Result<Vec<Failure>> {
        let has_failed = |trial: &&Trial| {
            !matches!(trial.verdict, Verdict::Passed | Verdict::Unavailable | Verdict::Skipped)
        };
        let (mut failures, mut explained) = (Vec::new(), BTreeSet::new());
        let trials = run.trials.iter().flatten();
        let targets = trials.clone().filter(has_failed).map(|trial| trial.request.target);
        for target in targets.filter(|&target| explained.insert(target)) {
            let own: Vec<&Trial> =
                trials.clone().filter(|one| one.request.target == target).collect();
            let failed: Vec<&Trial> = own.iter().copied().filter(has_failed).collect();
            let case_of = |trial: &Trial| {
                let mut both = run.cases.iter().zip(&run.trials);
                both.find(|(_, own)| own.as_ref().is_some_and(|own| std::ptr::eq(own, trial)))
                    .map(|(case, _)| case)
            };
            // The author's hint is about its own case, so that case is shown as it stands.
            let hinted = Vec::from_iter(
                failed
                    .iter()
                    .copied()
                    .filter(|trial| case_of(trial).is_some_and(|case| case.hint.is_some())),
            );
            let Some(start) =
                tester.program.simplest(if hinted.is_empty() { &failed } else { &hinted })
            else {
                continue;
            };
            let smallest = if hinted.is_empty() {
                shrink(tester, self.oracle, &self.hidden, start.clone())?
            } else {
                start.clone()
            };
            let Example { earlier, mut trial } = reproduce(tester, visible, start, smallest)?;
            tester.program.examine(&mut trial)?;
            let Some(mut failure) = tester.program.failure_after(&earlier, &trial)? else {
                continue;
            };
            failure.case =
                case_of(start).filter(|case| case.is_named).map(|case| case.kind.clone());
            if let Some(hint) = case_of(start).and_then(|case| case.hint.as_ref()) {
                failure.hint = Some(Hint::new(HintCode::Author, hint));
            } else if !earlier.is_empty() {
                failure.hint = Some(Hint::new(HintCode::KeepsState, KEEPS_STATE));
            } else if failure.hint.is_none() {
                failure.hint = self.hinters.iter().find_map(|hinter| hinter.hint(&trial, &own));
            }
            failures.push(failure);
        }
        Ok(failures)
    }
}
