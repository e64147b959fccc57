//! Looks for the line at fault in a submission that has been marked.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::screen::first_failure;
use crate::assignment::{Assignment, Case, Locate};
use crate::bignum;
use crate::explain::{Confirmation, Donor, Located, Search};
use crate::harness::{self, Executor};
use crate::judge::{GroupRun, Oracle, Tester};
use crate::results::{Finding, FindingCode, Graded, Verdict};
use crate::source::Files;
use crate::support::error::Result;

/// An edit must pass this many cases that the search has not seen.
const FRESH_CASES: usize = 150;
/// The search runs at most this many of a function's cases on each edit.
const MAX_TRIALS: usize = 60;

/// The functions that ran and failed through a fault of their own.
pub fn suspects(graded: &Graded) -> BTreeSet<&str> {
    let cases = graded.groups.iter().flat_map(|group| group.failed_cases());
    let failed = cases.filter(|case| case.verdict != Verdict::Unavailable && !case.carried_forward);
    failed.map(|case| case.function.as_str()).collect()
}

/// `donors` are submissions in the same language. Each gives the functions that it has right.
pub fn locate(
    assignment: &Assignment,
    executor: &Executor<'_>,
    oracle: &Oracle<'_>,
    (handed_in, graded): (&Files, &Graded),
    donors: &[&Graded],
) -> Result<Vec<Finding>> {
    let (language, files) = (executor.language, &assignment.joined(executor.language, handed_in));
    let executor = Executor { cache: None, ..executor.clone() };
    let harness = harness::for_assignment(assignment, executor);
    let mut program = harness.build(files, None)?;
    let conventions = bignum::discover(assignment, language, oracle, &mut *program)?;
    let tester = |program| Tester {
        assignment,
        language,
        program,
        representations: &conventions,
        checkers: oracle.checkers(),
    };
    let (mut own, cases, mut findings) =
        (tester(program), oracle.suite_for(&conventions)?.concat(), Vec::new());
    let Some(text) = own.program.text_as_built() else { return Ok(findings) };
    let has_right = |graded: &Graded, name: &str| {
        let mut cases = graded
            .groups
            .iter()
            .flat_map(|group| &group.cases)
            .filter(|case| case.function == name)
            .peekable();
        cases.peek().is_some() && cases.all(|case| case.verdict == Verdict::Passed)
    };
    let functions = assignment.interface.functions().iter().enumerate();
    for (target, function) in functions.filter(|(_, one)| {
        one.is_defined_by_students() && suspects(graded).contains(&*one.signature.name)
    }) {
        let name = &function.signature.name;
        let of_target = Vec::from_iter(cases.iter().filter(|case| case.target == target).cloned());
        let mut run = GroupRun::new(
            of_target
                .iter()
                .step_by(of_target.len().div_ceil(MAX_TRIALS).max(1))
                .cloned()
                .collect(),
        );
        [false, true].into_iter().try_for_each(|hidden| run.run(&mut own, hidden))?;
        let mut trials = Vec::from_iter(run.trials.into_iter().flatten());
        if trials.iter().all(|trial| trial.passed()) {
            trials.extend(first_failure(&mut own, &of_target)?);
        }
        let solution =
            assignment.solution.iter().filter(|solution| solution.language.name == language.name);
        let classmates = donors
            .iter()
            .filter(|donor| has_right(donor, name))
            .filter_map(|donor| donor.sources.first());
        let donors = solution
            .map(|solution| &solution.file)
            .chain(classmates)
            .map(|file| Donor { text: &file.text })
            .collect();
        let (fresh, mut confirming): (Vec<Arc<Case>>, _) =
            (oracle.fresh_cases(target, FRESH_CASES, &*own.representations.of(target))?, of_target);
        confirming.extend(fresh.iter().cloned());
        let others = Vec::from_iter(
            cases.iter().filter(|case| has_right(graded, own.name(case.target))).cloned(),
        );
        let mut confirm = |version: &str| {
            let mut edited = tester(harness.build(&files.with_main_text(version.into()), None)?);
            if edited.program.unavailable(target).is_some()
                || first_failure(&mut edited, &others)?.is_some()
            {
                return Ok(Confirmation::Refused);
            }
            Ok(first_failure(&mut edited, &confirming)?
                .map_or(Confirmation::Passes, |trial| Confirmation::Fails(trial.into())))
        };
        let Some(mut variants) = own.program.variants()?.filter(|_| !fresh.is_empty()) else {
            continue;
        };
        let mut search = Search {
            language,
            function: own.own_name(target),
            checker: &*oracle.checkers()[target],
            trials,
            donors,
        };
        findings.extend(
            search
                .run(&text, &mut *variants, &mut confirm)?
                .map(|located| finding(assignment, name, located, files)),
        );
    }
    findings.iter_mut().for_each(|finding| files.layout().place(finding, &handed_in.main().name));
    Ok(findings)
}

fn finding(
    assignment: &Assignment,
    function: &str,
    Located { lines, diff }: Located,
    files: &Files,
) -> Finding {
    let places = Vec::from_iter(lines.iter().map(|line| format!("line {line}"))).join(" and ");
    let message =
        format!("a small change at or just after {places} makes {function} pass every case");
    let line = lines.first().copied().unwrap_or(1);
    let mut evidence = files.main().text.lines().nth(line - 1).unwrap_or_default().to_string();
    if assignment.scheme.locate_faults == Locate::Edit {
        evidence = format!("{evidence}\n{diff}");
    }
    Finding {
        edit: Some(diff),
        ..Finding::new(FindingCode::FaultLocated, message).at(line, &evidence)
    }
}
