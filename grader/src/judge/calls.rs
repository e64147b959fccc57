//! Runs a group's cases, and limits the time that a target which keeps hanging can take.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::tester::Tester;
use crate::assignment::{Case, Task};
use crate::harness::{Answer, Request, Trial};
use crate::results::Verdict;
use crate::support::error::Result;

/// The time limit is divided by this once a target has hung `patience` times in a row.
const TIME_DIVISOR: u32 = 10;

/// Under `time: auto`, a target that hangs on this many cases of a group and answers none gets no more.
const MAX_HANGS_FROM_THE_START: u32 = 8;

/// One group's cases and their trials. Hangs in one group or target take no time from another.
pub struct GroupRun {
    pub cases: Vec<Arc<Case>>,
    /// By case. A check of the method has none.
    pub trials: Vec<Option<Trial>>,
    /// The hangs since each target's last answer.
    hangs: BTreeMap<usize, u32>,
}

impl GroupRun {
    pub fn new(cases: Vec<Arc<Case>>) -> Self {
        Self { trials: vec![None; cases.len()], cases, hangs: BTreeMap::new() }
    }

    /// Runs either the hidden cases or the others, those with the shortest limits first.
    pub fn run(&mut self, tester: &mut Tester<'_>, hidden: bool) -> Result<()> {
        let mut order: Vec<usize> =
            (0..self.cases.len()).filter(|&at| self.cases[at].hidden == hidden).collect();
        order.sort_by_key(|&at| self.cases[at].time);
        for at in order {
            let case = &self.cases[at];
            let Task::Ask { input, expected: Some(expected) } = &case.task else { continue };
            let hangs = self.hangs.entry(case.target).or_default();
            let is_shortened = *hangs >= tester.assignment.limits.patience.max(1);
            let answers = |trial: &Trial| {
                trial.request.target == case.target
                    && !trial.hung()
                    && trial.verdict != Verdict::Skipped
            };
            if case.is_timed_by_reference
                && *hangs >= MAX_HANGS_FROM_THE_START
                && !self.trials.iter().flatten().any(answers)
            {
                let request = Request {
                    target: case.target,
                    input: input.clone(),
                    representation: tester.representations.of(case.target),
                    time: case.time,
                };
                let answer = Answer::stopped(Verdict::Timeout, "was not called");
                self.trials[at] = Some(Trial {
                    request,
                    expected: expected.clone(),
                    answer,
                    verdict: Verdict::Skipped,
                });
                continue;
            }
            let time = if is_shortened { case.time / TIME_DIVISOR } else { case.time };
            let mut trial = tester.attempt(case.target, input, expected, time)?;
            *hangs = if trial.hung() { *hangs + 1 } else { 0 };
            if is_shortened && trial.verdict == Verdict::Timeout {
                trial.verdict = Verdict::Skipped;
            }
            self.trials[at] = Some(trial);
        }
        Ok(())
    }
}
