//! The step after grading: applies the marker's marks and late penalties, and writes the files to
//! upload.
//!
//! [`Finalizer::prepare`] reads and checks every input before grading starts, so that a mistake in
//! a spreadsheet is reported at once.

mod args;
mod notes;
mod uploads;

use std::path::{Path, PathBuf};

pub use args::FinalizeArgs;
pub use notes::Notes;

use crate::class::marks::{self, Entry, Extension, Lateness, MarksFile, Policy};
use crate::publish::lms::{self, HandedIn, Matches, Roster, Submitter};
use crate::results::{Graded, Results, Status};
use crate::support::error::{Error, Result};
use crate::support::sheet::dates;
use crate::support::text::counted;

/// The message of a student whom `--zero-missing` adds to the results.
const MISSING: &str = "nothing was handed in";

/// The checked inputs of the step that follows grading.
pub struct Finalizer {
    out: PathBuf,
    marks_path: PathBuf,
    marks: MarksFile,
    roster: Option<Roster>,
    /// The rule on lateness, and when each student of the roster handed in.
    deadline: Option<(Policy, Vec<HandedIn>)>,
    zero_missing: bool,
}

impl Finalizer {
    /// Reads the worksheet and the marks file, and checks them against the flags.
    pub fn prepare(
        args: &FinalizeArgs,
        out: &Path,
        assignment: &str,
        max_score: f64,
    ) -> Result<Self> {
        let read = |path: &Path| {
            uploads::refuse_to_overwrite(path, out)?;
            lms::read(path, &args.column, assignment)
        };
        let roster = args.worksheet.as_deref().map(read).transpose()?;
        let deadline = match (&args.deadline, &roster) {
            (Some(text), Some(roster)) => {
                let moment = dates::parse(text, args.date_order)
                    .map_err(|problem| Error::invalid(format!("--deadline {text:?} {problem}")))?;
                let policy = Policy {
                    deadline: moment.or_end_of_day(),
                    grace: args.grace.unwrap_or_default(),
                    penalty: args.late_penalty,
                };
                Some((policy, lms::handed_in(roster, args.date_order)?))
            }
            _ => None,
        };
        let marks_path = args.marks_path(out);
        uploads::refuse_to_overwrite(&marks_path, out)?;
        let marks = MarksFile::open(&marks_path, &args.rubric, max_score, args.date_order)?;
        Ok(Self {
            out: out.into(),
            marks_path,
            marks,
            roster,
            deadline,
            zero_missing: args.zero_missing,
        })
    }

    /// Whether the marks file lies in this folder, and has something filled in.
    pub fn has_marks_in(&self, folder: &Path) -> bool {
        self.marks_path.parent() == Some(folder) && !self.marks.entries.is_empty()
    }

    /// Refuses a worksheet that lists nobody in the class.
    pub fn check_class<'a>(
        &self,
        class: impl IntoIterator<Item = impl Into<Submitter<'a>>>,
    ) -> Result<()> {
        let Some(roster) = &self.roster else { return Ok(()) };
        let matches =
            lms::match_rows(roster, &class.into_iter().map(Into::into).collect::<Vec<_>>());
        if matches.candidates.iter().all(Vec::is_empty) {
            return Err(roster.sheet.error(format!(
                "none of its {} has a submission here; take both files from one assignment, or \
                 name plain files for the ids or e-mail addresses in it",
                counted(roster.students.len(), "student"),
            )));
        }
        Ok(())
    }

    /// Makes the marks in `results` final, and writes the marks file and the files to upload.
    ///
    /// `page` renders a student's feedback.
    pub fn finish(&self, results: &mut Results, page: impl Fn(&Graded) -> String) -> Result<Notes> {
        let mut notes = Notes::default();
        let guessed = self.roster.as_ref().and_then(|roster| roster.sheet.guessed_encoding.clone());
        notes.warnings.extend(guessed.into_iter().chain(self.marks.guessed_encoding.clone()));
        results.submissions.retain(|graded| graded.message.as_deref() != Some(MISSING));
        results.submissions.iter_mut().for_each(marks::undo);
        let first = results.submissions.first();
        results.max_score = first.map_or(results.max_score, |graded| graded.max_score);
        if let Some(roster) = self.roster.as_ref().filter(|_| self.zero_missing) {
            add_missing(roster, results);
        }
        let listed = self.roster.as_ref().map(|roster| (roster, match_rows(roster, results)));
        let listed = listed.as_ref().map(|(roster, matches)| (*roster, matches));
        self.make_final(results, listed.map(|(_, matches)| matches), &mut notes);
        if MarksFile::create(&self.marks_path, &self.marks.rubric, &results.submissions)? {
            let path = self.marks_path.display();
            notes
                .messages
                .push(format!("{path} is for your own marks: fill it in and run this again"));
        }
        uploads::write(&self.out, listed, results, page, &mut notes)?;
        Ok(notes)
    }

    fn make_final(&self, results: &mut Results, matches: Option<&Matches>, notes: &mut Notes) {
        let (entries, left_over) = self.marks.assign(&results.submissions);
        let applied = entries.iter().flatten().count();
        let (blank, mut late, mut undated) = (Entry::default(), 0, Vec::new());
        for (at, graded) in results.submissions.iter_mut().enumerate() {
            let entry = entries[at].unwrap_or(&blank);
            let lateness = self.lateness(matches, at, entry).unwrap_or_else(|| {
                undated.extend((!graded.sources.is_empty()).then(|| graded.id.clone()));
                None
            });
            late += usize::from(lateness.is_some());
            marks::apply(graded, &self.marks.rubric, entry, lateness);
        }
        let first = results.submissions.first();
        results.max_score = first.map_or(results.max_score, |graded| graded.max_score);

        let path = self.marks_path.display();
        if applied > 0 {
            notes.messages.push(format!("{path}: applied {}", counted(applied, "row")));
        }
        if !left_over.is_empty() {
            let cure = if self.roster.is_some() && !self.zero_missing {
                "; --zero-missing adds those who handed in nothing"
            } else {
                ""
            };
            notes.warnings.push(format!(
                "{path}: not applied, as no submission has the id: {left_over:?}{cure}"
            ));
        }
        for graded in &results.submissions {
            if let Some(other) = self.marks.other_name(graded) {
                let (id, name) = (&graded.id, graded.name.as_deref().unwrap_or_default());
                notes.warnings.push(format!("{path}: the row of {id} names {other}, but was applied to {name}, who has that id"));
            }
        }
        let markings = results.submissions.iter().filter_map(|graded| graded.marking.as_ref());
        let incomplete = markings.filter(|marking| marking.incomplete).count();
        if incomplete > 0 {
            notes
                .messages
                .push(format!("{path} lacks rubric points for {}", counted(incomplete, "student")));
        }
        if let Some((policy, _)) = &self.deadline {
            let cost =
                if policy.penalty.is_none() { "; without --late-penalty that is free" } else { "" };
            notes.messages.push(format!("{} came in late{cost}", counted(late, "submission")));
        } else if self.marks.entries.values().any(|entry| entry.extension.is_some()) {
            notes.warnings.push(format!("{path} grants extensions, but there is no --deadline"));
        }
        if !undated.is_empty() {
            notes
                .warnings
                .push(format!("taken as on time, as the worksheet has no time: {undated:?}"));
        }
    }

    /// How late a submission is. `Some(None)` is on time, and `None` means that there is a deadline
    /// but the worksheet has no time for the submission.
    fn lateness(
        &self,
        matches: Option<&Matches>,
        at: usize,
        entry: &Entry,
    ) -> Option<Option<Lateness>> {
        let (Some((policy, times)), Some(matches)) = (&self.deadline, matches) else {
            return Some(None);
        };
        // A group has a row for each member. Its earliest time and longest extension count.
        let rows = || {
            times.iter().zip(&matches.candidates).filter(|(_, candidates)| candidates.contains(&at))
        };
        let granted = rows().filter_map(|(times, _)| times.extended_to).map(Extension::Until);
        let handed_in = rows().filter_map(|(times, _)| times.at).min()?;
        Some(policy.lateness(handed_in, granted.chain(entry.extension)))
    }
}

fn match_rows(roster: &Roster, results: &Results) -> Matches {
    lms::match_rows(roster, &results.submissions.iter().map(Submitter::from).collect::<Vec<_>>())
}

/// Adds a zero for each listed student who has no submission and no grade.
fn add_missing(roster: &Roster, results: &mut Results) {
    let matches = match_rows(roster, results);
    for (at, student) in roster.students.iter().enumerate() {
        let graded_already = !roster.sheet.rows[student.row].text(roster.grade).is_empty();
        let id_is_taken = results.submissions.iter().any(|graded| graded.id == student.id);
        if matches.is_missing(at) && !student.handed_in && !graded_already && !id_is_taken {
            results.submissions.push(Graded {
                id: student.id.clone(),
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
}
