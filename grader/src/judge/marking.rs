//! Turns a submission's trials into each group's result.

use std::collections::BTreeSet;
use std::time::Duration;

use super::calls::GroupRun;
use super::oracle::Oracle;
use super::outcome::CaseOutcome;
use super::starter::Untouched;
use super::tester::Tester;
use super::{carry, demands, exceptions, method, score};
use crate::assignment::{Case, Group, Task};
use crate::harness::Trial;
use crate::results::{CaseResult, Finding, FindingCode, GroupResult, Growth, Verdict, round};
use crate::source::Outline;
use crate::support::error::Result;
use crate::support::text::counted;
use crate::support::units::seconds;

/// A pass that used more than one part in this many of its time limit is a close call.
const CLOSE: u32 = 3;

#[derive(Default)]
pub struct Marks {
    /// They have no failing examples yet.
    pub groups: Vec<GroupResult>,
    pub findings: Vec<Finding>,
    pub growth: Option<Growth>,
    pub close_calls: Vec<CloseCall>,
}

/// A case that passed, but came near its time limit.
pub struct CloseCall {
    pub group: String,
    pub case: String,
    pub used: Duration,
    pub limit: Duration,
}

/// Checks the method, and scores each group. `runs` has the groups in the assignment's order.
pub fn mark(
    tester: &mut Tester<'_>,
    oracle: &Oracle<'_>,
    outline: &Outline<'_>,
    runs: &[GroupRun],
    untouched: Untouched,
) -> Result<Marks> {
    let assignment = tester.assignment;
    let trials: Vec<&Trial> = runs.iter().flat_map(|run| run.trials.iter().flatten()).collect();
    let mut marks = Marks { findings: untouched.findings, ..Marks::default() };
    let carried = carry::carry(tester, oracle, outline, runs, &untouched.targets)?;
    let (mut earned, mut given_back) = (vec![0.0; assignment.interface.names().len()], 0.0);
    for (number, (group, run)) in assignment.scheme.groups.iter().zip(runs).enumerate() {
        let mut results = Vec::new();
        for (case, trial) in run.cases.iter().zip(&run.trials) {
            let withheld = untouched.targets.get(&case.target).map(String::as_str);
            let reason = withheld.or(tester.program.unavailable(case.target));
            let outcome = match (reason, &case.task, trial) {
                (Some(reason), ..) => CaseOutcome::failed(Verdict::Unavailable, reason),
                (_, Task::Growth(check), _) => {
                    method::growth(tester, oracle, case, check, &trials, &mut marks.growth)?
                }
                (_, Task::Structure(check), _) => {
                    method::structure(tester, case, check, &trials, &mut marks.growth)?
                }
                (_, Task::Uses(used), _) => {
                    method::uses(tester, outline, case.target, *used, &trials)?
                }
                (_, Task::Ask { .. }, None) => {
                    CaseOutcome::failed(Verdict::Skipped, "it was not run")
                }
                (_, Task::Ask { .. }, Some(trial)) => answered(tester, case, trial, &trials),
            };
            let passed = trial.as_ref().filter(|_| outcome.verdict == Verdict::Passed);
            marks
                .close_calls
                .extend(passed.and_then(|trial| close_call(tester, group, case, trial)));
            marks.findings.extend(outcome.finding);
            results.push(CaseResult {
                name: case.name.clone(),
                verdict: outcome.verdict,
                function: tester.name(case.target).into(),
                kind: case.kind.clone(),
                hidden: case.hidden,
                message: outcome.message,
                time_limit: case.is_timed_by_reference.then(|| seconds(case.time)),
                carried_forward: carried.cases.contains(&(number, results.len())),
            });
        }
        let shares = |carried: f64| {
            let share = move |result: &CaseResult| {
                if result.carried_forward {
                    carried
                } else {
                    f64::from(result.verdict == Verdict::Passed)
                }
            };
            run.cases.iter().zip(&results).map(move |(case, result)| (case.weight, share(result)))
        };
        let carried_share = assignment.scheme.carry_forward;
        let score = score::group(group.points, group.for_all, shares(carried_share));
        given_back += score - score::group(group.points, group.for_all, shares(0.0));
        let whole: f64 = shares(carried_share).map(|(weight, share)| weight * share).sum();
        for (case, (weight, share)) in
            run.cases.iter().zip(shares(carried_share)).filter(|_| whole > 0.0)
        {
            earned[case.target] += score * weight * share / whole;
        }
        marks.groups.push(GroupResult {
            name: group.name.clone(),
            score,
            max_score: group.points,
            cases: results,
            ..GroupResult::default()
        });
    }
    marks.findings.extend(carried_forward(tester, &carried, runs, given_back));
    marks.findings.extend(demands::check(tester, outline, &trials, &earned));
    let exceptions = assignment.interface.exceptions();
    marks.findings.extend(exceptions::shape(exceptions, &*tester.program, outline, &trials));
    Ok(marks)
}

fn carried_forward(
    tester: &Tester<'_>,
    carried: &carry::Carried,
    runs: &[GroupRun],
    given_back: f64,
) -> Option<Finding> {
    let users =
        BTreeSet::from_iter(carried.cases.iter().map(|&(group, at)| runs[group].cases[at].target));
    let causes = BTreeSet::from_iter(users.iter().flat_map(|user| &carried.through[user]).copied());
    let names = |targets: &BTreeSet<usize>| {
        Vec::from_iter(targets.iter().map(|&target| tester.name(target))).join(" and ")
    };
    let message = format!(
        "{} of {} failed only through {}, so {} marks are given back",
        counted(carried.cases.len(), "case"),
        names(&users),
        names(&causes),
        round(given_back)
    );
    (!users.is_empty()).then(|| Finding::new(FindingCode::CarriedForward, message))
}

/// The outcome of a case that asked for an answer. `trials` are those of all groups.
fn answered(tester: &Tester<'_>, case: &Case, trial: &Trial, trials: &[&Trial]) -> CaseOutcome {
    if exceptions::raises_on_everything(trial, trials) {
        let name = tester.name(case.target);
        let message = format!("{name} raises this exception on every valid input too");
        return CaseOutcome::failed(Verdict::Exception, message);
    }
    match trial.verdict {
        Verdict::Passed => CaseOutcome::PASSED,
        verdict if case.hidden => {
            CaseOutcome { verdict, message: case.hint.clone(), finding: None }
        }
        verdict @ Verdict::Skipped => {
            CaseOutcome::failed(verdict, "cut short, because the cases before it kept hanging")
        }
        verdict => CaseOutcome::failed(verdict, tester.program.summary(trial)),
    }
}

fn close_call(tester: &Tester<'_>, group: &Group, case: &Case, trial: &Trial) -> Option<CloseCall> {
    let (used, limit) = (trial.answer.cpu, tester.language.profile.time_limit(case.time));
    let close = || CloseCall { group: group.name.clone(), case: case.name.clone(), used, limit };
    (used * CLOSE > limit).then(close)
}
