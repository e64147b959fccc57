//! The record of a class, and of each submission in it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Finding, GroupResult, Growth, Marking, Origin, SimilarPair, Status};

/// The version of `results.json` that this release writes.
pub const FORMAT: u32 = 1;

/// Marks are kept to hundredths.
pub(crate) fn round(marks: f64) -> f64 {
    // Adding zero turns the -0 of an empty sum into 0.
    (marks * 100.0).round() / 100.0 + 0.0
}

/// A graded class: the contents of `results.json`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Results {
    /// The version of this format.
    pub format: u32,
    /// The release of the grader that wrote the record.
    pub grader_version: String,
    /// The assignment's name.
    pub assignment: String,
    /// A digest of all in the assignment that decides marks, apart from the seed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub assignment_digest: Option<String>,
    /// The marks that a submission can earn.
    pub max_score: f64,
    /// The seed of the generated cases.
    pub seed: u64,
    /// The sandbox in force: `namespaces`, `landlock` or `none`.
    pub sandbox: String,
    /// The toolchain and version used for each language.
    pub toolchains: BTreeMap<String, String>,
    /// One entry a student, ordered by id.
    pub submissions: Vec<Graded>,
    /// The pairs of submissions that share code, the most alike first.
    #[serde(default)]
    pub similarity: Vec<SimilarPair>,
}

/// One submission's marks, and the reasons for them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graded {
    /// The file's stem, the folder's name, or the learning platform's own id.
    pub id: String,
    /// The student's name, where the download gives one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The entry number, where the file is named for one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entry_number: Option<String>,
    /// The learning platform whose download it came in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    /// The language's name in its profile.
    pub language: Option<String>,
    /// Whether there is a mark.
    pub status: Status,
    /// The final mark. It is absent after an internal error.
    pub score: Option<f64>,
    /// The marks that the submission could earn.
    pub max_score: f64,
    /// The sum of the groups' scores.
    #[serde(default)]
    pub score_before_deductions: Option<f64>,
    /// Why the status is not `graded`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The marks, group by group.
    pub groups: Vec<GroupResult>,
    /// What was noticed beyond single cases.
    pub findings: Vec<Finding>,
    /// The count of multiplications, where it was taken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<Growth>,
    /// The files that were graded, the main one first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sources: Vec<SourceFile>,
    /// What the marker and the deadline made of the automatic mark. `findings` tell it in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub marking: Option<Marking>,
    /// Whether it was kept from an earlier run that had other cases or points, or another seed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub outdated: bool,
}

/// A source file, decoded, with `\n` line ends.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SourceFile {
    /// Its path inside the submission, with `/` between folders.
    pub name: String,
    /// Its contents.
    pub text: String,
}

impl Results {
    /// The names of the assignment's groups, in their order.
    pub fn group_names(&self) -> Vec<&str> {
        self.all_groups().iter().map(|group| group.name.as_str()).collect()
    }

    /// One group of each name. Those that only outdated submissions have come last.
    pub(crate) fn all_groups(&self) -> Vec<&GroupResult> {
        let mut class: Vec<&Graded> = self.submissions.iter().collect();
        class.sort_by_key(|graded| graded.outdated);
        let mut names = BTreeSet::new();
        let groups = class.into_iter().flat_map(|graded| &graded.groups);
        groups.filter(|group| names.insert(&group.name)).collect()
    }

    /// Takes `max_score` from the submissions, where a rubric may have raised it.
    pub(crate) fn update_max_score(&mut self) {
        let current = self.submissions.iter().find(|graded| !graded.outdated);
        self.max_score = current.map_or(self.max_score, |graded| graded.max_score);
    }
}

impl Graded {
    /// The codes of its findings, each once, in alphabetical order.
    pub fn finding_codes(&self) -> BTreeSet<&str> {
        self.findings.iter().map(|finding| finding.code.as_str()).collect()
    }

    pub(crate) fn group(&self, name: &str) -> Option<&GroupResult> {
        self.groups.iter().find(|group| group.name == name)
    }

    /// Whether it has every mark. If there are no marks to have, every case must pass.
    pub fn is_perfect(&self) -> bool {
        let passes = |group: &GroupResult| group.failed_cases().next().is_none();
        self.status == Status::Graded
            && self.score.is_some_and(|score| score >= self.max_score)
            && (self.max_score > 0.0 || self.groups.iter().all(passes))
    }
}
