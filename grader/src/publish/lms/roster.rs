//! A platform's list of students, in one shape for both platforms.

use std::fmt;

use crate::support::sheet::Sheet;

/// A learning platform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    Moodle,
    Canvas,
}

/// Moodle's grading worksheet or Canvas's gradebook.
#[derive(Clone, Debug)]
pub struct Roster {
    pub platform: Platform,
    pub sheet: Sheet,
    pub students: Vec<Student>,
    /// The column that takes the mark.
    pub grade: usize,
    /// The column that takes a comment.
    pub feedback: Option<usize>,
    /// The column that says when the work came in.
    pub submitted: Option<usize>,
    /// The column in which Moodle records the extensions granted there.
    pub status: Option<usize>,
    /// Whether the platform reads `82,5` for 82.5.
    pub decimal_comma: bool,
}

/// One student's row.
#[derive(Clone, Debug, Default)]
pub struct Student {
    /// The row's index in the sheet.
    pub row: usize,
    /// The id that the platform puts in its download.
    pub id: String,
    pub name: String,
    /// What the download calls the student under blind marking.
    pub pseudonym: String,
    pub group: String,
    /// Other ids, by which the files of a plain class folder may be named.
    pub aliases: Vec<String>,
    /// The grade that stands for full marks.
    pub maximum: f64,
    /// Whether the platform shows that something was handed in.
    pub handed_in: bool,
    /// Why the grade may not be changed.
    pub locked: Option<&'static str>,
}

impl Platform {
    /// The folder of its upload files, inside the output folder.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Moodle => "moodle",
            Self::Canvas => "canvas",
        }
    }

    /// The name of the filled-in sheet in that folder.
    pub fn sheet_name(self) -> &'static str {
        match self {
            Self::Moodle => "worksheet.csv",
            Self::Canvas => "gradebook.csv",
        }
    }
}

impl fmt::Display for Platform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
