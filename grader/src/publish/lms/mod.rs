//! Reads the rosters of Moodle and Canvas, and prepares marks and feedback for upload to them.
//!
//! The upload is the instructor's own download with the grade and feedback cells filled in,
//! because both platforms reject or misread a file that is laid out in any other way.

mod canvas;
mod columns;
mod feedback;
mod layout;
mod matching;
mod moodle;
mod names;
mod roster;
mod status;
#[cfg(test)]
mod tests;
mod times;
mod upload;

use std::path::Path;

pub use columns::{Mapping, Role};
pub use feedback::feedback_zip;
pub use matching::{MISSING, Matches, Submitter, match_rows};
pub use roster::{Platform, Roster, label};
pub use status::State;
pub use times::{HandedIn, handed_in, submitted_column, with_time_left};
pub use upload::{NotUploaded, fill};

use crate::support::error::Result;
use crate::support::sheet::Sheet;

/// Reads Moodle's grading worksheet or Canvas's gradebook, whichever `path` holds.
pub fn read(path: &Path, mappings: &[Mapping], assignment: &str) -> Result<Roster> {
    let sheet = Sheet::read(path, &columns::known_headers(mappings))?;
    let no_students = |sheet: &Sheet| sheet.error("it lists no students; download it again");
    if sheet.rows.is_empty() {
        return Err(no_students(&sheet));
    }
    let roster = if canvas::is_gradebook(&sheet) {
        canvas::read(sheet, mappings, assignment)?
    } else {
        moodle::read(sheet, mappings)?
    };
    if roster.students.is_empty() {
        return Err(no_students(&roster.sheet));
    }
    Ok(roster)
}
