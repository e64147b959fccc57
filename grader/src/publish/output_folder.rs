//! The output folder of `grade` and `merge`, and every file in it.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::earlier::{self, Earlier, GRADES, RESULTS};
use super::finalize::{FinalizeArgs, Finalizer, Notes, some_of};
use super::terminal::Feedback;
use super::{csv, html};
use crate::assignment::{Assignment, pack};
use crate::class::shard::Share;
use crate::class::similarity;
use crate::intake;
use crate::results::{Graded, Marking, Results, Status};
use crate::support::error::{Error, Result};
use crate::support::files;
use crate::support::text::counted;

const REPORT: &str = "report.html";

/// An output folder, checked before anyone is graded.
pub struct OutputFolder {
    pub finalizer: Finalizer,
    out: PathBuf,
    drops_others: bool,
}

impl OutputFolder {
    /// Reads and checks the inputs of the final marks. It writes nothing.
    pub fn prepare(args: &FinalizeArgs, out: &Path, assignment: &Assignment) -> Result<Self> {
        let finalizer = Finalizer::prepare(args, out, &assignment.name, assignment.max_score())?;
        if finalizer.has_marks_in(out)
            && let Some(other) = earlier::read::<Earlier>(out)
            && other.assignment != assignment.name
        {
            let problem = format!(
                "holds your own marks for `{}`, which would be applied to `{}`",
                other.assignment, assignment.name
            );
            return Err(Error::bad_path(out, problem, "give another --out"));
        }
        Ok(Self { finalizer, out: out.into(), drops_others: args.drop_others })
    }

    /// The folder in which answers are kept between runs.
    pub fn cache(&self) -> PathBuf {
        self.out.join(".cache")
    }

    /// Creates the folder and its cache, which is emptied if `fresh`. Returns the folder's real path.
    pub fn create(&self, fresh: bool, shard: Option<Share>) -> Result<PathBuf> {
        let cache = self.cache();
        let create = || {
            if fresh && cache.exists() {
                fs::remove_dir_all(&cache)?;
            }
            // If this run is killed, an older shard file must not be mistaken for its result.
            if let Some(older) =
                shard.map(|share| share.path(&self.out)).filter(|path| path.exists())
            {
                fs::remove_file(older)?;
            }
            fs::create_dir_all(&cache)?;
            self.out.canonicalize()
        };
        create().map_err(|cause| {
            let action = format!("use {} for the output", self.out.display());
            Error::rejected(action, format!("{cause}; give another --out"))
        })
    }

    /// Makes the marks final and writes every file. Returns what to tell the instructor.
    ///
    /// A copy of the earlier marks is announced at once, as it matters most if a later write fails.
    pub fn write(
        &self,
        results: &mut Results,
        assignment: &Assignment,
        announce: impl Fn(String),
    ) -> Result<Notes> {
        // Two markers may grade into one folder at once. Not every file system has locks.
        let _lock = File::open(&self.out).ok().filter(|folder| folder.lock().is_ok());
        results.assignment_digest = Some(pack::digest(assignment)?);
        let earlier: Option<Earlier> = earlier::read(&self.out);
        let same = earlier.as_ref().filter(|earlier| earlier.assignment == results.assignment);
        let kept = self.keep_others(same, results);
        let class = similarity::Class {
            submissions: &results.submissions,
            past: &[],
            starter: &[&assignment.starter[..], &assignment.provided].concat(),
            solution: assignment
                .solution
                .as_ref()
                .map(|solution| (&solution.language, &solution.file)),
            min_score: similarity::MIN_SCORE,
        };
        results.similarity = similarity::pairs(&assignment.languages, &class);
        let page = |graded: &Graded| html::feedback_page(&assignment.name, graded);
        let mut notes = self.finalizer.finish(results, &kept, page)?;
        if self.out.join(RESULTS).is_file() && same.is_none_or(|same| loses_marks(same, results)) {
            let copy = earlier::copy_aside(&self.out)?;
            announce(format!("The marks of the run before are kept in {}", copy.display()));
        }
        self.write_feedback(earlier.as_ref(), results)?;
        files::write_with(&self.out.join(RESULTS), |file| {
            Ok(serde_json::to_writer(file, results)?)
        })?;
        files::write_with(&self.out.join(GRADES), |file| csv::write(results, file))?;
        let (report, form) = (self.out.join(REPORT), self.finalizer.form(results)?);
        files::write_with(&report, |file| {
            html::write_report(results, &form, &assignment.languages, file)
        })?;

        let done = format!(
            "Marks and feedback for {} are in {}; open {}",
            assignment.name,
            self.out.display(),
            report.display()
        );
        notes.messages.insert(0, done);
        notes.messages.splice(..0, same.into_iter().flat_map(|same| same.changes(results)));
        note_kept(&kept, results, &mut notes);
        if let Some(Earlier { assignment: other, .. }) = earlier.as_ref().filter(|_| same.is_none())
        {
            notes.warnings.push(format!(
                "this run was for `{}`, and has replaced the results for `{other}`; if that is not meant, run it again with --assignment",
                assignment.name
            ));
        }
        notes.warnings.extend(warnings(earlier.as_ref(), results).map(String::from));
        Ok(notes)
    }

    /// Adds the folder's students whom this run did not grade, and returns their ids.
    fn keep_others<'e>(
        &self,
        same: Option<&'e Earlier>,
        results: &mut Results,
    ) -> BTreeSet<&'e str> {
        let same = same.filter(|_| !self.drops_others);
        let others = same.map(|same| same.absent_from(results)).unwrap_or_default();
        if !others.is_empty()
            && let Some(whole) = earlier::read(&self.out)
        {
            earlier::keep(whole, &others, results);
        }
        others
    }

    fn write_feedback(&self, earlier: Option<&Earlier>, results: &Results) -> Result<()> {
        let paths = |id: &str| {
            ["txt", "html"].map(|kind| {
                self.out.join("feedback").join(format!("{}.{kind}", intake::file_stem(id)))
            })
        };
        let gone = earlier.into_iter().flat_map(|earlier| earlier.absent_from(results));
        for stale in gone.flat_map(paths).filter(|path| path.exists()) {
            fs::remove_file(&stale)
                .map_err(|cause| Error::cannot(format!("remove {}", stale.display()), cause))?;
        }
        for graded in &results.submissions {
            let [plain, page] = paths(&graded.id);
            files::write(&plain, Feedback(graded).plain().as_bytes())?;
            files::write(&page, html::feedback_page(&results.assignment, graded).as_bytes())?;
        }
        Ok(())
    }
}

/// Whether `results` drops a student, or has the first blank marks.
fn loses_marks(earlier: &Earlier, results: &Results) -> bool {
    let had_no_blanks = earlier.submissions.iter().all(|mark| mark.status != Status::InternalError);
    !earlier.absent_from(results).is_empty() || (had_no_blanks && blanks(results).next().is_some())
}

fn note_kept(kept: &BTreeSet<&str>, results: &Results, notes: &mut Notes) {
    let listed = |wanted: fn(&Graded) -> bool| {
        let students =
            results.submissions.iter().filter(|one| kept.contains(&*one.id) && wanted(one));
        let ids = Vec::from_iter(students.map(|graded| graded.id.clone()));
        (!ids.is_empty()).then(|| format!("{} ({})", counted(ids.len(), "student"), some_of(&ids)))
    };
    notes.messages.extend(
        listed(|_| true).map(|students| {
            format!("Kept from earlier runs: {students}; --drop-others removes them")
        }),
    );
    notes.warnings.extend(listed(|graded| graded.outdated).map(|students| {
        format!(
            "the assignment or the seed has changed since the marks of {students}; grade them again"
        )
    }));
}

/// Signs that a flag was forgotten or mistyped.
fn warnings(
    earlier: Option<&Earlier>,
    results: &Results,
) -> impl Iterator<Item = &'static str> + use<> {
    let class = &results.submissions;
    let was_dropped = |holds: fn(&Marking) -> bool| {
        earlier
            .iter()
            .flat_map(|earlier| &earlier.submissions)
            .filter_map(|mark| mark.marking.as_ref())
            .any(holds)
            && !class.iter().filter_map(|graded| graded.marking.as_ref()).any(holds)
    };
    let warnings = [
        (
            was_dropped(|marking| marking.late_penalty > 0.0),
            "the run before had late penalties and this one has none; if that is not meant, repeat --deadline and --late-penalty",
        ),
        (
            was_dropped(Marking::is_by_hand),
            "the run before applied your own marks and this one applies none; check --marks",
        ),
        (
            class.len() > 1
                && results.max_score > 0.0
                && class.iter().all(|graded| graded.score == Some(0.0)),
            "every mark is 0; check --assignment and any --deadline before you upload",
        ),
    ];
    warnings.into_iter().filter_map(|(applies, warning)| applies.then_some(warning))
}

/// The submissions that have no mark because the grader or the machine failed.
pub fn blanks(results: &Results) -> impl Iterator<Item = &Graded> {
    results.submissions.iter().filter(|graded| graded.status == Status::InternalError)
}
