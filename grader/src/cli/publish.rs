//! The last step of `grade` and `merge`: final marks, and every file of the output folder.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Exit, output};
use crate::assignment::Assignment;
use crate::class::similarity;
use crate::intake;
use crate::publish::handback::{HandBack, HandBackArgs};
use crate::publish::table::Table;
use crate::publish::terminal::Feedback;
use crate::publish::{csv, html};
use crate::results::{Graded, Marking, Results, Status};
use crate::support::error::{Error, Result};
use crate::support::{files, text};

const RESULTS: &str = "results.json";
const REPORT: &str = "report.html";
const GRADES: &str = "grades.csv";

/// An output folder, checked before anyone is graded.
pub struct Publisher {
    pub hand_back: HandBack,
    out: PathBuf,
    earlier: Option<Earlier>,
}

/// As much of the folder's `results.json` as shows what this run would undo.
#[derive(Deserialize)]
struct Earlier {
    assignment: String,
    submissions: Vec<EarlierMark>,
}

#[derive(Deserialize)]
struct EarlierMark {
    id: String,
    status: Status,
    marking: Option<Marking>,
}

impl Publisher {
    pub fn prepare(args: &HandBackArgs, out: &Path, assignment: &Assignment) -> Result<Self> {
        let hand_back = HandBack::prepare(args, out, &assignment.name, assignment.max_score())?;
        let file = File::open(out.join(RESULTS)).ok();
        let earlier: Option<Earlier> =
            file.and_then(|file| serde_json::from_reader(BufReader::new(file)).ok());
        if let Some(other) =
            earlier.as_ref().filter(|earlier| earlier.assignment != assignment.name)
            && hand_back.has_marks_in(out)
        {
            let problem = format!(
                "holds your own marks for `{}`, which would be applied to `{}`",
                other.assignment, assignment.name
            );
            return Err(Error::bad_path(out, problem, "give another --out"));
        }
        Ok(Self { hand_back, out: out.into(), earlier })
    }

    /// Makes the marks final, writes every output, and shows the table.
    pub fn finish(&self, mut results: Results, assignment: &Assignment) -> Result<Exit> {
        results.similarity = similarity::pairs(&results, assignment);
        let notes = self
            .hand_back
            .finish(&mut results, |graded| html::feedback_page(&assignment.name, graded))?;
        self.keep_earlier(&results)?;
        self.write_feedback(&results)?;
        files::write_with(&self.out.join(RESULTS), |file| {
            Ok(serde_json::to_writer(file, &results)?)
        })?;
        files::write_with(&self.out.join(GRADES), |file| csv::write(&results, file))?;
        let report = self.out.join(REPORT);
        files::write_with(&report, |file| {
            html::write_report(&results, &assignment.languages, file)
        })?;

        output::print(Table(&results))?;
        let done = format!(
            "Marks and feedback for {} are in {}; open {}",
            assignment.name,
            self.out.display(),
            report.display()
        );
        [done]
            .iter()
            .chain(&notes.news)
            .map(|line| text::printable_line(line))
            .for_each(output::tell);
        notes.warnings.iter().for_each(output::warn);
        self.doubts(&results).for_each(output::warn);
        Ok(warn_of_blanks(&results))
    }

    fn earlier_marks(&self) -> impl Iterator<Item = &EarlierMark> {
        self.earlier.iter().flat_map(|earlier| &earlier.submissions)
    }

    /// Blank marks, or another assignment's, must not wipe out the last run that had none.
    fn keep_earlier(&self, results: &Results) -> Result<()> {
        let Some(earlier) = &self.earlier else { return Ok(()) };
        let was_whole = self.earlier_marks().all(|mark| mark.status != Status::InternalError);
        if earlier.assignment == results.assignment
            && !(was_whole && blanks(results).next().is_some())
        {
            return Ok(());
        }
        let kept = self.out.join("earlier");
        for name in [RESULTS, GRADES] {
            if let Ok(bytes) = fs::read(self.out.join(name)) {
                files::write(&kept.join(name), &bytes)?;
            }
        }
        output::tell(format_args!("The marks of the run before are kept in {}", kept.display()));
        Ok(())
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
    fn doubts(&self, results: &Results) -> impl Iterator<Item = &'static str> {
        let class = &results.submissions;
        let vanished = |holds: fn(&Marking) -> bool| {
            self.earlier_marks().filter_map(|mark| mark.marking.as_ref()).any(holds)
                && !class.iter().filter_map(|graded| graded.marking.as_ref()).any(holds)
        };
        let is_by_hand = |marking: &Marking| {
            let points = marking.rubric.iter().find_map(|mark| mark.score);
            marking.override_score.or(marking.adjustment).or(points).is_some()
                || marking.remark.is_some()
        };
        let doubts = [
            (
                vanished(|marking| marking.late_penalty > 0.0),
                "the run before had late penalties and this one has none; repeat --deadline and --late-penalty to keep them",
            ),
            (
                vanished(is_by_hand),
                "the run before applied your own marks and this one applies none; check --marks",
            ),
            (
                class.len() > 1 && class.iter().all(|graded| graded.score == Some(0.0)),
                "every mark is 0; check --assignment and any --deadline before you upload",
            ),
        ];
        doubts.into_iter().filter_map(|(applies, doubt)| applies.then_some(doubt))
    }
}

fn blanks(results: &Results) -> impl Iterator<Item = &Graded> {
    results.submissions.iter().filter(|graded| graded.status == Status::InternalError)
}

pub fn warn_of_blanks(results: &Results) -> Exit {
    for graded in blanks(results) {
        output::warn(format_args!(
            "{} has no mark: {}",
            graded.id,
            graded.message.as_deref().unwrap_or_default()
        ));
    }
    blanks(results).next().map_or(Exit::Done, |_| Exit::Fault)
}
