//! A platform's list of students, in one shape for both platforms.

use std::fmt;

use super::columns::Role;
use super::layout::Layout;
use super::status::State;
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
    /// Moodle's columns. Canvas has none of them.
    pub layout: Layout,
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
    /// Other ids, by which the files of a plain class folder may be named.
    pub aliases: Vec<String>,
    /// The grade that stands for full marks.
    pub maximum: f64,
    pub state: State,
    /// Whether the platform shows that something was handed in.
    pub handed_in: bool,
    /// Why the grade may not be changed.
    pub locked: Option<&'static str>,
}

impl Roster {
    /// A student's cell in the column of this role. It is empty if there is no such column.
    pub fn cell(&self, student: &Student, role: Role) -> &str {
        self.sheet.rows[student.row].text(self.layout.get(role))
    }

    /// Every student's cell in that column.
    pub fn cells(&self, role: Role) -> impl Iterator<Item = &str> {
        self.students.iter().map(move |student| self.cell(student, role))
    }

    /// The columns that were known by their place, in the form that `--column` takes.
    pub fn inferred_columns(&self) -> Vec<String> {
        let roles = self.layout.inferred.iter();
        let columns = roles.filter_map(|&role| Some((role, self.layout.get(role)?)));
        columns.map(|(role, column)| format!("{role}={:?}", self.sheet.header[column])).collect()
    }
}

impl Student {
    /// The id with Moodle's word before it, as in `Participant 123`.
    pub fn identifier(&self) -> String {
        format!("{}{}", self.pseudonym, self.id)
    }

    /// How a message names the student.
    pub fn label(&self) -> String {
        label(&self.name, &self.id)
    }
}

/// A name with its id, or the id alone.
pub fn label(name: &str, id: &str) -> String {
    if name.is_empty() { id.into() } else { format!("{name} ({id})") }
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
