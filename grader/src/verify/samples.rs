//! Sample submissions, and the outcome that each is expected to have.
//!
//! The outcomes for a folder `samples` stand beside it in `samples.yaml`, so that the folder
//! itself can be graded as a class.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::Check;
use crate::assignment::Assignment;
use crate::intake::{self, Content, Submission, Wanted};
use crate::judge::CloseCall;
use crate::results::{Graded, Status};
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::units::{Points, seconds};
use crate::support::yaml;

/// Samples are named for what they show, so nearly all get this finding.
const NOT_COMPARED: &str = "file_name";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OutcomesFile {
    #[serde(rename = "format")]
    _format: u32,
    samples: BTreeMap<String, Outcome>,
}

/// With no key at all, a sample has full marks and no findings.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Outcome {
    status: Status,
    /// Exactly the groups that lose marks.
    loses: BTreeSet<String>,
    /// Exactly the findings.
    findings: BTreeSet<String>,
    /// Exactly the hints, if given.
    hints: Option<BTreeSet<String>>,
    score: Option<Points>,
    /// Makes it a subject of `--mutants`, and explains the mutants that rightly survive.
    equivalent: Option<BTreeMap<String, String>>,
}

pub struct Samples {
    pub submissions: Vec<Submission>,
    outcomes: BTreeMap<String, Outcome>,
}

impl Samples {
    /// `samples` beside the assignment's file, or else `submissions/NAME`.
    pub fn locate(assignment: &Assignment) -> Option<PathBuf> {
        let own = assignment.origin.folders.first().and_then(Folder::on_disk);
        let shared = Path::new("submissions").join(&assignment.name);
        let beside =
            own.into_iter().flat_map(|own| [own.join("samples"), own.join("../..").join(&shared)]);
        beside.chain([shared.clone()]).find(|folder| folder.is_dir())
    }

    pub fn load(folder: &Path, wanted: &Wanted) -> Result<Self> {
        let real = folder.canonicalize().map_err(|cause| Error::unreadable(folder, cause))?;
        let file = format!("{}.yaml", real.file_name().unwrap_or_default().to_string_lossy());
        let beside = Folder::Disk(real.parent().unwrap_or(&real).into());
        let text = beside.read(&file).map_err(|cause| {
            cause.with_note(format!(
                "; it holds the expected outcome of each sample in {}",
                folder.display()
            ))
        })?;
        let (OutcomesFile { samples: outcomes, .. }, place) =
            yaml::parse(&beside.origin(&file), &text)?;
        let submissions = intake::class(&[folder.into()], wanted, &[])?;
        let place = place.key("samples");
        if let Some(id) =
            outcomes.keys().find(|id| submissions.iter().all(|sample| sample.id != **id))
        {
            return Err(place
                .key(id)
                .error(format!("there is no sample `{id}` in {}", folder.display())));
        }
        if let Some(sample) = submissions.iter().find(|sample| !outcomes.contains_key(&sample.id)) {
            return Err(place.error(format!(
                "the sample `{0}` has no outcome; if it is correct, add `{0}: {{}}`",
                sample.id
            )));
        }
        Ok(Self { submissions, outcomes })
    }

    /// Whether the sample is expected to keep every group's marks.
    fn is_correct(&self, id: &str) -> bool {
        self.outcomes
            .get(id)
            .is_some_and(|outcome| outcome.status == Status::Graded && outcome.loses.is_empty())
    }

    pub fn equivalent(&self, id: &str) -> Option<&BTreeMap<String, String>> {
        self.outcomes.get(id)?.equivalent.as_ref()
    }

    /// Keeps the correct samples that list `equivalent`, or else the first of each language.
    pub fn keep_mutation_subjects(&mut self) {
        let mut submissions = std::mem::take(&mut self.submissions);
        submissions.retain(|sample| self.is_correct(&sample.id));
        let any_listed = submissions.iter().any(|sample| self.equivalent(&sample.id).is_some());
        let mut languages = BTreeSet::new();
        submissions.retain(|sample| match &sample.content {
            _ if any_listed => self.equivalent(&sample.id).is_some(),
            Content::Code { language, .. } => languages.insert(language.clone()),
            _ => false,
        });
        self.submissions = submissions;
    }

    pub fn compare(&self, graded: &Graded, close_calls: &[CloseCall]) -> Check {
        let outcome = &self.outcomes[&graded.id];
        let mut differences = Vec::new();
        if graded.status != outcome.status {
            differences.push(format!("its status is {}, not {}", graded.status, outcome.status));
        }
        for group in &graded.groups {
            match (
                group.failed_cases().next().filter(|_| group.score < group.max_score),
                outcome.loses.contains(&group.name),
            ) {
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
        let unknown = outcome
            .loses
            .iter()
            .filter(|name| graded.groups.iter().all(|group| group.name != **name));
        differences
            .extend(unknown.map(|name| format!("no group `{name}` is there to catch its fault")));
        let mut findings = graded.finding_codes();
        findings.retain(|&code| code != NOT_COMPARED || outcome.findings.contains(code));
        differences.extend(differ("finding", &outcome.findings, &findings));
        if let Some(expected) = &outcome.hints {
            let failures = graded.groups.iter().flat_map(|group| group.failures());
            let hints =
                failures.filter_map(|failure| Some(failure.hint.as_ref()?.code.as_str())).collect();
            differences.extend(differ("hint", expected, &hints));
        }
        if let Some((Points(due), score)) =
            outcome.score.zip(graded.score).filter(|(due, score)| due.0 != *score)
        {
            differences.push(format!("it scores {score}, not {due}"));
        }
        let warnings = close_calls.iter().filter(|_| self.is_correct(&graded.id)).map(|close| {
            let (used, limit) = (seconds(close.used), seconds(close.limit));
            format!(
                "`{}` in `{}` took {used} of its {limit}; a slower machine may fail it",
                close.case, close.group
            )
        });
        Check { differences, warnings: warnings.collect(), ..Check::new(&graded.id) }
    }
}

fn differ(noun: &str, expected: &BTreeSet<String>, found: &BTreeSet<&str>) -> Vec<String> {
    let expected: BTreeSet<&str> = expected.iter().map(String::as_str).collect();
    let missing = expected.difference(found).map(|code| format!("it lacks the {noun} {code}"));
    missing
        .chain(
            found.difference(&expected).map(|code| format!("it has the unexpected {noun} {code}")),
        )
        .collect()
}
