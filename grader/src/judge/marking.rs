//! Turns a submission's trials into each group's result.

use std::time::Duration;

use super::calls::GroupRun;
use super::oracle::Oracle;
use super::outcome::CaseOutcome;
use super::tester::Tester;
use super::{exceptions, method, score};
use crate::assignment::{Case, Group, Task};
use crate::harness::Trial;
use crate::results::{CaseResult, Finding, GroupResult, Growth, Verdict};
use crate::source::Outline;
use crate::support::error::Result;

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
) -> Result<Marks> {
    let assignment = tester.assignment;
    let trials: Vec<&Trial> = runs.iter().flat_map(|run| run.trials.iter().flatten()).collect();
    let mut marks = Marks::default();
    for (group, run) in assignment.scheme.groups.iter().zip(runs) {
        let mut results = Vec::new();
        for (case, trial) in run.cases.iter().zip(&run.trials) {
            let outcome = match (tester.program.unavailable(case.target), &case.task, trial) {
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
            });
        }
        let weights = run.cases.iter().zip(&results);
        let weights =
            weights.map(|(case, result)| (case.weight, result.verdict == Verdict::Passed));
        marks.groups.push(GroupResult {
            name: group.name.clone(),
            score: score::group(group.points, weights),
            max_score: group.points,
            cases: results,
            ..GroupResult::default()
        });
    }
    marks.findings.extend(exceptions::shape(assignment.interface.exceptions(), outline, &trials));
    Ok(marks)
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
        verdict if case.hidden => CaseOutcome { verdict, message: None, finding: None },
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
