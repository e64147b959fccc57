//! The zip of feedback pages, named so that the platform hands each to its student.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::matching::Matches;
use super::roster::{Platform, Roster};
use super::upload::final_share;
use crate::results::{Graded, Origin, Results};

/// Packs the `page` of each submission that has a final mark. Without any there is no zip.
pub fn feedback_zip(
    platform: Platform,
    listed: Option<(&Roster, &Matches)>,
    results: &Results,
    page: impl Fn(&Graded) -> String,
) -> io::Result<Option<Vec<u8>>> {
    let mut members = BTreeMap::new();
    for (at, graded) in results.submissions.iter().enumerate() {
        let row = listed.and_then(|(roster, matches)| {
            let student =
                (0..roster.students.len()).find(|&student| matches.of(student) == Some(at));
            student.map(|student| &roster.students[student])
        });
        // With a roster, a student gets a page only if the upload also gives them a mark.
        if final_share(graded).is_err()
            || listed.is_some() && row.is_none_or(|row| row.locked.is_some())
        {
            continue;
        }
        let member = match (platform, &graded.origin, row) {
            (Platform::Moodle, Some(Origin::Moodle), _) => {
                moodle_member(graded.name.as_deref().unwrap_or_default(), &graded.id)
            }
            (Platform::Moodle, None, Some(row)) if !graded.sources.is_empty() => {
                moodle_member(&row.name, &row.id)
            }
            (Platform::Canvas, Some(Origin::Canvas { prefix }), _) => {
                prefix.as_ref().map(|prefix| format!("{}feedback.html", plain(prefix)))
            }
            _ => None,
        };
        members.extend(member.map(|member| (member, graded)));
    }
    if members.is_empty() {
        return Ok(None);
    }
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (member, graded) in members {
        zip.start_file(member, SimpleFileOptions::default())?;
        zip.write_all(page(graded).as_bytes())?;
    }
    Ok(Some(zip.finish()?.into_inner()))
}

/// The path of a page in Moodle's zip. Moodle splits it at underscores, and silently ignores a path
/// that does not fit its pattern.
fn moodle_member(name: &str, id: &str) -> Option<String> {
    let name = plain(name).replace('_', " ");
    let name = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("Participant");
    id.parse::<u64>().is_ok().then(|| format!("{name}_{id}_assignsubmission_file_/feedback.html"))
}

/// A name without the characters that are special in a path.
fn plain(name: &str) -> String {
    name.replace(|character: char| character.is_control() || "/\\:*?\"<>|.".contains(character), "")
}
