//! `--zero-missing`: a zero for each student of whom the files prove that they handed in nothing.

use crate::class::marks::MarksFile;
use crate::publish::lms::{self, MISSING, Matches, Platform, Roster, Submitter};
use crate::results::{Graded, Results, Status};
use crate::support::error::Result;
use crate::support::sheet::dates::DateOrder;

const TIME_LEFT: &str = "no submission was found, but their extra time may not be over";
const EXTENDED: &str = "no submission was found, but the marks file grants an extension";
const HAS_GRADE: &str = "no submission was found, and the grade that stands is kept";

/// The checked inputs of the flag.
pub struct ZeroMissing {
    /// The students whose own deadline may lie after the download.
    with_time_left: Vec<usize>,
}

impl ZeroMissing {
    pub fn prepare(roster: &Roster, order: Option<DateOrder>) -> Result<Self> {
        if roster.platform == Platform::Moodle {
            lms::submitted_column(roster, "--zero-missing")?;
        }
        Ok(Self { with_time_left: lms::with_time_left(roster, order) })
    }

    /// Adds the zeros to `results`. The matches that it returns say why anybody was spared.
    pub fn add(&self, roster: &Roster, marks: &MarksFile, results: &mut Results) -> Matches {
        let before = match_rows(roster, results);
        let mut spared = Vec::new();
        for (at, student) in roster.students.iter().enumerate() {
            if !before.is_missing(at) || student.handed_in || student.locked.is_some() {
                continue;
            }
            // A group can have the same number as a participant.
            let id_is_taken = results.submissions.iter().any(|graded| graded.id == student.id);
            let id = if id_is_taken { student.identifier() } else { student.id.clone() };
            let entry = marks.entries.get(&id);
            let is_decided = entry.is_some_and(|entry| entry.override_score.is_some());
            if !roster.sheet.rows[student.row].text(roster.grade).is_empty() {
                spared.push((at, HAS_GRADE));
            } else if !is_decided && self.with_time_left.contains(&at) {
                spared.push((at, TIME_LEFT));
            } else if !is_decided && entry.is_some_and(|entry| entry.extension.is_some()) {
                spared.push((at, EXTENDED));
            } else {
                results.submissions.push(Graded {
                    id,
                    name: Some(student.name.clone()).filter(|name| !name.is_empty()),
                    status: Status::NoSubmission,
                    score: Some(0.0),
                    score_before_deductions: Some(0.0),
                    max_score: results.max_score,
                    message: Some(MISSING.into()),
                    ..Graded::default()
                });
            }
        }
        results.submissions.sort_by(|a, b| a.id.cmp(&b.id));
        let mut matches = match_rows(roster, results);
        spared.into_iter().for_each(|(at, reason)| matches.doubt([at], reason));
        matches
    }
}

pub fn match_rows(roster: &Roster, results: &Results) -> Matches {
    lms::match_rows(roster, &results.submissions.iter().map(Submitter::from).collect::<Vec<_>>())
}
