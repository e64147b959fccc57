//! Runs a group's calls, and bounds what a function that keeps hanging can cost.

use std::collections::BTreeMap;

use super::subject::{Subject, Trial};
use crate::assignment::{Case, Task};
use crate::results::Verdict;
use crate::support::error::Result;

/// The time limit is divided by this while a function is out of patience.
const HURRY: u32 = 10;

/// One group's calls. Hangs in one group or function take no time from another.
pub struct Calls {
    /// By case. A check of the method has none.
    pub trials: Vec<Option<Trial>>,
    /// Hangs since each function's last answer.
    streaks: BTreeMap<usize, u32>,
}

impl Calls {
    pub fn new(cases: usize) -> Self {
        Self { trials: vec![None; cases], streaks: BTreeMap::new() }
    }

    /// Runs either the hidden calls or the others, those with the shortest limits first.
    pub fn run(&mut self, subject: &mut Subject<'_>, cases: &[&Case], hidden: bool) -> Result<()> {
        let mut order: Vec<usize> =
            (0..cases.len()).filter(|&at| cases[at].hidden == hidden).collect();
        order.sort_by_key(|&at| cases[at].time);
        for at in order {
            let case = cases[at];
            let Task::Call { args, expected: Some(expected) } = &case.task else { continue };
            let streak = self.streaks.entry(case.function).or_default();
            let hurried = *streak >= subject.assignment.limits.patience.max(1);
            let time = if hurried { case.time / HURRY } else { case.time };
            let mut trial = subject.attempt(case.function, args, expected, time)?;
            *streak = if trial.hung() { *streak + 1 } else { 0 };
            if hurried && trial.verdict == Verdict::Timeout {
                trial.verdict = Verdict::Skipped;
            }
            self.trials[at] = Some(trial);
        }
        Ok(())
    }
}
