//! Tries edits, and keeps those that mend the most cases.

use std::collections::HashSet;

use super::donors::{Donor, borrowed};
use super::edits::{Change, Code, apply};
use super::mutations::mutations;
use crate::harness::{Reply, Request, Trial, Variants};
use crate::judge::Checker;
use crate::language::Language;
use crate::support::error::Result;
use crate::value::Expected;

/// The versions that one function's search may load, and how many of them one round may.
const BUDGET: usize = 1_500;
const ROUND_BUDGET: usize = 600;
/// A version that hangs costs as much of the budget as this many others.
const COST_OF_HANG: usize = 12;
const MAX_ROUNDS: usize = 4;
/// How many versions that pass may be refused by a usual build.
const MAX_CONFIRMATIONS: usize = 4;
/// An edit may touch this many lines, or a third of the function's if that is more.
const MIN_LINES: usize = 3;
/// A version that mends none of this many failing cases is dropped.
const PROBES: usize = 3;

/// The search for one function's fault.
pub struct Search<'a> {
    pub language: &'a Language,
    /// Its name in the student's file.
    pub function: &'a str,
    pub checker: &'a dyn Checker,
    /// Its trials, in the order of the cases.
    pub trials: Vec<Trial>,
    pub donors: &'a [Donor<'a>],
}

pub struct Located {
    /// The lines that the edit touches, or after which it adds some.
    pub lines: Vec<usize>,
    pub diff: String,
}

/// What came of building a version as a submission is built, and running all cases and new ones.
pub enum Confirmation {
    Passes,
    Fails(Box<Trial>),
    /// It does not compile, or it breaks another function.
    Refused,
}

pub type Confirm<'c> = dyn FnMut(&str) -> Result<Confirmation> + 'c;

impl Search<'_> {
    pub fn run(
        &mut self,
        text: &str,
        variants: &mut dyn Variants,
        confirm: &mut Confirm<'_>,
    ) -> Result<Option<Located>> {
        let Some(whole) = Code::of(self.language, text, self.function) else { return Ok(None) };
        let max_size = MIN_LINES.max(whole.lines().len() / 3);
        let failing =
            Vec::from_iter((0..self.trials.len()).filter(|&at| !self.trials[at].passed()));
        let (mut best, mut tried) =
            ((text.to_string(), failing), HashSet::from([text.to_string()]));
        let (mut spent, mut confirmations) = (0, 0);
        for _ in 0..MAX_ROUNDS {
            let (start, failing) = best.clone();
            let Some(code) = Code::of(self.language, &start, self.function) else { break };
            let (mut slips, mut others) = (
                mutations(&code, self.language).into_iter(),
                borrowed(&code, self.donors).into_iter(),
            );
            let in_turn = std::iter::from_fn(|| {
                Some([slips.next(), others.next(), others.next()])
                    .filter(|next| next.iter().any(Option::is_some))
            });
            let (limit, mut best_size) = (BUDGET.min(spent + ROUND_BUDGET), 0);
            for edit in in_turn.flatten().flatten() {
                let version = apply(&start, &edit);
                let change = Change::between(text, &version);
                if spent >= limit {
                    break;
                }
                if !(1..=max_size).contains(&change.size)
                    || !tried.insert(
                        version
                            .split(' ')
                            .filter(|part| !part.is_empty() || whole.is_indented)
                            .collect::<Vec<_>>()
                            .join(" "),
                    )
                {
                    continue;
                }
                spent += 1;
                let Some(mut left) =
                    self.still_failing(&version, &failing, best.1.len(), variants, &mut spent)?
                else {
                    continue;
                };
                if left.is_empty() {
                    confirmations += 1;
                    match confirm(&version)? {
                        Confirmation::Passes => {
                            return Ok(Some(Located { lines: change.lines, diff: change.diff }));
                        }
                        _ if confirmations == MAX_CONFIRMATIONS => return Ok(None),
                        Confirmation::Refused => continue,
                        Confirmation::Fails(trial) => {
                            left.push(self.trials.len());
                            self.trials.push(*trial);
                        }
                    }
                }
                if (left.len(), change.size) < (best.1.len(), best_size) {
                    (best, best_size) = ((version, left), change.size);
                }
            }
            if best.0 == start || spent >= BUDGET {
                break;
            }
        }
        Ok(None)
    }

    /// The trials that a version fails, unless they are more than `most` or it mends none of the
    /// first that were `failing`.
    fn still_failing(
        &self,
        version: &str,
        failing: &[usize],
        most: usize,
        variants: &mut dyn Variants,
        spent: &mut usize,
    ) -> Result<Option<Vec<usize>>> {
        if !variants.load(version)? {
            return Ok(None);
        }
        let probes =
            Vec::from_iter(failing.iter().copied().step_by(failing.len().div_ceil(PROBES).max(1)));
        let others = (0..self.trials.len()).filter(|at| !probes.contains(at));
        let mut left = Vec::new();
        for (asked, at) in probes.iter().copied().chain(others).enumerate() {
            let Trial { request, expected, .. } = &self.trials[at];
            let answer = variants.ask(request)?;
            if matches!(answer, Reply::Hung) {
                *spent += COST_OF_HANG;
                return Ok(None);
            }
            left.extend((!self.is_right(request, expected, &answer)).then_some(at));
            if left.len() > most || asked + 1 == probes.len() && left.len() == probes.len() {
                return Ok(None);
            }
        }
        left.sort_unstable();
        Ok(Some(left))
    }

    fn is_right(&self, request: &Request, due: &Expected, reply: &Reply) -> bool {
        match (due, reply) {
            // A checker that fails on an edit's answer has only refused the edit.
            (Expected::Returns(due), Reply::Gave(Expected::Returns(gave))) => {
                self.checker.accepts(&request.input, due, gave).unwrap_or(false)
            }
            (due, reply) => matches!(reply, Reply::Gave(gave) if gave == due),
        }
    }
}
