//! Sample submissions, and the outcome that each is expected to have.
//!
//! The outcomes for a folder `samples` stand beside it in `samples.yaml`, so that the folder
//! itself can be graded as a class.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::Check;
use super::edits::{self, Recipe, Sources};
use super::outcome::Outcome;
use crate::assignment::Assignment;
use crate::intake::{self, Content, Submission, Wanted};
use crate::judge::CloseCall;
use crate::results::Graded;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::units::seconds;
use crate::support::yaml::{self, Place};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OutcomesFile {
    #[serde(rename = "format")]
    _format: u32,
    samples: BTreeMap<String, Outcome>,
}

pub struct Samples {
    /// The files in the folder and the edited samples, ordered by id.
    pub submissions: Vec<Submission>,
    outcomes: BTreeMap<String, Outcome>,
    edited: BTreeMap<String, Sources>,
}

impl Samples {
    /// Finds the samples' folder: `samples` beside the assignment's file, or `submissions/NAME`.
    pub fn locate(assignment: &Assignment) -> Option<PathBuf> {
        let own = assignment.origin.folders.first().and_then(Folder::on_disk);
        // The earlier marking of a built-in assignment has its name, but not its outcomes.
        let is_earlier =
            Path::new(assignment.origin.documents[0].file()).parent().is_some_and(|folder| {
                folder.to_string_lossy().ends_with(&format!("{}-1", assignment.name))
            });
        let shared = (!is_earlier).then(|| Path::new("submissions").join(&assignment.name));
        let above = own.zip(shared.as_ref()).map(|(own, shared)| own.join("../..").join(shared));
        let beside = own.map(|own| own.join("samples"));
        let mut folders = [beside.clone(), above, shared].into_iter().flatten();
        folders.find(|folder| folder.is_dir()).or(beside.filter(|folder| has_only_outcomes(folder)))
    }

    pub fn load(folder: &Path, wanted: &Wanted) -> Result<Self> {
        let is_absent = has_only_outcomes(folder);
        let real = if is_absent { std::path::absolute(folder) } else { folder.canonicalize() };
        let real = real.map_err(|cause| Error::unreadable(folder, cause))?;
        let file = outcomes_name(&real);
        let parent = real.parent().unwrap_or(&real);
        let beside = Folder::Disk(parent.into());
        let text = beside.read(&file).map_err(|cause| {
            cause.with_note(format!(
                "; it holds the expected outcome of each sample in {}",
                folder.display()
            ))
        })?;
        let (OutcomesFile { samples: outcomes, .. }, place) =
            yaml::parse(&beside.origin(&file), &text)?;
        let mut submissions =
            if is_absent { Vec::new() } else { intake::class(&[folder.into()], wanted, &[])? };
        let place = place.key("samples");
        check_entries(&outcomes, &submissions, folder, &place)?;
        let recipes = outcomes.iter().filter_map(|(id, outcome)| {
            let from = outcome.from.as_deref()?;
            Some((id.as_str(), Recipe { from, edits: &outcome.edits, place: place.key(id) }))
        });
        let edited = edits::make(&recipes.collect(), &submissions, parent)?;
        submissions.extend(as_submissions(&edited, wanted)?);
        submissions.sort_by(|a, b| a.id.cmp(&b.id));
        Ok(Self { submissions, outcomes, edited })
    }

    /// Writes the edited samples among `submissions` into `folder`, and gives their paths.
    pub fn write_edited(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let ids = self.submissions.iter().map(|sample| &sample.id);
        ids.filter_map(|id| Some(self.edited.get(id)?.write(id, folder))).collect()
    }

    pub fn equivalent(&self, id: &str) -> Option<&BTreeMap<String, String>> {
        self.outcomes.get(id)?.equivalent.as_ref()
    }

    /// Keeps the correct samples that list `equivalent`, or else the first of each language.
    pub fn keep_those_to_mutate(&mut self) {
        let mut submissions = std::mem::take(&mut self.submissions);
        submissions.retain(|sample| self.outcomes[&sample.id].is_correct());
        let any_listed = submissions.iter().any(|sample| self.equivalent(&sample.id).is_some());
        let mut languages = BTreeSet::new();
        submissions.retain(|sample| match &sample.content {
            _ if any_listed => self.equivalent(&sample.id).is_some(),
            Content::Code { language, .. } => languages.insert(language.clone()),
            _ => false,
        });
        self.submissions = submissions;
    }

    /// Compares a sample's marks with its expected outcome.
    pub fn compare(&self, graded: Graded, close_calls: &[CloseCall]) -> Check {
        let outcome = &self.outcomes[&graded.id];
        let warnings = close_calls.iter().filter(|_| outcome.is_correct()).map(|close| {
            let (used, limit) = (seconds(close.used), seconds(close.limit));
            format!(
                "`{}` in `{}` took {used} of its {limit}; a slower machine may fail it",
                close.case, close.group
            )
        });
        Check {
            name: graded.id.clone(),
            differences: outcome.differences(&graded),
            warnings: warnings.collect(),
            graded: Some(graded),
            ..Check::default()
        }
    }
}

/// Samples that all have `from` need no folder, and git keeps no empty one.
fn has_only_outcomes(folder: &Path) -> bool {
    !folder.exists() && folder.with_file_name(outcomes_name(folder)).is_file()
}

fn outcomes_name(folder: &Path) -> String {
    format!("{}.yaml", folder.file_name().unwrap_or_default().to_string_lossy())
}

/// Every stored sample needs an entry, and every entry either a stored sample or a `from`.
fn check_entries(
    outcomes: &BTreeMap<String, Outcome>,
    stored: &[Submission],
    folder: &Path,
    place: &Place,
) -> Result<()> {
    let folder = folder.display();
    for (id, outcome) in outcomes {
        let problem = match (stored.iter().any(|sample| sample.id == *id), &outcome.from) {
            (_, None) if !outcome.edits.is_empty() => {
                format!("`{id}` has `edits`; add `from`, with the sample that they change")
            }
            (false, None) => format!("there is no sample `{id}` in {folder}"),
            (true, Some(_)) => {
                format!("`{id}` is in {folder} and also has `from`; rename one of the two")
            }
            _ => continue,
        };
        return Err(place.key(id).error(problem));
    }
    match stored.iter().find(|sample| !outcomes.contains_key(&sample.id)) {
        Some(Submission { id, .. }) => Err(place.error(format!(
            "the sample `{id}` has no outcome; if it is correct, add `{id}: {{}}`"
        ))),
        None => Ok(()),
    }
}

/// Writes the edited samples out and reads them back, so that each is graded just as a file with
/// its name and text would be.
fn as_submissions(edited: &BTreeMap<String, Sources>, wanted: &Wanted) -> Result<Vec<Submission>> {
    let folder =
        tempfile::tempdir().map_err(|cause| Error::cannot("make a temporary folder", cause))?;
    let read = |(id, sources): (&String, &Sources)| {
        let submission = intake::handed_in(&sources.write(id, folder.path())?, wanted)?;
        Ok(Submission { id: id.clone(), ..submission })
    };
    edited.iter().map(read).collect()
}
