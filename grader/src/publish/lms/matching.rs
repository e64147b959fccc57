//! Which submission belongs in which row. A doubtful row gets none: a blank beats a wrong mark.

use std::collections::{BTreeMap, BTreeSet};

use super::roster::{Platform, Roster, Student};
use crate::intake::Submission;
use crate::results::{Graded, Origin};
use crate::support::sheet::key;

/// What is known of a submission's owner, before grading as well as after.
#[derive(Clone, Copy, Debug)]
pub struct Claimant<'a> {
    pub id: &'a str,
    pub name: Option<&'a str>,
    pub origin: Option<&'a Origin>,
}

impl<'a> From<&'a Graded> for Claimant<'a> {
    fn from(graded: &'a Graded) -> Self {
        Self { id: &graded.id, name: graded.name.as_deref(), origin: graded.origin.as_ref() }
    }
}

impl<'a> From<&'a Submission> for Claimant<'a> {
    fn from(found: &'a Submission) -> Self {
        Self { id: &found.id, name: found.name.as_deref(), origin: found.origin.as_ref() }
    }
}

/// For each student of a roster, the indices of the submissions that claim the row.
#[derive(Clone, Debug)]
pub struct Matches {
    pub claims: Vec<Vec<usize>>,
    /// The students whose id a submission bears under another name.
    pub doubted: BTreeSet<usize>,
}

impl Matches {
    /// The one submission that belongs to a student.
    pub fn of(&self, student: usize) -> Option<usize> {
        <[usize; 1]>::try_from(self.claims[student].as_slice()).ok().map(|[only]| only)
    }

    /// Whether nothing that was handed in could be this student's.
    pub fn is_missing(&self, student: usize) -> bool {
        self.claims[student].is_empty() && !self.doubted.contains(&student)
    }
}

/// Matches by the platform's id, by a group's name, or, for a plain file, by any id in the row.
///
/// The entry number that a student gave their own file is never used: it could be another's.
pub fn match_up(roster: &Roster, claimants: &[Claimant]) -> Matches {
    let by_id = index(roster, |student| vec![student.id.clone()]);
    let by_group = index(roster, |student| vec![key(&student.group)]);
    let by_alias =
        index(roster, |student| student.aliases.iter().map(|alias| alias.to_lowercase()).collect());
    let mut matches =
        Matches { claims: vec![Vec::new(); roster.students.len()], doubted: BTreeSet::new() };
    for (at, claimant) in claimants.iter().enumerate() {
        let name = claimant.name.unwrap_or_default();
        let mut rows = match (claimant.origin, roster.platform) {
            (Some(Origin::Moodle), Platform::Moodle) => {
                let members = by_group.get(&key(name));
                let mut rows = members.or(by_id.get(claimant.id)).cloned().unwrap_or_default();
                // Groups are numbered apart from participants, so an equal id proves little.
                if members.is_none() && rows.iter().any(|&row| differ(&roster.students[row], name))
                {
                    matches.doubted.append(&mut rows);
                }
                // Two groups can be named alike but for punctuation or letter case.
                let is_exact = |row: &usize| roster.students[*row].group == name;
                if members.is_some() && rows.iter().any(is_exact) {
                    rows.retain(is_exact);
                }
                rows
            }
            (Some(Origin::Canvas { .. }), Platform::Canvas) => {
                by_id.get(claimant.id).cloned().unwrap_or_default()
            }
            (None, _) => {
                let rows = by_alias.get(&claimant.id.to_lowercase()).or(by_id.get(claimant.id));
                rows.cloned().unwrap_or_default()
            }
            _ => BTreeSet::new(),
        };
        if claimant.origin.is_none() && rows.len() > 1 {
            matches.doubted.append(&mut rows);
        }
        for row in rows {
            matches.claims[row].push(at);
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
