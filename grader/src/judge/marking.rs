//! The steps of marking one program, in their order.

use std::collections::BTreeSet;
use std::time::Duration;

use super::calls::Calls;
use super::explain::Explainer;
use super::oracle::Oracle;
use super::subject::{Subject, Trial};
use super::{circuit, conventions, explain, growth, raising, rules, score, uses};
use crate::assignment::{Case, Task};
use crate::error::Result;
use crate::results::{CaseResult, Finding, GroupResult, Growth, SourceFile, Verdict};
use crate::run::Workshop;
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

/// The outcome of a check of the method.
pub struct Checked {
    pub verdict: Verdict,
    pub message: Option<String>,
    pub finding: Option<Finding>,
}

impl Checked {
    pub const PASSED: Self = Self { verdict: Verdict::Passed, message: None, finding: None };

    pub fn lost(verdict: Verdict, message: impl Into<String>) -> Self {
        Self { verdict, message: Some(message.into()), finding: None }
    }

    pub fn found(verdict: Verdict, finding: Finding) -> Self {
        Self { verdict, message: Some(finding.message.clone()), finding: Some(finding) }
    }

    /// The student keeps the marks, and a person is asked to look.
    pub fn undecided(message: String) -> Self {
        Self::found(Verdict::Passed, Finding::new("method_undecided", message).for_review())
    }

    pub fn not_checked(name: &str, language: &str) -> Self {
        let message = format!("the method of {name} is not checked in {language}");
        Self::found(Verdict::Passed, Finding::new("method_not_checked", message))
    }
}

pub fn mark<'a>(
    workshop: &Workshop<'a>,
    oracle: &Oracle<'a>,
    files: &[SourceFile],
) -> Result<Marked> {
    let assignment = workshop.assignment;
    let mut subject = Subject::new(workshop, files)?;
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
    for (((group, cases), calls), mut failures) in
        assignment.groups.iter().zip(&cases).zip(&calls).zip(failures)
    {
        let mut results = Vec::new();
        for (case, trial) in cases.iter().zip(&calls.trials) {
            let checked = match (&case.task, trial, subject.unavailable(case.function).cloned()) {
                (.., Some(reason)) => Checked::lost(Verdict::Unavailable, reason),
                (Task::Growth(check), ..) => {
                    growth::check(&subject, oracle, case, check, &trials, &mut marked.growth)?
                }
                (Task::Structure(check), ..) => circuit::check_structure(
                    &mut subject,
                    case,
                    check,
                    &trials,
                    &mut marked.growth,
                )?,
                (Task::Uses(used), ..) => {
                    uses::check(&subject, &outline, case.function, *used, &trials)?
                }
                (_, Some(trial), _) if raising::is_indiscriminate(trial, &trials) => {
                    let name = &subject.signature(case.function).name;
                    Checked::lost(
                        Verdict::Exception,
                        format!("{name} raises this exception on every valid input too"),
                    )
                }
                (_, Some(trial), _) if trial.passed() => {
                    let (used, limit) = (trial.answer.cpu, workshop.allowance(case.time));
                    let close = || CloseCall {
                        group: group.name.clone(),
                        case: case.name.clone(),
                        used,
                        limit,
                    };
                    marked.close_calls.extend((used * CLOSE > limit).then(close));
                    Checked::PASSED
                }
                (_, Some(trial), _) if case.hidden => {
                    Checked { verdict: trial.verdict, ..Checked::PASSED }
                }
                (_, Some(trial), _) => {
                    Checked::lost(trial.verdict, explain::summary(&subject, trial))
                }
                (_, None, _) => Checked::lost(Verdict::Skipped, "it was not run"),
            };
            marked.findings.extend(checked.finding);
            results.push(CaseResult {
                name: case.name.clone(),
                verdict: checked.verdict,
                function: subject.signature(case.function).name.clone(),
                kind: case.kind.clone(),
                hidden: case.hidden,
                message: checked.message,
            });
        }
        let weights = cases
            .iter()
            .zip(&results)
            .map(|(case, result)| (case.weight, result.verdict == Verdict::Passed));
        marked.groups.push(GroupResult {
            name: group.name.clone(),
            score: score::group(group.points, weights),
            max_score: group.points,
            cases: results,
            smallest_failing: (!failures.is_empty()).then(|| failures.remove(0)),
            also_failing: failures,
        });
    }
    marked.findings.extend(raising::shape(&subject, &outline, &trials));
    marked.findings.extend(rules::check(assignment, workshop.language, files));
    subject.runner.finish()?;
    Ok(marked)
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
