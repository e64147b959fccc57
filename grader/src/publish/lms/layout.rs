//! Finds the columns of Moodle's worksheet: by `--column`, by header, or by place and content.
//!
//! In every language Moodle writes them in this order. Those in brackets depend on the settings.
//!
//! ```text
//! identifier [name, e-mail, other identity fields] status [opens, due, cut-off] [group] [marker]
//! grade maximum [workflow] changeable submitted [online text] graded [feedback] [outcomes]
//! ```

use std::collections::{BTreeMap, BTreeSet};

use clap::ValueEnum;

use super::columns::{Mapping, Role};
use super::status;
use crate::support::error::Result;
use crate::support::sheet::{Sheet, dates, key};

/// Moodle's import needs the first three, and scaling needs the last.
pub const REQUIRED: [Role; 4] = [Role::Identifier, Role::Grade, Role::Graded, Role::Maximum];

/// Where each role's column is.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    columns: BTreeMap<Role, usize>,
    /// The roles that were found by place and content.
    pub inferred: BTreeSet<Role>,
    /// The columns between the identifier and the grade that have no role and hold no dates.
    pub spare: Vec<usize>,
    /// Whether some column holds dates of which one may be the student's due date.
    pub due_is_unclear: bool,
}

impl Layout {
    pub fn of(sheet: &Sheet, mappings: &[Mapping]) -> Result<Self> {
        let mut layout = Self::default();
        for &role in Role::value_variants() {
            layout.columns.extend(role.find(sheet, mappings)?.map(|column| (role, column)));
        }
        let has_known_header = |role: &&Role| {
            let header = layout.get(**role).map(|column| key(&sheet.header[column]));
            role.headers().iter().any(|known| Some(key(known)) == header)
        };
        // In a known language an unknown column is the instructor's own, and a missing one is gone.
        let is_known_language = REQUIRED.iter().filter(has_known_header).count() >= 3;
        let content = Content(sheet);
        if !is_known_language {
            layout.infer_grade(content);
        }
        let (Some(identifier), Some(grade)) =
            (layout.get(Role::Identifier), layout.get(Role::Grade))
        else {
            return Ok(layout);
        };
        layout.infer_times(content, grade);
        let before_dates = layout.infer_due(content, identifier, grade);
        if !is_known_language {
            layout.infer_identity(content, identifier, grade, before_dates);
            layout.infer_neighbours(content, grade);
        }
        layout.spare = layout.free(identifier + 1..grade);
        layout.spare.retain(|&column| !content.is_dates(column));
        Ok(layout)
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        self.columns.get(&role).copied()
    }

    /// Gives a role the column, unless either is taken.
    fn infer(&mut self, role: Role, column: Option<usize>) {
        if let Some(column) = column.filter(|&column| self.is_free(column))
            && self.get(role).is_none()
        {
            self.columns.insert(role, column);
            self.inferred.insert(role);
        }
    }

    fn is_free(&self, column: usize) -> bool {
        !self.columns.values().any(|&taken| taken == column)
    }

    fn free(&self, columns: std::ops::Range<usize>) -> Vec<usize> {
        columns.filter(|&column| self.is_free(column)).collect()
    }

    fn infer_grade(&mut self, content: Content) {
        let width = content.0.header.len();
        self.infer(Role::Identifier, (0..width).find(|&column| content.is_identifier(column)));
        let Some(identifier) = self.get(Role::Identifier) else { return };
        let fits = |&maximum: &usize| {
            let mut after = (maximum + 1..width).take(3);
            let next = after.find(|&column| !content.all(column, is_words));
            content.is_constant(maximum)
                && content.all(maximum, is_number)
                && content.all(maximum - 1, |cell| cell.is_empty() || is_number(cell))
                && next.is_some_and(|column| content.is_times(column))
                && self.get(Role::Maximum).is_none_or(|named| named == maximum)
        };
        let maximum = only((identifier + 2..width).filter(fits));
        self.infer(Role::Maximum, maximum);
        self.infer(Role::Grade, maximum.map(|maximum| maximum - 1));
    }

    fn infer_times(&mut self, content: Content, grade: usize) {
        let after = grade + 1..content.0.header.len();
        let times: Vec<usize> = after.filter(|&column| content.is_times(column)).collect();
        match times[..] {
            [submitted, graded] => {
                self.infer(Role::Submitted, Some(submitted));
                self.infer(Role::Graded, Some(graded));
            }
            // An assignment that takes no submissions has no time for them.
            [graded] => self.infer(Role::Graded, Some(graded)),
            _ => {}
        }
    }

    /// Finds the due date among the three dates that overrides add. Returns the column before them.
    fn infer_due(&mut self, content: Content, identifier: usize, grade: usize) -> Option<usize> {
        if self.get(Role::Due).is_some() {
            return None;
        }
        let mut columns = self.free(identifier + 1..grade);
        columns.retain(|&column| content.is_dates(column));
        let runs = columns.chunk_by(|a, b| a + 1 == *b);
        let is_filled = |&column: &usize| !content.all(column, str::is_empty);
        let runs: Vec<&[usize]> = runs.filter(|run| run.iter().any(is_filled)).collect();
        match runs[..] {
            [] => None,
            // The marker's column may follow, with nobody in it.
            [&[opens, due, _, ref rest @ ..]] if !rest.iter().any(is_filled) => {
                self.infer(Role::Due, Some(due));
                Some(opens - 1)
            }
            _ => {
                self.due_is_unclear = true;
                None
            }
        }
    }

    fn infer_identity(
        &mut self,
        content: Content,
        identifier: usize,
        grade: usize,
        before_dates: Option<usize>,
    ) {
        let mut columns = self.free(identifier + 1..grade);
        columns.retain(|&column| !content.is_dates(column));
        let is_status = |&column: &usize| content.cells(column).any(status::is_status);
        self.infer(Role::Status, columns.iter().copied().find(is_status).or(before_dates));
        let is_email = |cell: &str| cell.is_empty() || cell.contains('@');
        let email = columns.iter().copied().rfind(|&column| content.all(column, is_email));
        self.infer(Role::Email, email);
        // Blind marking leaves the name out, but a status always follows a name.
        let is_followed = columns.last().is_some_and(|&last| last > identifier + 1);
        let name = Some(identifier + 1).filter(|&column| content.all(column, has_letters));
        self.infer(Role::Name, name.filter(|&name| is_followed || content.is_distinct(name)));
        let after_identity = email.unwrap_or(identifier) + 1;
        let left = self.free(after_identity..grade).into_iter();
        self.infer(Role::Status, only(left.filter(|&column| content.all(column, has_letters))));
    }

    /// The columns that are known only by standing next to a time.
    fn infer_neighbours(&mut self, content: Content, grade: usize) {
        let first_time = self.get(Role::Submitted).or(self.get(Role::Graded));
        let changeable = first_time.filter(|&time| time > grade + 1).map(|time| time - 1);
        self.infer(Role::Changeable, changeable.filter(|&column| content.all(column, is_words)));
        let feedback = self.get(Role::Graded).map(|graded| graded + 1);
        let is_there = |&column: &usize| column > grade && column < content.0.header.len();
        self.infer(Role::Feedback, feedback.filter(is_there));
    }
}

/// Questions about all the cells of a column.
#[derive(Clone, Copy)]
pub struct Content<'a>(pub &'a Sheet);

impl<'a> Content<'a> {
    fn cells(self, column: usize) -> impl Iterator<Item = &'a str> {
        self.0.rows.iter().map(move |row| row.text(column))
    }

    fn all(self, column: usize, holds: impl Fn(&str) -> bool) -> bool {
        self.cells(column).all(holds)
    }

    fn is_constant(self, column: usize) -> bool {
        self.cells(column).collect::<BTreeSet<_>>().len() == 1
    }

    /// Whether no two rows have the same text.
    pub fn is_distinct(self, column: usize) -> bool {
        let mut seen = BTreeSet::new();
        self.cells(column).all(|cell| cell.is_empty() || seen.insert(cell))
    }

    /// Whether every row lists the same items, a line each, as Moodle writes a scale.
    pub fn is_scale(self, column: usize) -> bool {
        self.is_constant(column) && self.all(column, |cell| cell.contains('\n'))
    }

    fn is_identifier(self, column: usize) -> bool {
        let words: BTreeSet<_> =
            self.cells(column).map(|cell| split_identifier(cell).map(|(word, _)| word)).collect();
        words.len() == 1 && words.iter().all(|word| word.is_some_and(has_letters))
    }

    /// Whether each cell is a time, or the dash that stands for none.
    fn is_times(self, column: usize) -> bool {
        self.all(column, |cell| !cell.is_empty()) && self.is_dates(column)
    }

    fn is_dates(self, column: usize) -> bool {
        self.all(column, |cell| {
            is_undated(cell) || dates::looks_like_time(cell) && !status::is_status(cell)
        })
    }
}

/// The word and the number in `Participant 123`.
pub fn split_identifier(cell: &str) -> Option<(&str, &str)> {
    let word = cell.trim_end_matches(|last: char| last.is_ascii_digit());
    (!word.is_empty() && word.len() < cell.len()).then(|| (word, &cell[word.len()..]))
}

pub fn is_undated(cell: &str) -> bool {
    !cell.contains(char::is_alphanumeric)
}

fn is_number(cell: &str) -> bool {
    cell.contains(char::is_numeric) && !cell.contains(|c: char| c.is_alphabetic() || c == ':')
}

fn has_letters(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
}

fn is_words(cell: &str) -> bool {
    !cell.contains(char::is_numeric) && (has_letters(cell) || cell.contains('?'))
}

fn only(mut columns: impl Iterator<Item = usize>) -> Option<usize> {
    columns.next().filter(|_| columns.next().is_none())
}
