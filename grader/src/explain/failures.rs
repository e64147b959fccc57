//! Gives each target that fails in a group one small example, with a hint where there is one.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::hinter::Hinter;
use super::shrink::shrink;
use crate::assignment::{Case, Task};
use crate::harness::Trial;
use crate::judge::{GroupRun, Oracle, Tester};
use crate::results::{Failure, Verdict};
use crate::support::error::Result;
use crate::value::Input;

pub struct Explainer<'a> {
    oracle: &'a Oracle<'a>,
    /// The first that has a hint gives it.
    hinters: &'a [&'a dyn Hinter],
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
        Self { oracle, hinters, hidden: &inputs(true) - &inputs(false) }
    }

    /// The examples for one group, in the order of each target's first failure. Its hidden cases
    /// must not have been run yet.
    pub fn failures(&self, tester: &mut Tester<'_>, run: &GroupRun) -> Result<Vec<Failure>> {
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
            let Some(start) = tester.program.simplest(&failed) else { continue };
            let smallest = shrink(tester, self.oracle, &self.hidden, start.clone())?;
            let Some(mut failure) = tester.program.failure(&smallest)? else { continue };
            if failure.hint.is_none() {
                failure.hint = self.hinters.iter().find_map(|hinter| hinter.hint(&smallest, &own));
            }
            failures.push(failure);
        }
        Ok(failures)
    }
}
