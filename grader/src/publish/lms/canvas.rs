//! Reads Canvas's gradebook.

use super::columns::{Mapping, Role};
use super::roster::{Platform, Roster, Student};
use crate::support::error::Result;
use crate::support::sheet::{Row, Sheet, key};

const ID: usize = 1;

/// Whether the sheet has Canvas's first columns, in any order.
pub fn is_gradebook(sheet: &Sheet) -> bool {
    ["student", "id"].iter().all(|known| sheet.header.iter().any(|header| key(header) == *known))
}

pub fn read(sheet: Sheet, mappings: &[Mapping], assignment: &str) -> Result<Roster> {
    if key(&sheet.header[0]) != "student" || key(&sheet.header[ID]) != "id" {
        return Err(sheet.error("Canvas needs the columns Student and ID first, as it wrote them"));
    }
    let grade = grade_column(&sheet, mappings, assignment)?;
    let is_points = |row: &&Row| key(row.text(0)) == "pointspossible" && row.text(ID).is_empty();
    let Some(points) = sheet.rows.iter().find(is_points) else {
        return Err(sheet.error("there is no \"Points Possible\" row; export the gradebook again"));
    };
    let Some(maximum) = sheet.number(points, grade)?.filter(|&number| number > 0.0) else {
        return Err(sheet.error_at(points, grade, "is not above zero; set the points in Canvas"));
    };
    let aliases = [sheet.column(&["SIS User ID"])?, sheet.column(&["SIS Login ID"])?];
    let mut students = Vec::new();
    for (at, row) in sheet.rows.iter().enumerate() {
        let is_posting_policy = row.text(0).is_empty() && row.text(ID).is_empty();
        if is_posting_policy || is_points(&row) {
            continue;
        }
        let id = row.text(ID);
        if id.is_empty() || !id.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(sheet.error_at(
                row,
                ID,
                "is not an id; Canvas needs the cell as it wrote it",
            ));
        }
        students.push(Student {
            row: at,
            id: id.into(),
            name: row.text(0).into(),
            aliases: aliases.iter().map(|&column| row.text(column).into()).collect(),
            maximum,
            locked: (key(row.text(grade)) == "ex").then_some("the student is excused in Canvas"),
            ..Student::default()
        });
    }
    let decimal_comma = points.text(grade).rfind(',') > points.text(grade).rfind('.');
    let (platform, feedback, submitted, status) = (Platform::Canvas, None, None, None);
    Ok(Roster { platform, sheet, students, grade, feedback, submitted, status, decimal_comma })
}

/// The column that `--column grade=` names, or the only one, or the one titled as the assignment.
///
/// A column is never added, because Canvas would create a new assignment for it.
fn grade_column(sheet: &Sheet, mappings: &[Mapping], assignment: &str) -> Result<usize> {
    let titled =
        sheet.header.iter().enumerate().filter_map(|(at, header)| Some((at, title(header)?)));
    let titled: Vec<(usize, &str)> = titled.collect();
    let named = mappings.iter().rfind(|mapping| mapping.role == Role::Grade);
    let sought = key(named.map_or(assignment, |mapping| &mapping.header));
    let only = named.is_none() && titled.len() == 1;
    let mut fitting = titled
        .iter()
        .filter(|(at, title)| only || key(title) == sought || key(&sheet.header[*at]) == sought);
    if let (Some((at, _)), None) = (fitting.next(), fitting.next()) {
        return Ok(*at);
    }
    let headers: Vec<&String> = titled.iter().map(|(at, _)| &sheet.header[*at]).collect();
    Err(sheet.error(match headers[..] {
        [] => "no column is headed like \"Title (123)\"; create the assignment in Canvas".into(),
        _ => format!("say which of {headers:?} takes the marks, with --column grade=HEADER"),
    }))
}

/// The title in `Title (123)`.
fn title(header: &str) -> Option<&str> {
    let (title, id) = header.strip_suffix(')')?.rsplit_once('(')?;
    id.parse::<u64>().is_ok().then_some(title)
}
