//! The steps of marking one program, in their order.

use std::collections::BTreeSet;
use std::time::Duration;

use super::calls::Calls;
use super::checked::Checked;
use super::explain::Explainer;
use super::oracle::Oracle;
use super::subject::{Subject, Trial};
use super::{circuit, conventions, explain, growth, raising, rules, score, uses};
use crate::assignment::{Case, Group, Task};
use crate::language::Outline;
use crate::results::{CaseResult, Failure, Finding, GroupResult, Growth, SourceFile, Verdict};
use crate::run::{Runner, Workshop};
use crate::support::error::Result;
use crate::value::Value;

/// A pass that used more than this share of its time limit is a close call.
const CLOSE: u32 = 3;

#[derive(Default)]
pub struct Marked {
    pub groups: Vec<GroupResult>,
    pub findings: Vec<Finding>,
    pub growth: Option<Growth>,
    pub close_calls: Vec<CloseCall>,
}

pub struct CloseCall {
    pub group: String,
    pub case: String,
    pub used: Duration,
    pub limit: Duration,
}

/// Turns the calls that were made into each group's result.
struct Marker<'m, 'a> {
    subject: &'m mut Subject<'a>,
    oracle: &'m Oracle<'a>,
    outline: &'m Outline<'m>,
    /// The calls of all groups.
    trials: &'m [&'m Trial],
    marked: &'m mut Marked,
}

pub fn mark<'a>(
    workshop: &Workshop<'a>,
    oracle: &Oracle<'a>,
    files: &[SourceFile],
    has_spare_core: bool,
) -> Result<Marked> {
    let assignment = workshop.assignment;
    let mut subject = match growth::first_way(workshop).filter(|_| has_spare_core) {
        Some(way) => Subject::of(Runner::with_counter(workshop, files, way)?),
        None => Subject::new(workshop, files)?,
    };
    let outline = workshop.language.outline(&files[0].text);
    let mut marked = Marked { findings: subject.runner.findings().to_vec(), ..Marked::default() };
    marked.findings.extend(conventions::discover(&mut subject, oracle, &outline)?);
    let cases = own_cases(&subject, oracle)?;

    let mut calls: Vec<Calls> = cases.iter().map(|cases| Calls::new(cases.len())).collect();
    for (calls, cases) in calls.iter_mut().zip(&cases) {
        calls.run(&mut subject, cases, false)?;
    }
    let explainer =
        Explainer { oracle, outline: &outline, file: &files[0].name, secrets: secrets(&cases) };
    let failures = calls.iter().map(|calls| explainer.failures(&mut subject, &calls.trials));
    let failures = failures.collect::<Result<Vec<_>>>()?;
    // Hidden calls come last, or a program could remember one and show it in a visible answer.
    for (calls, cases) in calls.iter_mut().zip(&cases) {
        calls.run(&mut subject, cases, true)?;
    }

    let trials: Vec<&Trial> =
        calls.iter().flat_map(|calls| calls.trials.iter().flatten()).collect();
    let mut marker = Marker {
        subject: &mut subject,
        oracle,
        outline: &outline,
        trials: &trials,
        marked: &mut marked,
    };
    for (at, failures) in failures.into_iter().enumerate() {
        marker.group(&assignment.groups[at], &cases[at], &calls[at], failures)?;
    }
    marked.findings.extend(raising::shape(&subject, &outline, &trials));
    marked.findings.extend(rules::check(assignment, workshop.language, files));
    subject.runner.finish()?;
    Ok(marked)
}

impl Marker<'_, '_> {
    fn group(
        &mut self,
        group: &Group,
        cases: &[&Case],
        calls: &Calls,
        mut failures: Vec<Failure>,
    ) -> Result<()> {
        let mut results = Vec::new();
        for (case, trial) in cases.iter().zip(&calls.trials) {
            let checked = self.case(group, case, trial.as_ref())?;
            self.marked.findings.extend(checked.finding);
            results.push(CaseResult {
                name: case.name.clone(),
                verdict: checked.verdict,
                function: self.subject.signature(case.function).name.clone(),
                kind: case.kind.clone(),
                hidden: case.hidden,
                message: checked.message,
            });
        }
        let weights = cases
            .iter()
            .zip(&results)
            .map(|(case, result)| (case.weight, result.verdict == Verdict::Passed));
        self.marked.groups.push(GroupResult {
            name: group.name.clone(),
            score: score::group(group.points, weights),
            max_score: group.points,
            cases: results,
            smallest_failing: (!failures.is_empty()).then(|| failures.remove(0)),
            also_failing: failures,
        });
        Ok(())
    }

    fn case(&mut self, group: &Group, case: &Case, trial: Option<&Trial>) -> Result<Checked> {
        if let Some(reason) = self.subject.unavailable(case.function) {
            return Ok(Checked::lost(Verdict::Unavailable, reason));
        }
        let (trials, record) = (self.trials, &mut self.marked.growth);
        match (&case.task, trial) {
            (Task::Growth(check), _) => {
                growth::check(self.subject, self.oracle, case, check, trials, record)
            }
            (Task::Structure(check), _) => {
                circuit::check_structure(self.subject, case, check, trials, record)
            }
            (Task::Uses(used), _) => {
                uses::check(self.subject, self.outline, case.function, *used, trials)
            }
            (Task::Call { .. }, Some(trial)) => Ok(self.call(group, case, trial)),
            (Task::Call { .. }, None) => Ok(Checked::lost(Verdict::Skipped, "it was not run")),
        }
    }

    fn call(&mut self, group: &Group, case: &Case, trial: &Trial) -> Checked {
        if raising::is_indiscriminate(trial, self.trials) {
            let name = &self.subject.signature(case.function).name;
            let message = format!("{name} raises this exception on every valid input too");
            Checked::lost(Verdict::Exception, message)
        } else if trial.passed() {
            let (used, limit) =
                (trial.answer.cpu, self.subject.runner.workshop.allowance(case.time));
            if used * CLOSE > limit {
                let (group, case) = (group.name.clone(), case.name.clone());
                self.marked.close_calls.push(CloseCall { group, case, used, limit });
            }
            Checked::PASSED
        } else if case.hidden {
            Checked { verdict: trial.verdict, message: None, finding: None }
        } else {
            Checked::lost(trial.verdict, explain::summary(self.subject, trial))
        }
    }
}

/// Each group's cases, every one made for the base that its function works in.
pub fn own_cases<'o>(subject: &Subject<'_>, oracle: &'o Oracle<'_>) -> Result<Vec<Vec<&'o Case>>> {
    let asked = subject.assignment.convention(&subject.runner.workshop.language.name);
    let group = |(group, cases): (usize, &Vec<Case>)| {
        let own = |(at, case): (usize, &Case)| {
            Ok(&oracle.suite(subject.conventions[case.function].digits)?[group][at])
        };
        cases.iter().enumerate().map(own).collect()
    };
    oracle.suite(asked.digits)?.iter().enumerate().map(group).collect()
}

/// The inputs of hidden cases that no visible case gives away.
fn secrets<'c>(cases: &[Vec<&'c Case>]) -> BTreeSet<&'c [Value]> {
    let inputs = |hidden: bool| -> BTreeSet<&'c [Value]> {
        let chosen = cases.iter().flatten().filter(|case| case.hidden == hidden);
        chosen
            .filter_map(|case| {
                if let Task::Call { args, .. } = &case.task { Some(args.as_slice()) } else { None }
            })
            .collect()
    };
    &inputs(true) - &inputs(false)
}
