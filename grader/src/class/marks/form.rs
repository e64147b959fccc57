//! The marks file as the report edits it: every cell that it holds, and the cells to fill in.

use std::collections::HashMap;

use serde::Serialize;

use super::file::{self, Entry, MarksFile, STUDENT_COLUMNS};
use crate::results::Graded;
use crate::support::digest::digest;
use crate::support::error::Result;
use crate::support::sheet::key;

/// `scripts/data.js` declares the same type.
#[derive(Serialize)]
pub struct Form {
    /// The name to save it under.
    file: String,
    /// Changes whenever a cell does.
    digest: String,
    separator: char,
    /// Any titles, the header, and the rows. Each student has a row.
    rows: Vec<Vec<String>>,
    /// The rubric's items, the adjustment and the remark.
    fields: Vec<Field>,
    /// In the order of the class.
    students: Vec<Student>,
}

#[derive(Serialize)]
struct Field {
    kind: Kind,
    name: String,
    column: usize,
    /// A rubric item's points.
    max: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Points,
    Adjust,
    Remark,
}

#[derive(Serialize)]
struct Student {
    /// The id as it is, under which the browser keeps the marker's work.
    id: String,
    row: usize,
    /// What the file says in each field, with numbers in one spelling.
    values: Vec<String>,
    automatic: Option<f64>,
    overridden: bool,
    late: bool,
}

impl Form {
    /// Adds the rows and columns that the file lacks, and changes no cell of it.
    pub fn new(marks: &MarksFile, class: &[Graded]) -> Result<Self> {
        let sheet = &marks.sheet;
        let mut header = sheet.header.clone();
        let mut fields = Vec::new();
        for (column, item) in file::rubric_of(sheet)? {
            fields.push(Field { kind: Kind::Points, name: item.name, column, max: item.points });
        }
        for (kind, name) in [(Kind::Adjust, "adjust"), (Kind::Remark, "remark")] {
            let column = sheet.column(&[name])?.unwrap_or_else(|| {
                header.push(name.into());
                header.len() - 1
            });
            fields.push(Field { kind, name: name.into(), column, max: 0.0 });
        }
        let id = sheet.column(&["id"])?;
        let ids = sheet.rows.iter().map(|row| file::unescape(row.text(id)));
        let by_id: HashMap<&str, usize> = ids.zip(0..).collect();

        let mut body: Vec<Vec<String>> = sheet.rows.iter().map(|row| row.cells.clone()).collect();
        let mut students = Vec::new();
        for (graded, entry) in class.iter().zip(marks.assign(class).0) {
            let row = entry.map(|entry| entry.row).or_else(|| by_id.get(&*graded.id).copied());
            let row = row.unwrap_or_else(|| {
                body.push(new_row(&header, graded));
                body.len() - 1
            });
            students.push(Student::new(graded, entry, marks, sheet.titles.len() + 1 + row));
        }
        body.iter_mut().for_each(|row| row.resize(header.len(), String::new()));
        let rows: Vec<_> = sheet.titles.iter().cloned().chain([header]).chain(body).collect();
        Ok(Self {
            file: format!("{}.csv", sheet.path.file_stem().unwrap_or_default().to_string_lossy()),
            digest: digest(rows.iter().flatten().map(String::as_str)),
            separator: sheet.separator.into(),
            rows,
            fields,
            students,
        })
    }
}

impl Student {
    fn new(graded: &Graded, entry: Option<&Entry>, marks: &MarksFile, row: usize) -> Self {
        let blank = Entry { points: vec![None; marks.rubric.len()], ..Entry::default() };
        let entry = entry.unwrap_or(&blank);
        let numbers = entry.points.iter().chain([&entry.adjustment]);
        let numbers = numbers.map(|number| number.map(|number| (number + 0.0).to_string()));
        let marking = graded.marking.as_ref();
        Self {
            id: graded.id.clone(),
            row,
            values: numbers.chain([entry.remark.clone()]).map(Option::unwrap_or_default).collect(),
            automatic: marking.map_or(graded.score, |marking| marking.automatic_score),
            overridden: entry.override_score.is_some(),
            late: marking.is_some_and(|marking| marking.minutes_late.is_some()),
        }
    }
}

fn new_row(header: &[String], graded: &Graded) -> Vec<String> {
    let cells = file::student_cells(graded);
    let cell = |title: &String| {
        let known = STUDENT_COLUMNS.iter().position(|known| key(known) == key(title));
        known.map(|at| cells[at].clone()).unwrap_or_default()
    };
    header.iter().map(cell).collect()
}
