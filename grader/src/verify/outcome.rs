//! A sample's entry in the samples' YAML, and how its marks differ from what the entry expects.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::edits::Edit;
use crate::results::{Graded, HintCode, Status};
use crate::support::units::Points;

/// These count only where they are listed. Samples are often named for their fault, everyone gets
/// the notice, and marks that are given back are no further fault.
const OPTIONAL_FINDINGS: [&str; 3] = ["file_name", "notice", "carried_forward"];

/// With no key at all, a sample is a file that has full marks and no findings.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Outcome {
    /// The sample, or the path of the file, that this sample is an edited copy of.
    pub from: Option<String>,
    pub edits: Vec<Edit>,
    status: Status,
    /// Exactly the groups that lose marks.
    loses: BTreeSet<String>,
    /// Exactly the findings.
    findings: BTreeSet<String>,
    /// Exactly the hints, if given.
    hints: Option<BTreeSet<String>>,
    score: Option<Points>,
    /// Bounds on the score.
    at_least: Option<Points>,
    at_most: Option<Points>,
    /// The mutants that compute the same function, each with why. `--mutants` mutates the samples
    /// that have this key.
    pub equivalent: Option<BTreeMap<String, String>>,
}

impl Outcome {
    /// Whether the sample is expected to keep every group's marks.
    pub fn is_correct(&self) -> bool {
        self.status == Status::Graded && self.loses.is_empty()
    }

    /// A sentence for each way in which `graded` is not what is expected.
    pub fn differences(&self, graded: &Graded) -> Vec<String> {
        let mut differences = Vec::new();
        if graded.status != self.status {
            differences.push(format!("its status is {}, not {}", graded.status, self.status));
        }
        differences.extend(self.group_differences(graded));
        let mut findings = graded.finding_codes();
        findings.retain(|&code| !OPTIONAL_FINDINGS.contains(&code) || self.findings.contains(code));
        differences.extend(code_differences("finding", &self.findings, &findings));
        if let Some(expected) = &self.hints {
            let failures = graded.groups.iter().flat_map(|group| group.failures());
            let mut hints: BTreeSet<&str> =
                failures.filter_map(|failure| Some(failure.hint.as_ref()?.code.as_str())).collect();
            hints.retain(|&code| {
                expected.contains(code)
                    || HintCode::GENERAL.iter().all(|general| general.as_str() != code)
            });
            differences.extend(code_differences("hint", expected, &hints));
        }
        if let (Some(Points(expected)), Some(score)) = (self.score, graded.score)
            && score != expected
        {
            differences.push(format!("it scores {score}, not {expected}"));
        }
        let score = graded.score.unwrap_or_default();
        differences.extend(
            self.at_least
                .filter(|least| score < least.0)
                .map(|Points(least)| format!("it scores {score}, below {least}")),
        );
        differences.extend(
            self.at_most
                .filter(|most| score > most.0)
                .map(|Points(most)| format!("it scores {score}, above {most}")),
        );
        differences
    }

    fn group_differences(&self, graded: &Graded) -> Vec<String> {
        let mut differences = Vec::new();
        for group in &graded.groups {
            // A group that is carried forward has still caught the fault.
            let counts = group.score < group.max_score
                || graded.max_score == 0.0
                || group.cases.iter().any(|case| case.carried_forward);
            let failed_case = group.failed_cases().next().filter(|_| counts);
            match (failed_case, self.loses.contains(&group.name)) {
                (None, true) => {
                    differences.push(format!("no case in `{}` catches its fault", group.name))
                }
                (Some(case), false) => {
                    let why = case.message.as_deref().unwrap_or("a hidden case fails");
                    differences.push(format!(
                        "it loses marks in `{}`, on `{}`: {why}",
                        group.name, case.name
                    ));
                }
                _ => {}
            }
        }
        let unknown = self.loses.iter().filter(|name| graded.group(name).is_none());
        differences
            .extend(unknown.map(|name| format!("no group `{name}` is there to catch its fault")));
        differences
    }
}

fn code_differences(
    noun: &str,
    expected: &BTreeSet<String>,
    found: &BTreeSet<&str>,
) -> Vec<String> {
    let expected: BTreeSet<&str> = expected.iter().map(String::as_str).collect();
    let missing = expected.difference(found).map(|code| format!("it lacks the {noun} {code}"));
    let unexpected =
        found.difference(&expected).map(|code| format!("it has the unexpected {noun} {code}"));
    missing.chain(unexpected).collect()
}
