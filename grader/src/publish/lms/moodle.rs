//! Reads Moodle's grading worksheet.

use super::columns::{Mapping, Role};
use super::layout::{self, Content, Layout, REQUIRED};
use super::roster::{Platform, Roster, Student};
use super::status::{self, State};
use crate::support::error::{Error, Result};
use crate::support::sheet::{Row, Sheet, key};

const WORDS_FOR_NO: [&str; 16] = [
    "no",
    "nein",
    "non",
    "não",
    "nee",
    "nej",
    "nei",
    "ne",
    "nie",
    "ei",
    "нет",
    "ні",
    "hayır",
    "いいえ",
    "否",
    "false",
];
/// The highest maximum that Moodle lets a site allow.
const LARGEST_MAXIMUM: f64 = 10_000.0;
const USE_POINTS: &str = "set its grade type to Point in Moodle, and download the worksheet again";

pub fn read(sheet: Sheet, mappings: &[Mapping]) -> Result<Roster> {
    let layout = Layout::of(&sheet, mappings)?;
    let [Some(identifier), Some(grade), Some(_), Some(maximum)] =
        REQUIRED.map(|role| layout.get(role))
    else {
        return Err(missing_columns(&sheet, &layout));
    };
    let in_english = key(&sheet.header[grade]) == key(Role::Grade.headers()[0]);
    // Sites choose the identity fields, such as a user name, that stand before the status.
    let is_identity = |&&column: &&usize| {
        layout.get(Role::Status).or(layout.get(Role::Email)).is_some_and(|end| column < end)
            && Content(&sheet).is_distinct(column)
    };
    let mut aliases: Vec<usize> = layout.spare.iter().filter(is_identity).copied().collect();
    aliases.extend([Role::IdNumber, Role::Email].iter().filter_map(|&role| layout.get(role)));
    let mut students = Vec::new();
    for (at, row) in sheet.rows.iter().enumerate() {
        let cell = |role| row.text(layout.get(role));
        let Some((pseudonym, id)) = layout::split_identifier(row.text(identifier)) else {
            let problem = "is not like \"Participant 123\"; Moodle needs the cell as it wrote it";
            return Err(sheet.error_at(row, identifier, problem));
        };
        let mailbox = cell(Role::Email).split('@').next().unwrap_or_default();
        let aliases = aliases.iter().map(|&column| row.text(column)).chain([mailbox]);
        let state = status::state(cell(Role::Status));
        let has_time = !layout::is_undated(cell(Role::Submitted));
        students.push(Student {
            row: at,
            id: id.into(),
            name: cell(Role::Name).into(),
            pseudonym: pseudonym.into(),
            aliases: aliases.map(String::from).collect(),
            maximum: full_marks(&sheet, row, maximum, in_english)?,
            state,
            handed_in: state == State::Submitted || (has_time && state != State::Nothing),
            locked: WORDS_FOR_NO
                .contains(&key(cell(Role::Changeable)).as_str())
                .then_some("the grade is locked in Moodle"),
        });
    }
    // Under English headers, decimal commas come from a spreadsheet program. Moodle in English
    // would drop the digits after a comma.
    let has_comma = |cell: &str| cell.rfind(',') > cell.rfind('.');
    let decimal_comma = !in_english && sheet.rows.iter().any(|row| has_comma(row.text(maximum)));
    Ok(Roster { platform: Platform::Moodle, sheet, students, grade, layout, decimal_comma })
}

/// A row's maximum. Moodle writes it with up to five decimals, and never groups its digits.
fn full_marks(sheet: &Sheet, row: &Row, column: usize, in_english: bool) -> Result<f64> {
    let cell = row.text(column);
    // In English the comma is a spreadsheet's, which may have grouped digits with it.
    let as_moodle_wrote = if in_english { cell.into() } else { cell.replace(',', ".") };
    let number = match as_moodle_wrote.parse::<f64>() {
        Ok(number) => Some(number),
        Err(_) => sheet.number(row, column)?,
    };
    let problem = match number {
        Some(number) if number > LARGEST_MAXIMUM => {
            "is more than Moodle allows; use the worksheet as it was downloaded".into()
        }
        Some(number) if number > 0.0 => return Ok(number),
        _ => format!("is not above zero, so the assignment has no points; {USE_POINTS}"),
    };
    Err(sheet.error_at(row, column, problem))
}

fn missing_columns(sheet: &Sheet, layout: &Layout) -> Error {
    let is_scale = |at: usize| key(&sheet.header[at]) == "scale" || Content(sheet).is_scale(at);
    if layout.get(Role::Maximum).is_none() {
        if (0..sheet.header.len()).any(is_scale) {
            let problem = "the assignment is graded on a scale, and must use points";
            return sheet.error(format!("{problem}; {USE_POINTS}"));
        }
        if let Some(grade) = layout.get(Role::Grade)
            && layout.get(Role::Changeable) == Some(grade + 1)
        {
            return sheet.error(format!("there is no maximum grade; {USE_POINTS}"));
        }
    }
    let missing = REQUIRED.into_iter().filter(|&role| layout.get(role).is_none());
    let (headers, flags): (Vec<&str>, Vec<String>) =
        missing.map(|role| (role.headers()[0], format!("--column {role}=HEADER"))).unzip();
    sheet.error(format!(
        "neither their headers nor their places show which of {:?} are the columns {headers:?} of \
         Moodle's grading worksheet; use the file as it was downloaded, or name them with {}",
        sheet.header,
        flags.join(" "),
    ))
}
