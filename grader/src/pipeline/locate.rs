//! Looks for the line at fault in a submission that has been marked.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::candidate::{Candidate, first_failure};
use crate::assignment::{Assignment, Case, Locate, pack};
use crate::explain::{Confirmation, Donor, Located, Search};
use crate::harness::{self, Executor, Trial};
use crate::judge::Tester;
use crate::results::{Finding, FindingCode, Graded, Verdict};
use crate::source::Files;
use crate::support::digest::digest;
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

fn has_right(graded: &Graded, function: &str) -> bool {
    let cases = graded.groups.iter().flat_map(|group| &group.cases);
    let mut cases = cases.filter(|case| case.function == function).peekable();
    cases.peek().is_some() && cases.all(|case| case.verdict == Verdict::Passed)
}

/// The right versions of each function in a class, with the instructor's first.
pub struct Classmates<'a> {
    /// By language and function.
    donors: BTreeMap<(&'a str, &'a str), Vec<Donor<'a>>>,
    /// Of all that a search depends on, beside the submission itself.
    digest: String,
}

impl<'a> Classmates<'a> {
    pub(super) fn new(assignment: &'a Assignment, class: &'a [Graded]) -> Result<Self> {
        let (mut donors, settings) =
            (BTreeMap::new(), format!("{} {}", pack::digest(assignment)?, assignment.scheme.seed));
        let mut texts = vec![settings.as_str()];
        for language in &assignment.languages {
            let solution =
                assignment.solution.iter().filter(|one| one.language.name == language.name);
            let class = class.iter().filter(|one| one.language.as_ref() == Some(&language.name));
            for name in assignment.interface.names_to_define() {
                let right = class
                    .clone()
                    .filter(|one| has_right(one, name))
                    .filter_map(|one| one.sources.first());
                let files = solution.clone().map(|one| &one.file).chain(right);
                let own = Vec::from_iter(files.map(|file| file.text.as_str()));
                donors
                    .insert((language.name.as_str(), name), Donor::distinct(language, &own, name));
                texts.extend(own.into_iter().chain([name]));
            }
        }
        Ok(Self { donors, digest: digest(texts) })
    }
}

pub fn locate(
    candidate: Candidate<'_>,
    graded: &Graded,
    classmates: &Classmates<'_>,
) -> Result<Vec<Finding>> {
    let settings = digest([classmates.digest.as_str(), &format!("{:?}", graded.groups)]);
    harness::remember(candidate.executor, candidate.files, &settings, || {
        // Of all the versions that are built, only the outcome is worth keeping.
        let executor = &Executor { cache: None, ..candidate.executor.clone() };
        let candidate = Candidate { executor, ..candidate };
        candidate.with_tester(|own| search(candidate, own, graded, classmates))
    })
}

fn search(
    Candidate { assignment, executor, oracle, files: handed_in }: Candidate<'_>,
    own: &mut Tester<'_>,
    graded: &Graded,
    classmates: &Classmates<'_>,
) -> Result<Vec<Finding>> {
    let (language, files) = (executor.language, &assignment.joined(executor.language, handed_in));
    let harness = harness::for_assignment(assignment, executor.clone());
    let (cases, mut findings) = (oracle.suite_for(own.representations)?.concat(), Vec::new());
    let Some(text) = own.program.text_as_built() else { return Ok(findings) };
    let functions = assignment.interface.functions().iter().enumerate();
    for (target, function) in functions.filter(|(_, one)| {
        one.is_defined_by_students() && suspects(graded).contains(&*one.signature.name)
    }) {
        let name = function.signature.name.as_str();
        let of_target = Vec::from_iter(cases.iter().filter(|case| case.target == target).cloned());
        let verdicts = graded.groups.iter().flat_map(|group| &group.cases).map(|case| case.verdict);
        let marked = cases.iter().zip(verdicts).filter(|(case, _)| case.target == target);
        let all =
            Vec::from_iter(marked.filter_map(|(case, verdict)| own.without_calling(case, verdict)));
        let step = all.len().div_ceil(MAX_TRIALS).max(1);
        let mut trials = Vec::from_iter(all.iter().step_by(step).cloned());
        if trials.iter().all(Trial::passed) {
            trials.extend(all.into_iter().find(|trial| !trial.passed()));
        }
        let (fresh, mut confirming): (Vec<Arc<Case>>, _) =
            (oracle.fresh_cases(target, FRESH_CASES, &*own.representations.of(target))?, of_target);
        confirming.extend(fresh.iter().cloned());
        let others = Vec::from_iter(
            cases.iter().filter(|case| has_right(graded, own.name(case.target))).cloned(),
        );
        let mut confirm = |version: &str| {
            let program = harness.build(&files.with_main_text(version.into()), None)?;
            let mut edited = Tester { program, ..*own };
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
            donors: classmates
                .donors
                .get(&(language.name.as_str(), name))
                .map_or(&[], Vec::as_slice),
        };
        let located = search.run(&text, &mut *variants, &mut confirm)?;
        findings.extend(located.map(|located| finding(assignment, name, located, files)));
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
