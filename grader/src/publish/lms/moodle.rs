//! Reads Moodle's grading worksheet.

use jiff::civil::DateTime;

use super::columns::{Mapping, Role};
use super::roster::{Platform, Roster, Student};
use crate::support::error::Result;
use crate::support::sheet::dates::{self, DateOrder};
use crate::support::sheet::{Sheet, key};

/// Moodle's import needs the first three, and scaling needs the last.
const REQUIRED: [Role; 4] = [Role::Identifier, Role::Grade, Role::Graded, Role::Maximum];
const WORDS_FOR_NO: [&str; 6] = ["no", "nein", "non", "não", "nee", "false"];
const EXTENSION: &str = "extension granted until";

/// When a student's work came in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HandedIn {
    pub at: Option<DateTime>,
    /// The end of an extension granted in Moodle.
    pub extended_to: Option<DateTime>,
}

pub fn read(sheet: Sheet, mappings: &[Mapping]) -> Result<Roster> {
    let find = |role: Role| role.find(&sheet, mappings);
    let required: Vec<Option<usize>> = REQUIRED.into_iter().map(find).collect::<Result<_>>()?;
    let [Some(identifier), Some(grade), Some(_), Some(maximum)] = required[..] else {
        let missing = REQUIRED.into_iter().zip(required).filter(|(_, found)| found.is_none());
        return Err(sheet.error(missing_columns(&sheet, missing.map(|(role, _)| role))));
    };
    let (name, group, email) = (find(Role::Name)?, find(Role::Group)?, find(Role::Email)?);
    let (id_number, changeable) = (find(Role::IdNumber)?, find(Role::Changeable)?);
    let (submitted, status) = (find(Role::Submitted)?, find(Role::Status)?);
    let mut students = Vec::new();
    for (at, row) in sheet.rows.iter().enumerate() {
        let pseudonym = row.text(identifier).trim_end_matches(|last: char| last.is_ascii_digit());
        let id = &row.text(identifier)[pseudonym.len()..];
        if id.is_empty() || pseudonym.is_empty() {
            let problem = "is not like \"Participant 123\"; Moodle needs the cell as it wrote it";
            return Err(sheet.error_at(row, identifier, problem));
        }
        let Some(full_marks) = sheet.number(row, maximum)?.filter(|&number| number > 0.0) else {
            let problem = "is not above zero; set the assignment's grade type to points";
            return Err(sheet.error_at(row, maximum, problem));
        };
        let mailbox = row.text(email).split('@').next().unwrap_or_default();
        let no_submission = key(row.text(status)).starts_with("nosubmission");
        students.push(Student {
            row: at,
            id: id.into(),
            name: row.text(name).into(),
            pseudonym: pseudonym.into(),
            group: row.text(group).into(),
            aliases: vec![row.text(id_number).into(), row.text(email).into(), mailbox.into()],
            maximum: full_marks,
            handed_in: !no_submission && !is_undated(row.text(submitted)),
            locked: WORDS_FOR_NO
                .contains(&key(row.text(changeable)).as_str())
                .then_some("the grade is locked in Moodle"),
        });
    }
    // Under English headers, decimal commas come from a spreadsheet program. Moodle in English
    // would drop the digits after a comma.
    let in_english = key(&sheet.header[grade]) == key(Role::Grade.headers()[0]);
    let has_comma = |cell: &str| cell.rfind(',') > cell.rfind('.');
    let decimal_comma = !in_english && sheet.rows.iter().any(|row| has_comma(row.text(maximum)));
    let feedback = find(Role::Feedback)?;
    let platform = Platform::Moodle;
    Ok(Roster { platform, sheet, students, grade, feedback, submitted, status, decimal_comma })
}

fn missing_columns(sheet: &Sheet, roles: impl Iterator<Item = Role>) -> String {
    let (headers, flags): (Vec<&str>, Vec<String>) =
        roles.map(|role| (role.headers()[0], format!("--column {role}=HEADER"))).unzip();
    format!(
        "the columns {headers:?} of Moodle's grading worksheet are not among {:?}; if the headers \
         are in another language, name them with {}",
        sheet.header,
        flags.join(" "),
    )
}

fn is_undated(cell: &str) -> bool {
    !cell.contains(char::is_alphanumeric)
}

/// When each student of the roster handed in. Dates are read only if a deadline asks for them.
pub fn handed_in(roster: &Roster, order: Option<DateOrder>) -> Result<Vec<HandedIn>> {
    let sheet = &roster.sheet;
    let Some(column) = roster.submitted else {
        return Err(sheet.error(match roster.platform {
            Platform::Moodle => {
                "--deadline needs the column \"Last modified (submission)\"; if it has another \
                 header, name that with --column submitted=HEADER"
            }
            Platform::Canvas => {
                "Canvas's gradebook holds no times; leave out --deadline and set a late policy in \
                 Canvas"
            }
        }));
    };
    let order = order.or_else(|| dates::order_of(sheet.rows.iter().map(|row| row.text(column))));
    let times = |student: &Student| {
        let row = &sheet.rows[student.row];
        let mut times = HandedIn::default();
        if !is_undated(row.text(column)) {
            let error = |problem| sheet.error_at(row, column, problem);
            let moment = dates::parse(row.text(column), order).map_err(error)?;
            let time = moment.time.ok_or("has lost its time of day; use the file as downloaded");
            times.at = Some(moment.date.to_datetime(time.map_err(error)?));
        }
        if let Some(status) = roster.status
            && let Some((_, until)) = row.text(status).to_lowercase().split_once(EXTENSION)
        {
            let until = dates::parse(until.split(" - ").next().unwrap_or(until), order);
            let until = until.map_err(|problem| sheet.error_at(row, status, problem))?;
            times.extended_to = Some(until.or_end_of_day());
        }
        Ok(times)
    };
    roster.students.iter().map(times).collect()
}
