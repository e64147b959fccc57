//! Reads Canvas's gradebook.

use super::columns::{Mapping, Role};
use super::layout::Layout;
use super::roster::{Platform, Roster, Student};
use crate::support::error::Result;
use crate::support::sheet::{Row, Sheet, key};

/// The columns that Canvas writes first. A setting of the gradebook splits the name.
const BEGINNINGS: [&[&str]; 2] = [&["student", "id"], &["lastname", "firstname", "id"]];

/// Whether the sheet has Canvas's first columns, in any order.
pub fn is_gradebook(sheet: &Sheet) -> bool {
    let has = |known: &&str| sheet.header.iter().any(|header| key(header) == *known);
    BEGINNINGS.iter().any(|beginning| beginning.iter().all(has))
}

pub fn read(sheet: Sheet, mappings: &[Mapping], assignment: &str) -> Result<Roster> {
    let begins =
        |known: &[&str]| sheet.header.iter().map(|it| key(it)).take(known.len()).eq(known.to_vec());
    let Some(id_column) = BEGINNINGS.iter().find(|it| begins(it)).map(|it| it.len() - 1) else {
        return Err(sheet.error("Canvas needs the student's name and ID first, as it wrote them"));
    };
    if let Some(Mapping { role, .. }) = mappings.iter().find(|mapping| mapping.role != Role::Grade)
    {
        return Err(sheet.error(format!("--column {role}= is only for Moodle; leave it out")));
    }
    let grade = grade_column(&sheet, mappings, assignment)?;
    let is_points =
        |row: &&Row| key(row.text(0)) == "pointspossible" && row.text(id_column).is_empty();
    let Some(points) = sheet.rows.iter().find(is_points) else {
        return Err(sheet.error("there is no \"Points Possible\" row; export the gradebook again"));
    };
    let Some(maximum) = sheet.number(points, grade)?.filter(|&number| number > 0.0) else {
        return Err(sheet.error_at(points, grade, "is not above zero; set the points in Canvas"));
    };
    let aliases = [sheet.column(&["SIS User ID"])?, sheet.column(&["SIS Login ID"])?];
    let mut students = Vec::new();
    for (at, row) in sheet.rows.iter().enumerate() {
        let is_posting_policy = row.text(0).is_empty() && row.text(id_column).is_empty();
        if is_posting_policy || is_points(&row) {
            continue;
        }
        let id = row.text(id_column);
        if id.is_empty() || !id.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(sheet.error_at(
                row,
                id_column,
                "is not an id; Canvas needs the cell as it wrote it",
            ));
        }
        let names: Vec<&str> = (0..id_column).map(|column| row.text(column)).collect();
        let locked = match key(row.text(grade)).as_str() {
            "ex" => Some("the student is excused in Canvas"),
            "na" => Some("Canvas shows N/A, as it does for work that was not assigned"),
            _ => None,
        };
        students.push(Student {
            row: at,
            id: id.into(),
            name: names.join(", "),
            aliases: aliases.iter().map(|&column| row.text(column).into()).collect(),
            maximum,
            locked,
            ..Student::default()
        });
    }
    let decimal_comma = points.text(grade).rfind(',') > points.text(grade).rfind('.');
    let (platform, layout) = (Platform::Canvas, Layout::default());
    Ok(Roster { platform, sheet, students, grade, layout, decimal_comma })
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
