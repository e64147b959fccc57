//! The step after grading: applies the marker's marks and late penalties, and writes the files to
//! upload.
//!
//! [`Finalizer::prepare`] reads and checks every input before grading starts, so that a mistake in
//! a spreadsheet is reported at once.

mod args;
mod missing;
mod notes;
mod review;
mod uploads;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub use args::FinalizeArgs;
pub use notes::{Notes, some_of};

use crate::class::marks::{self, Entry, Extension, Form, Lateness, MarksFile, Policy};
use crate::publish::lms::{self, HandedIn, MISSING, Matches, Platform, Roster, Submitter};
use crate::results::{FindingCode, Graded, Marking, Origin, Results};
use crate::support::error::{Error, Result};
use crate::support::sheet::dates;
use crate::support::text::counted;
use missing::ZeroMissing;

/// The checked inputs of the step that follows grading.
pub struct Finalizer {
    out: PathBuf,
    marks_path: PathBuf,
    marks: MarksFile,
    roster: Option<Roster>,
    /// The rule on lateness, and when each student of the roster handed in.
    deadline: Option<(Policy, Vec<HandedIn>)>,
    zero_missing: Option<ZeroMissing>,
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
        let zero_missing = roster.as_ref().filter(|_| args.zero_missing);
        let zero_missing =
            zero_missing.map(|roster| ZeroMissing::prepare(roster, args.date_order)).transpose()?;
        let marks_path = args.marks_path(out);
        uploads::refuse_to_overwrite(&marks_path, out)?;
        let marks = MarksFile::open(&marks_path, &args.rubric, max_score, args.date_order)?;
        Ok(Self { out: out.into(), marks_path, marks, roster, deadline, zero_missing })
    }

    /// Whether the marks file lies in this folder, and has something filled in.
    pub fn has_marks_in(&self, folder: &Path) -> bool {
        self.marks_path.parent() == Some(folder) && !self.marks.entries.is_empty()
    }

    /// The ids in Canvas's gradebook, if that was given.
    pub fn canvas_users(&self) -> BTreeSet<String> {
        let rosters = self.roster.iter().filter(|roster| roster.platform == Platform::Canvas);
        rosters.flat_map(|roster| &roster.students).map(|student| student.id.clone()).collect()
    }

    /// The marks file, for the report to edit.
    pub fn form(&self, results: &Results) -> Result<Form> {
        Form::new(&self.marks, &results.submissions)
    }

    /// Refuses a worksheet that lists nobody in the class.
    pub fn check_class<'a>(
        &self,
        class: impl IntoIterator<Item = impl Into<Submitter<'a>>>,
    ) -> Result<()> {
        let Some(roster) = &self.roster else { return Ok(()) };
        let class: Vec<Submitter> = class.into_iter().map(Into::into).collect();
        let is_download = class.iter().all(|submitter| submitter.origin == Some(&Origin::Moodle));
        let matches = lms::match_rows(roster, &class);
        if matches.candidates.iter().all(Vec::is_empty) {
            if roster.platform == Platform::Moodle && !matches.doubts.is_empty() && is_download {
                return Err(roster.sheet.error(
                    "the names in the download are not those of its students or groups; take both \
                     files from one assignment, or name the columns with --column name=HEADER and \
                     --column group=HEADER",
                ));
            }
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
    /// `page` renders a student's feedback. `kept` are the ids that come from an earlier run.
    pub fn finish(
        &self,
        results: &mut Results,
        kept: &BTreeSet<&str>,
        page: impl Fn(&Graded) -> String,
    ) -> Result<Notes> {
        let mut notes = Notes::default();
        let guessed = self.roster.as_ref().and_then(|roster| roster.sheet.guessed_encoding.clone());
        notes.warnings.extend(guessed.into_iter().chain(self.marks.guessed_encoding.clone()));
        if self.roster.is_some() {
            results.submissions.retain(|graded| graded.message.as_deref() != Some(MISSING));
            results.submissions.iter_mut().for_each(|graded| {
                graded.findings.retain(|finding| !finding.is(FindingCode::Draft))
            });
        }
        let settled = self.settled(results, kept, &mut notes);
        results.submissions.iter_mut().for_each(marks::undo);
        results.update_max_score();
        let listed =
            self.roster.as_ref().map(|roster| (roster, self.place(roster, results, &mut notes)));
        let listed = listed.as_ref().map(|(roster, matches)| (*roster, matches));
        self.make_final(results, listed.map(|(_, matches)| matches), &mut notes);
        for graded in settled {
            if let Some(slot) = results.submissions.iter_mut().find(|one| one.id == graded.id) {
                *slot = graded;
            }
        }
        if MarksFile::create(&self.marks_path, &self.marks.rubric, &results.submissions)? {
            let path = self.marks_path.display();
            notes
                .messages
                .push(format!("{path} is for your own marks: fill it in, or save it from the report, and run this again"));
        }
        uploads::write(&self.out, listed, results, page, &mut notes)?;
        Ok(notes)
    }

    /// The kept students whose final marks stay as they are, because this run lacks the deadline or
    /// the marks file that made them.
    fn settled(&self, results: &Results, kept: &BTreeSet<&str>, notes: &mut Notes) -> Vec<Graded> {
        let lacks_input = |marking: &Marking| {
            (marking.minutes_late.is_some() && self.deadline.is_none())
                || (marking.is_by_hand() && self.marks.entries.is_empty())
        };
        let settled = results.submissions.iter().filter(|graded| {
            kept.contains(&*graded.id) && graded.marking.as_ref().is_some_and(lacks_input)
        });
        let settled: Vec<Graded> = settled.cloned().collect();
        if !settled.is_empty() {
            notes.warnings.push(format!(
                "this run lacks the --deadline or the --marks of the one before, so the final marks of {} stay as they were",
                counted(settled.len(), "kept student")
            ));
        }
        settled
    }

    /// Gives each submission its rows, and notes what the roster says about them.
    fn place(&self, roster: &Roster, results: &mut Results, notes: &mut Notes) -> Matches {
        let matches = match &self.zero_missing {
            Some(zero_missing) => zero_missing.add(roster, &self.marks, results),
            None => missing::match_rows(roster, results),
        };
        review::columns(roster, notes);
        review::submissions(roster, &matches, results, notes);
        if let Some((policy, times)) = &self.deadline {
            review::due_dates(roster, policy.deadline, times, notes);
        }
        matches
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
        results.update_max_score();

        let path = self.marks_path.display();
        if applied > 0 {
            notes.messages.push(format!("{path}: applied {}", counted(applied, "row")));
        }
        if !left_over.is_empty() {
            let cure = if self.roster.is_some() && self.zero_missing.is_none() {
                "; --zero-missing adds those who handed in nothing"
            } else {
                ""
            };
            notes.warnings.push(format!(
                "{path}: not applied, as no submission has the id: {}{cure}",
                left_over.join(", ")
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
            notes.warnings.push(format!(
                "taken as on time, as the worksheet has no time of submission: {}",
                undated.join(", ")
            ));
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
        let granted =
            rows().filter_map(|(times, _)| times.extended_to.max(times.due)).map(Extension::Until);
        let handed_in = rows().filter_map(|(times, _)| times.at).min()?;
        Some(policy.lateness(handed_in, granted.chain(entry.extension)))
    }
}
