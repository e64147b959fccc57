//! Writes the folder of files that go back to a platform, and says what is in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::notes::{NAMED, Notes, some_of};
use crate::publish::lms::{self, Matches, NotUploaded, Platform, Role, Roster};
use crate::results::{Graded, Origin, Results};
use crate::support::error::{Error, Result};
use crate::support::files;
use crate::support::sheet::{self, text_cell};
use crate::support::text::counted;

const PLATFORMS: [Platform; 2] = [Platform::Moodle, Platform::Canvas];
const FEEDBACK: &str = "feedback.zip";
const NOT_UPLOADED: &str = "not-uploaded.csv";
const SECOND_UPLOAD: &str = "  Moodle skips a grade that changed after this worksheet was downloaded. \
    So for a second upload, download it again, or tick \"Allow updating records that have been \
    modified more recently in Moodle\"";
const RENAMED: &str = "  Canvas shows each page under the name of the student's own file; tell \
    students to save it as .html";

/// Refuses an input that lies where the run is about to write.
pub fn refuse_to_overwrite(input: &Path, out: &Path) -> Result<()> {
    let Ok(real) = input.canonicalize() else { return Ok(()) };
    let sheets = PLATFORMS.map(|platform| out.join(platform.folder()).join(platform.sheet_name()));
    let mut outputs = sheets.into_iter().chain([out.join("grades.csv")]);
    if outputs.any(|output| output.canonicalize().is_ok_and(|output| output == real)) {
        let problem = format!("would be overwritten by the files in {}", out.display());
        return Err(Error::bad_path(input, problem, "move it, or choose another --out"));
    }
    Ok(())
}

/// Writes the filled-in roster, if one was given, and the zip of feedback pages.
pub fn write(
    out: &Path,
    listed: Option<(&Roster, &Matches)>,
    results: &Results,
    page: impl Fn(&Graded) -> String,
    notes: &mut Notes,
) -> Result<()> {
    let downloaded =
        results.submissions.iter().find_map(|graded| match graded.origin.as_ref()? {
            Origin::Moodle => Some(Platform::Moodle),
            Origin::Canvas { .. } => Some(Platform::Canvas),
        });
    let Some(platform) = listed.map(|(roster, _)| roster.platform).or(downloaded) else {
        return Ok(());
    };
    let folder = out.join(platform.folder());
    let sheet_path = folder.join(platform.sheet_name());
    if let Some((roster, matches)) = listed {
        let filled = lms::fill(roster, matches, results);
        files::write(&sheet_path, &filled.sheet.to_csv())?;
        files::write(&folder.join(NOT_UPLOADED), &not_uploaded_csv(&filled.not_uploaded))?;
        notes.messages.push(format!(
            "{}: {} of {} under {:?}, to upload to {platform}",
            sheet_path.display(),
            filled.marked,
            counted(roster.students.len(), "grade"),
            roster.sheet.header[roster.grade],
        ));
        notes.messages.extend(not_uploaded_lines(&filled.not_uploaded, &folder.join(NOT_UPLOADED)));
        if platform == Platform::Moodle && roster.layout.get(Role::Feedback).is_none() {
            notes.messages.push(
                "  no comments: turn them on in Moodle, or use --column feedback=HEADER".into(),
            );
        }
        notes.messages.extend((platform == Platform::Moodle).then(|| SECOND_UPLOAD.into()));
    } else if sheet_path.exists() {
        let stale = sheet_path.display();
        notes.warnings.push(format!("{stale} is from an earlier run; --worksheet renews it"));
    }
    let zip_path = folder.join(FEEDBACK);
    let zip = lms::feedback_zip(platform, listed, results, page)
        .map_err(|cause| Error::cannot(format!("pack {}", zip_path.display()), cause))?;
    if let Some(zip) = zip {
        files::write(&zip_path, &zip)?;
        notes.messages.push(format!("{}: the feedback pages, to upload last", zip_path.display()));
        notes.messages.extend((platform == Platform::Canvas).then(|| RENAMED.into()));
    } else if zip_path.exists() {
        fs::remove_file(&zip_path)
            .map_err(|cause| Error::cannot(format!("remove {}", zip_path.display()), cause))?;
    }
    Ok(())
}

fn not_uploaded_csv(not_uploaded: &[NotUploaded]) -> Vec<u8> {
    let mut rows = vec![Vec::from(["id", "name", "reason"].map(String::from))];
    rows.extend(
        not_uploaded
            .iter()
            .map(|who| vec![text_cell(&who.id), text_cell(&who.name), who.reason.into()]),
    );
    sheet::to_csv(&rows)
}

/// A line for each reason why marks are not in the upload.
fn not_uploaded_lines(not_uploaded: &[NotUploaded], full_list: &Path) -> Vec<String> {
    let mut by_reason: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for NotUploaded { id, name, reason } in not_uploaded {
        by_reason.entry(reason).or_default().push(lms::label(name, id));
    }
    let line = |(reason, students): (&str, Vec<String>)| {
        let line = format!("  no grade ({reason}): {}", some_of(&students));
        if students.len() > NAMED { format!("{line} in {}", full_list.display()) } else { line }
    };
    by_reason.into_iter().map(line).collect()
}
