//! Matches submissions to the rows of a roster. An ambiguous row gets none, because no mark is
//! better than a wrong one.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Role;
use super::names;
use super::roster::{Platform, Roster, Student};
use crate::intake::{Content, Submission};
use crate::results::{Graded, Origin};
use crate::support::sheet::key;

/// The message of a student whom `--zero-missing` adds to the results.
pub const MISSING: &str = "nothing was handed in";

const ANOTHERS: &str = "a submission has the id, but may be another's";
const SIMILAR_GROUPS: &str = "a submission fits several groups of nearly the same name";
const NO_GROUP_COLUMN: &str = "the id may be a group's, and the worksheet has no names or groups";
const IN_A_GROUP: &str = "no submission was found, but may be in a group that has one";
const WITHOUT_ROW: &str = "no submission was found, but one that has no row may be theirs";

type Rows = BTreeSet<usize>;

/// What is known of a submission's owner, before grading as well as after.
#[derive(Clone, Copy, Debug)]
pub struct Submitter<'a> {
    pub id: &'a str,
    pub name: Option<&'a str>,
    pub origin: Option<&'a Origin>,
    /// Whether it could earn marks.
    has_code: bool,
    /// Whether `--zero-missing` made it from a row.
    is_added: bool,
}

impl<'a> From<&'a Graded> for Submitter<'a> {
    fn from(graded: &'a Graded) -> Self {
        Self {
            id: &graded.id,
            name: graded.name.as_deref(),
            origin: graded.origin.as_ref(),
            has_code: !graded.sources.is_empty() || graded.score != Some(0.0),
            is_added: graded.message.as_deref() == Some(MISSING),
        }
    }
}

impl<'a> From<&'a Submission> for Submitter<'a> {
    fn from(found: &'a Submission) -> Self {
        Self {
            id: &found.id,
            name: found.name.as_deref(),
            origin: found.origin.as_ref(),
            has_code: !matches!(found.content, Content::Nothing(_)),
            is_added: false,
        }
    }
}

/// For each student of a roster, the indices of the submissions that match the row.
#[derive(Clone, Debug)]
pub struct Matches {
    pub candidates: Vec<Vec<usize>>,
    /// For some of the students who have none, why they may have handed in all the same.
    pub doubts: BTreeMap<usize, &'static str>,
    /// The names of the groups in Canvas's download, whose other members are not known.
    pub canvas_groups: Vec<String>,
}

impl Matches {
    /// The one submission that belongs to a student.
    pub fn of(&self, student: usize) -> Option<usize> {
        <[usize; 1]>::try_from(self.candidates[student].as_slice()).ok().map(|[only]| only)
    }

    /// Whether nothing that was handed in could be this student's.
    pub fn is_missing(&self, student: usize) -> bool {
        self.candidates[student].is_empty() && !self.doubts.contains_key(&student)
    }

    /// Keeps these students from a zero. The first reason given for a student stands.
    pub fn doubt(&mut self, students: impl IntoIterator<Item = usize>, reason: &'static str) {
        for student in students {
            self.doubts.entry(student).or_insert(reason);
        }
    }
}

/// Matches by the platform's id, by a group's name, or, for a plain file, by any id in the row.
///
/// The entry number that a student gave their own file is never used: it could be another's.
pub fn match_rows(roster: &Roster, submitters: &[Submitter]) -> Matches {
    let matcher = Matcher::new(roster, submitters);
    let everyone = 0..roster.students.len();
    let mut matches = Matches {
        candidates: vec![Vec::new(); everyone.len()],
        doubts: BTreeMap::new(),
        canvas_groups: Vec::new(),
    };
    let mut is_misplaced = false;
    for (at, submitter) in submitters.iter().enumerate() {
        let name = submitter.name.unwrap_or_default();
        let is_own = |&row: &usize| names::is_own_in_canvas(name, &roster.students[row].name);
        let fit = match (submitter.origin, roster.platform) {
            _ if submitter.is_added => Ok(matcher.with_id(submitter.id)),
            (Some(Origin::Moodle), Platform::Moodle) => matcher.moodle(submitter.id, name),
            (Some(Origin::Canvas { .. }), Platform::Canvas) => {
                let rows = matcher.with_id(submitter.id);
                if rows.is_empty() {
                    matches.doubt(everyone.clone().filter(is_own), WITHOUT_ROW);
                } else if !name.is_empty() && !rows.iter().any(is_own) {
                    matches.canvas_groups.push(name.into());
                }
                Ok(rows)
            }
            (origin, _) => {
                let fit =
                    if origin.is_none() { matcher.plain(submitter.id) } else { Ok([].into()) };
                is_misplaced |= submitter.has_code && fit.as_ref().is_ok_and(Rows::is_empty);
                fit
            }
        };
        match fit {
            Ok(rows) => rows.into_iter().for_each(|row| matches.candidates[row].push(at)),
            Err((rows, reason)) => matches.doubt(rows, reason),
        }
    }
    if !matches.canvas_groups.is_empty() {
        matches.doubt(everyone.clone(), IN_A_GROUP);
    }
    if is_misplaced {
        matches.doubt(everyone, WITHOUT_ROW);
    }
    matches
}

/// The rows that own a submission, or else those that might, and why that is in doubt.
type Fit = Result<Rows, (Rows, &'static str)>;

struct Group<'a> {
    listed: &'a str,
    /// Its name in a download, and the letters and digits of that.
    folder: String,
    letters: String,
}

impl<'a> Group<'a> {
    fn new(listed: &'a str) -> Self {
        let folder = names::as_in_moodle(listed);
        Self { listed, letters: key(&folder.replace("amp;", "")), folder }
    }
}

struct Matcher<'a> {
    roster: &'a Roster,
    by_id: BTreeMap<String, Rows>,
    by_alias: BTreeMap<String, Rows>,
    /// Each student's group, if the worksheet has groups.
    groups: Option<Vec<Group<'a>>>,
    /// Whether everybody who handed in has their id in the download, as they have without groups.
    ids_cover_the_class: bool,
    /// How many more plain files are named for an alias than for the platform's id.
    lead_of_aliases: isize,
}

impl<'a> Matcher<'a> {
    fn new(roster: &'a Roster, submitters: &[Submitter]) -> Self {
        let ids: BTreeSet<&str> = submitters.iter().map(|submitter| submitter.id).collect();
        let is_covered = |student: &Student| !student.handed_in || ids.contains(&*student.id);
        let mut matcher = Self {
            roster,
            by_id: index(roster, |student| vec![student.id.clone(), student.identifier()]),
            by_alias: index(roster, |student| {
                student.aliases.iter().map(|alias| alias.to_lowercase()).collect()
            }),
            groups: None,
            ids_cover_the_class: roster.students.iter().all(is_covered),
            lead_of_aliases: 0,
        };
        for plain in submitters.iter().filter(|it| it.origin.is_none() && !it.is_added) {
            let is_alias = matcher.by_alias.contains_key(&plain.id.to_lowercase());
            let is_id = matcher.by_id.contains_key(plain.id);
            matcher.lead_of_aliases += isize::from(is_alias) - isize::from(is_id);
        }
        let column = roster.layout.get(Role::Group).or_else(|| matcher.group_column(submitters));
        matcher.groups = column.map(|column| {
            roster.sheet.rows.iter().map(|row| Group::new(row.text(column))).collect()
        });
        matcher
    }

    /// The column that holds the names in the download, where those are not the students' own.
    fn group_column(&self, submitters: &[Submitter]) -> Option<usize> {
        let downloaded = submitters.iter().filter(|it| it.origin == Some(&Origin::Moodle));
        let (own, others): (Vec<&Submitter>, Vec<_>) = downloaded.partition(|submitter| {
            let name = submitter.name.unwrap_or_default();
            let mut rows = self.with_id(submitter.id).into_iter();
            rows.any(|row| names::ends_with_student(name, &self.roster.students[row]))
        });
        let plain = |name: &str| Group::new(name).letters;
        let others: Vec<String> = others.iter().filter_map(|it| it.name).map(plain).collect();
        let count = |&column: &usize| {
            let rows = self.roster.sheet.rows.iter();
            let cells: BTreeSet<String> = rows.map(|row| plain(row.text(column))).collect();
            (others.iter().filter(|name| cells.contains(*name)).count(), column)
        };
        let (count, column) = self.roster.layout.spare.iter().map(count).max()?;
        (count > own.len()).then_some(column)
    }

    fn with_id(&self, id: &str) -> Rows {
        self.by_id.get(id).cloned().unwrap_or_default()
    }

    /// Moodle numbers groups and participants separately, so an equal id is not enough.
    fn moodle(&self, id: &str, name: &str) -> Fit {
        if let Some(groups) = &self.groups
            && let Some(fit) = members(groups, name)
        {
            return fit;
        }
        let rows = self.with_id(id);
        let doubt = |&row: &usize| {
            let student = &self.roster.students[row];
            match &self.groups {
                _ if names::ends_with_student(name, student) => None,
                // Older downloads have a copy for each member, named `Group-Full Name`.
                Some(groups) => {
                    let mut prefixes = name.match_indices('-').map(|(at, _)| key(&name[..at]));
                    let is_member = prefixes.any(|prefix| prefix == groups[row].letters);
                    let is_ungrouped =
                        groups[row].listed.is_empty() && !names::differ(&student.name, name);
                    (!is_member && !is_ungrouped).then_some(ANOTHERS)
                }
                None if student.name.is_empty() => {
                    (!self.ids_cover_the_class).then_some(NO_GROUP_COLUMN)
                }
                None => names::differ(&student.name, name).then_some(ANOTHERS),
            }
        };
        match rows.iter().find_map(doubt) {
            Some(reason) => Err((rows, reason)),
            None => Ok(rows),
        }
    }

    /// One student's ID number can be another's id on the platform. The other files then decide.
    fn plain(&self, id: &str) -> Fit {
        let by_alias = self.by_alias.get(&id.to_lowercase()).cloned().unwrap_or_default();
        let by_id = self.with_id(id);
        let rows = match self.lead_of_aliases {
            1.. if !by_alias.is_empty() => by_alias,
            ..=-1 if !by_id.is_empty() => by_id,
            _ => &by_alias | &by_id,
        };
        if rows.len() > 1 { Err((rows, ANOTHERS)) } else { Ok(rows) }
    }
}

/// The members of the group of this name. Punctuation and letter case count only if they must.
fn members(groups: &[Group], name: &str) -> Option<Fit> {
    let sought = Group::new(name);
    let tests: [&dyn Fn(&Group) -> bool; 2] = [&|group| group.folder == sought.folder, &|group| {
        group.letters == sought.letters && !sought.letters.is_empty()
    }];
    tests.into_iter().find_map(|fits| {
        let named = (0..groups.len()).filter(|&row| !groups[row].listed.is_empty());
        let rows: Rows = named.filter(|&row| fits(&groups[row])).collect();
        let first = groups[*rows.first()?].listed;
        let is_one_group = rows.iter().all(|&row| groups[row].listed == first);
        Some(if is_one_group { Ok(rows) } else { Err((rows, SIMILAR_GROUPS)) })
    })
}

fn index(roster: &Roster, keys: impl Fn(&Student) -> Vec<String>) -> BTreeMap<String, Rows> {
    let mut index: BTreeMap<String, Rows> = BTreeMap::new();
    for (at, student) in roster.students.iter().enumerate() {
        for key in keys(student).into_iter().filter(|key| !key.is_empty()) {
            index.entry(key).or_default().insert(at);
        }
    }
    index
}
