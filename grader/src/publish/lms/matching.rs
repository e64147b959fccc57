//! Matches submissions to the rows of a roster. An ambiguous row gets none, because no mark is
//! better than a wrong one.

use std::collections::{BTreeMap, BTreeSet};

use super::roster::{Platform, Roster, Student};
use crate::intake::Submission;
use crate::results::{Graded, Origin};
use crate::support::sheet::key;

/// What is known of a submission's owner, before grading as well as after.
#[derive(Clone, Copy, Debug)]
pub struct Submitter<'a> {
    pub id: &'a str,
    pub name: Option<&'a str>,
    pub origin: Option<&'a Origin>,
}

impl<'a> From<&'a Graded> for Submitter<'a> {
    fn from(graded: &'a Graded) -> Self {
        Self { id: &graded.id, name: graded.name.as_deref(), origin: graded.origin.as_ref() }
    }
}

impl<'a> From<&'a Submission> for Submitter<'a> {
    fn from(found: &'a Submission) -> Self {
        Self { id: &found.id, name: found.name.as_deref(), origin: found.origin.as_ref() }
    }
}

/// For each student of a roster, the indices of the submissions that match the row.
#[derive(Clone, Debug)]
pub struct Matches {
    pub candidates: Vec<Vec<usize>>,
    /// The students who may or may not own a submission: it has their id but another name, say.
    pub ambiguous: BTreeSet<usize>,
}

impl Matches {
    /// The one submission that belongs to a student.
    pub fn of(&self, student: usize) -> Option<usize> {
        <[usize; 1]>::try_from(self.candidates[student].as_slice()).ok().map(|[only]| only)
    }

    /// Whether nothing that was handed in could be this student's.
    pub fn is_missing(&self, student: usize) -> bool {
        self.candidates[student].is_empty() && !self.ambiguous.contains(&student)
    }
}

/// Matches by the platform's id, by a group's name, or, for a plain file, by any id in the row.
///
/// The entry number that a student gave their own file is never used: it could be another's.
pub fn match_rows(roster: &Roster, submitters: &[Submitter]) -> Matches {
    let by_id = index(roster, |student| vec![student.id.clone()]);
    let by_group = index(roster, |student| vec![key(&student.group)]);
    let by_alias =
        index(roster, |student| student.aliases.iter().map(|alias| alias.to_lowercase()).collect());
    let mut matches =
        Matches { candidates: vec![Vec::new(); roster.students.len()], ambiguous: BTreeSet::new() };
    for (at, submitter) in submitters.iter().enumerate() {
        let name = submitter.name.unwrap_or_default();
        let mut rows = match (submitter.origin, roster.platform) {
            (Some(Origin::Moodle), Platform::Moodle) => {
                let members = by_group.get(&key(name));
                let mut rows = members.or(by_id.get(submitter.id)).cloned().unwrap_or_default();
                // Moodle numbers groups and participants separately, so an equal id is not enough.
                if members.is_none() && rows.iter().any(|&row| differ(&roster.students[row], name))
                {
                    matches.ambiguous.append(&mut rows);
                }
                // Two groups can be named alike but for punctuation or letter case.
                let is_exact = |row: &usize| roster.students[*row].group == name;
                if members.is_some() && rows.iter().any(is_exact) {
                    rows.retain(is_exact);
                }
                rows
            }
            (Some(Origin::Canvas { .. }), Platform::Canvas) => {
                by_id.get(submitter.id).cloned().unwrap_or_default()
            }
            (None, _) => {
                let rows = by_alias.get(&submitter.id.to_lowercase()).or(by_id.get(submitter.id));
                rows.cloned().unwrap_or_default()
            }
            _ => BTreeSet::new(),
        };
        if submitter.origin.is_none() && rows.len() > 1 {
            matches.ambiguous.append(&mut rows);
        }
        for row in rows {
            matches.candidates[row].push(at);
        }
    }
    matches
}

fn index(
    roster: &Roster,
    keys: impl Fn(&Student) -> Vec<String>,
) -> BTreeMap<String, BTreeSet<usize>> {
    let mut index: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    for (at, student) in roster.students.iter().enumerate() {
        for key in keys(student).into_iter().filter(|key| !key.is_empty()) {
            index.entry(key).or_default().insert(at);
        }
    }
    index
}

/// Whether the name in the download is plainly not this student's.
///
/// Only ASCII words are compared, since zips and code pages mangle the rest.
fn differ(student: &Student, name: &str) -> bool {
    let words = |name: &str| -> BTreeSet<String> {
        let words = name.split([' ', '-', '_', ',', '.']).filter(|word| word.is_ascii());
        words.map(key).filter(|word| !word.is_empty()).collect()
    };
    let (listed, found) = (words(&student.name), words(name));
    let same = key(name) == key(&student.name);
    let blind = key(name).ends_with(&key(&student.pseudonym));
    !same && !blind && !listed.is_empty() && !found.is_empty() && listed.is_disjoint(&found)
}
