//! Runs a group's cases, and limits the time that a target which keeps hanging can take.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use super::tester::Tester;
use crate::assignment::{Case, Task};
use crate::harness::Trial;
use crate::results::Verdict;
use crate::support::error::Result;

/// The time limit is divided by this once a target has hung `patience` times in a row.
const TIME_DIVISOR: u32 = 10;

/// A target that hangs on this many cases of a group and answers none gets one case in this many.
const SAMPLING: u32 = 8;
/// After that many hangs in a row, a limit that is still longer than this is divided once more.
const LONG_TIME: Duration = Duration::from_millis(50);
/// A group with no more cases than this is never sampled, as each of them is worth too much.
const FEW_CASES: usize = 24;

/// One group's cases and their trials. Hangs in one group or target take no time from another.
pub struct GroupRun {
    pub cases: Vec<Arc<Case>>,
    /// By case. A check of the method has none.
    pub trials: Vec<Option<Trial>>,
    /// The hangs since each target's last answer.
    hangs: BTreeMap<usize, u32>,
    has_answered: BTreeSet<usize>,
}

impl GroupRun {
    pub fn new(cases: Vec<Arc<Case>>) -> Self {
        let trials = vec![None; cases.len()];
        Self { cases, trials, hangs: BTreeMap::new(), has_answered: BTreeSet::new() }
    }

    /// Runs either the hidden cases or the others, those with the shortest limits first.
    pub fn run(&mut self, tester: &mut Tester<'_>, hidden: bool) -> Result<()> {
        let mut order: Vec<usize> =
            (0..self.cases.len()).filter(|&at| self.cases[at].hidden == hidden).collect();
        order.sort_by_key(|&at| self.cases[at].time);
        let mut passed_over: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let mut order = VecDeque::from(order);
        while let Some(at) = order.pop_front() {
            let case = Arc::clone(&self.cases[at]);
            let Task::Ask { input, expected: Some(expected) } = &case.task else { continue };
            let is_sampled = tester.assignment.scheme.samples_when_hanging
                && self.cases.len() > FEW_CASES
                && !self.has_answered.contains(&case.target);
            let hangs = self.hangs.entry(case.target).or_default();
            let waiting = passed_over.entry(case.target).or_default();
            if is_sampled && *hangs >= SAMPLING && !(*hangs + 1).is_multiple_of(SAMPLING) {
                *hangs += 1;
                waiting.push(at);
                self.trials[at] = tester.without_calling(&case, Verdict::Skipped);
                continue;
            }
            let is_shortened = *hangs >= tester.assignment.limits.patience.max(1);
            let mut time = if is_shortened { case.time / TIME_DIVISOR } else { case.time };
            if is_shortened && tester.assignment.scheme.samples_when_hanging && *hangs >= SAMPLING {
                time = time.min(LONG_TIME.max(time / TIME_DIVISOR));
            }
            let mut trial = tester.attempt(case.target, input, expected, time)?;
            *hangs = if trial.hung() { *hangs + 1 } else { 0 };
            if !trial.hung() {
                // It can answer, so the cases that were passed over get their turn.
                self.has_answered.insert(case.target);
                waiting.drain(..).rev().for_each(|at| order.push_front(at));
            }
            if is_shortened && trial.verdict == Verdict::Timeout {
                trial.verdict = Verdict::Skipped;
            }
            self.trials[at] = Some(trial);
        }
        Ok(())
    }
}
