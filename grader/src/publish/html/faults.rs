//! Groups students by the faults that they share.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use crate::results::{CaseResult, FindingCode, Graded, Verdict};
use crate::support::digest::digest;
use crate::support::text::{abbreviate, counted, printable_line};

const MAX_EXAMPLE: usize = 240;

/// How much is known of a fault.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
enum Category {
    /// The values show why a function fails.
    Cause,
    /// A function fails the same cases, with the same answers.
    Behaviour,
    Finding,
    /// Only the function and the way it fails are known.
    Symptom,
}

#[derive(Serialize)]
pub struct Fault {
    sort: Category,
    title: String,
    /// What the first of the students is told.
    example: String,
    /// Indices into the class.
    students: Vec<usize>,
}

/// The faults by category, and within a category the most common first.
pub fn shared(class: &[Graded]) -> Vec<Fault> {
    let mut faults: BTreeMap<(Category, String), Fault> = BTreeMap::new();
    for (student, graded) in class.iter().enumerate() {
        let named = faults_of(graded).into_iter();
        let named = named.map(|(sort, title, example)| (sort, title.clone(), title, example));
        for (sort, key, title, example) in named.chain(behaviours(graded)) {
            let fault = faults.entry((sort, key)).or_insert_with(|| {
                let example = abbreviate(&printable_line(example), MAX_EXAMPLE);
                Fault { sort, title, example, students: Vec::new() }
            });
            if fault.students.last() != Some(&student) {
                fault.students.push(student);
            }
        }
    }
    let mut faults: Vec<Fault> = faults.into_values().collect();
    faults.retain(|fault| fault.sort != Category::Behaviour || fault.students.len() > 1);
    faults.sort_by_key(|fault| (fault.sort, Reverse(fault.students.len())));
    faults
}

/// For each function that ran and failed: a digest of how every case went, a title and an example.
/// It needs no hint, so it groups students on any assignment.
fn behaviours(graded: &Graded) -> Vec<(Category, String, String, &str)> {
    let mut by_function: BTreeMap<&str, Vec<&CaseResult>> = BTreeMap::new();
    for case in graded.groups.iter().flat_map(|group| &group.cases) {
        by_function.entry(&case.function).or_default().push(case);
    }
    let mut found = Vec::new();
    for (function, cases) in by_function {
        let failed: Vec<_> = cases.iter().filter(|case| case.verdict != Verdict::Passed).collect();
        if failed.iter().all(|case| case.verdict == Verdict::Unavailable) {
            continue;
        }
        let outcome = |case: &&CaseResult| format!("{} {:?}", case.verdict, case.message);
        let outcomes: Vec<String> = cases.iter().map(outcome).collect();
        let key = digest(outcomes.iter().map(String::as_str).chain([function]));
        let title =
            format!("{function}: fails {} of {}", failed.len(), counted(cases.len(), "case"));
        let example = failed.iter().find_map(|case| case.message.as_deref());
        found.push((Category::Behaviour, key, title, example.unwrap_or_default()));
    }
    found
}

fn faults_of(graded: &Graded) -> Vec<(Category, String, &str)> {
    let words = |code: &str| code.replace('_', " ");
    let mut faults = Vec::new();
    for finding in &graded.findings {
        if !finding.is_from_marker() && !finding.is(FindingCode::Unmarked) {
            faults.push((Category::Finding, words(&finding.code), finding.message.as_str()));
        }
    }
    for group in &graded.groups {
        let mut explained = Vec::new();
        for failure in group.failures() {
            if let Some(hint) = &failure.hint {
                faults.push((Category::Cause, words(&hint.code), hint.message.as_str()));
                explained.push(&failure.function);
            }
        }
        // Unavailable functions and failed checks are already listed as findings, and skipped cases
        // as timeouts.
        let unexplained = group.failed_cases().filter(|case| {
            !explained.contains(&&case.function)
                && !matches!(case.verdict, Verdict::Unavailable | Verdict::Skipped)
                && graded.findings.iter().all(|found| Some(&found.message) != case.message.as_ref())
        });
        for case in unexplained {
            let title = format!("{}: {}", case.function, words(&case.verdict.to_string()));
            faults.push((Category::Symptom, title, case.message.as_deref().unwrap_or_default()));
        }
    }
    faults
}
