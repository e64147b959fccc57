//! The output folder of `grade` and `merge`, and every file in it.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::finalize::{FinalizeArgs, Finalizer, Notes};
use super::terminal::Feedback;
use super::{csv, html};
use crate::assignment::Assignment;
use crate::class::shard::Share;
use crate::class::similarity;
use crate::intake;
use crate::results::{Graded, Marking, Results, Status};
use crate::support::error::{Error, Result};
use crate::support::files;

const RESULTS: &str = "results.json";
const REPORT: &str = "report.html";
const GRADES: &str = "grades.csv";

/// An output folder, checked before anyone is graded.
pub struct OutputFolder {
    pub finalizer: Finalizer,
    out: PathBuf,
    earlier: Option<EarlierResults>,
}

/// The parts of an existing `results.json` that show what this run would overwrite.
#[derive(Deserialize)]
struct EarlierResults {
    assignment: String,
    submissions: Vec<EarlierMark>,
}

#[derive(Deserialize)]
struct EarlierMark {
    id: String,
    status: Status,
    marking: Option<Marking>,
}

impl OutputFolder {
    /// Reads and checks the inputs of the final marks. It writes nothing.
    pub fn prepare(args: &FinalizeArgs, out: &Path, assignment: &Assignment) -> Result<Self> {
        let finalizer = Finalizer::prepare(args, out, &assignment.name, assignment.max_score())?;
        let file = File::open(out.join(RESULTS)).ok();
        let earlier: Option<EarlierResults> =
            file.and_then(|file| serde_json::from_reader(BufReader::new(file)).ok());
        if let Some(other) =
            earlier.as_ref().filter(|earlier| earlier.assignment != assignment.name)
            && finalizer.has_marks_in(out)
        {
            let problem = format!(
                "holds your own marks for `{}`, which would be applied to `{}`",
                other.assignment, assignment.name
            );
            return Err(Error::bad_path(out, problem, "give another --out"));
        }
        Ok(Self { finalizer, out: out.into(), earlier })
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
        results.similarity = similarity::pairs(results, assignment);
        let mut notes = self
            .finalizer
            .finish(results, |graded| html::feedback_page(&assignment.name, graded))?;
        if let Some(kept) = self.keep_earlier(results)? {
            announce(format!("The marks of the run before are kept in {}", kept.display()));
        }
        self.write_feedback(results)?;
        files::write_with(&self.out.join(RESULTS), |file| {
            Ok(serde_json::to_writer(file, results)?)
        })?;
        files::write_with(&self.out.join(GRADES), |file| csv::write(results, file))?;
        let report = self.out.join(REPORT);
        files::write_with(&report, |file| {
            html::write_report(results, &assignment.languages, file)
        })?;

        let done = format!(
            "Marks and feedback for {} are in {}; open {}",
            assignment.name,
            self.out.display(),
            report.display()
        );
        notes.messages.insert(0, done);
        notes.warnings.extend(self.warnings(results).map(String::from));
        Ok(notes)
    }

    fn earlier_marks(&self) -> impl Iterator<Item = &EarlierMark> {
        self.earlier.iter().flat_map(|earlier| &earlier.submissions)
    }

    /// Copies the earlier marks aside, and returns where to. It does so if they are for another
    /// assignment, or if this run has blank marks and the earlier one had none.
    fn keep_earlier(&self, results: &Results) -> Result<Option<PathBuf>> {
        let Some(earlier) = &self.earlier else { return Ok(None) };
        let had_no_blanks = self.earlier_marks().all(|mark| mark.status != Status::InternalError);
        if earlier.assignment == results.assignment
            && !(had_no_blanks && blanks(results).next().is_some())
        {
            return Ok(None);
        }
        let kept = self.out.join("earlier");
        for name in [RESULTS, GRADES] {
            if let Ok(bytes) = fs::read(self.out.join(name)) {
                files::write(&kept.join(name), &bytes)?;
            }
        }
        Ok(Some(kept))
    }

    fn write_feedback(&self, results: &Results) -> Result<()> {
        let paths = |id: &str| {
            ["txt", "html"].map(|kind| {
                self.out.join("feedback").join(format!("{}.{kind}", intake::file_stem(id)))
            })
        };
        let class: BTreeSet<&str> =
            results.submissions.iter().map(|graded| graded.id.as_str()).collect();
        let gone = self.earlier_marks().filter(|mark| !class.contains(mark.id.as_str()));
        for stale in gone.flat_map(|mark| paths(&mark.id)).filter(|path| path.exists()) {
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

    /// Signs that a flag was forgotten or mistyped.
    fn warnings(&self, results: &Results) -> impl Iterator<Item = &'static str> {
        let class = &results.submissions;
        let was_dropped = |holds: fn(&Marking) -> bool| {
            self.earlier_marks().filter_map(|mark| mark.marking.as_ref()).any(holds)
                && !class.iter().filter_map(|graded| graded.marking.as_ref()).any(holds)
        };
        let is_by_hand = |marking: &Marking| {
            let points = marking.rubric.iter().find_map(|mark| mark.score);
            marking.override_score.or(marking.adjustment).or(points).is_some()
                || marking.remark.is_some()
        };
        let warnings = [
            (
                was_dropped(|marking| marking.late_penalty > 0.0),
                "the run before had late penalties and this one has none; repeat --deadline and --late-penalty to keep them",
            ),
            (
                was_dropped(is_by_hand),
                "the run before applied your own marks and this one applies none; check --marks",
            ),
            (
                class.len() > 1 && class.iter().all(|graded| graded.score == Some(0.0)),
                "every mark is 0; check --assignment and any --deadline before you upload",
            ),
        ];
        warnings.into_iter().filter_map(|(applies, warning)| applies.then_some(warning))
    }
}

/// The submissions that have no mark because the grader or the machine failed.
pub fn blanks(results: &Results) -> impl Iterator<Item = &Graded> {
    results.submissions.iter().filter(|graded| graded.status == Status::InternalError)
}
