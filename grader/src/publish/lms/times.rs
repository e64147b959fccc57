//! When each student of Moodle's worksheet handed in, and until when they were allowed to.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use jiff::civil::DateTime;

use super::columns::Role;
use super::layout::is_undated;
use super::roster::{Platform, Roster, Student};
use super::status::{self, State};
use crate::support::error::Result;
use crate::support::sheet::dates::{self, DateOrder};

/// When a student's work came in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HandedIn {
    pub at: Option<DateTime>,
    /// The due date that Moodle shows this student, which an override may have moved.
    pub due: Option<DateTime>,
    /// The end of an extension granted in Moodle.
    pub extended_to: Option<DateTime>,
}

/// When each student of the roster handed in. Dates are read only if a flag asks for them.
pub fn handed_in(roster: &Roster, order: Option<DateOrder>) -> Result<Vec<HandedIn>> {
    let sheet = &roster.sheet;
    if roster.platform == Platform::Canvas {
        return Err(sheet.error(
            "Canvas's gradebook holds no times; leave out --deadline and set a late policy in Canvas",
        ));
    }
    let submitted = submitted_column(roster, "--deadline")?;
    let order = order.or_else(|| order_of(roster));
    let times = |student: &Student| {
        let row = &sheet.rows[student.row];
        let read = |column: usize, text: &str| {
            let cure = "or download the worksheet with Moodle set to English";
            dates::parse(text, order)
                .map_err(|problem| sheet.error_at(row, column, format!("{problem}, {cure}")))
        };
        let mut times = HandedIn::default();
        if !is_undated(row.text(submitted)) && student.state != State::Reopened {
            let moment = read(submitted, row.text(submitted))?;
            let problem = "has lost its time of day; use the file as downloaded";
            let time = moment.time.ok_or_else(|| sheet.error_at(row, submitted, problem))?;
            times.at = Some(moment.date.to_datetime(time));
        }
        if let Some(due) = roster.layout.get(Role::Due).filter(|&due| !is_undated(row.text(due))) {
            times.due = Some(read(due, row.text(due))?.or_end_of_day());
        }
        if let Some(column) = roster.layout.get(Role::Status)
            && let Some(until) = status::extension(row.text(column))
        {
            times.extended_to = Some(read(column, until)?.or_end_of_day());
        }
        Ok(times)
    };
    roster.students.iter().map(times).collect()
}

/// The column of submission times. Without it and the due dates, `flag` would have to guess.
pub fn submitted_column(roster: &Roster, flag: &str) -> Result<usize> {
    let needs = |role: Role| {
        roster.sheet.error(format!(
            "{flag} needs the column {:?}; use the worksheet as it was downloaded, or name the \
             column with --column {role}=HEADER",
            role.headers()[0],
        ))
    };
    if roster.layout.due_is_unclear {
        return Err(needs(Role::Due));
    }
    roster.layout.get(Role::Submitted).ok_or_else(|| needs(Role::Submitted))
}

/// The students who were given more time than the class, and may have had some of it left when the
/// worksheet was downloaded. The clock is not asked, so that the same files give the same marks.
pub fn with_time_left(roster: &Roster, order: Option<DateOrder>) -> Vec<usize> {
    let order = order.or_else(|| order_of(roster));
    let read = |text: &str| dates::parse(text, order).ok().map(dates::Moment::or_end_of_day);
    let events = roster.cells(Role::Submitted).chain(roster.cells(Role::Graded));
    let downloaded_after = events.filter_map(read).max();
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    roster.cells(Role::Due).for_each(|due| *counts.entry(due).or_default() += 1);
    let usual = counts.into_iter().max_by_key(|&(due, count)| (count, Reverse(read(due))));
    let usual = usual.map_or("", |(due, _)| due);
    let has_time_left = |&at: &usize| {
        let cell = |role| roster.cell(&roster.students[at], role);
        let own_due = Some(cell(Role::Due)).filter(|&due| due != usual && !is_undated(due));
        let mut ends = status::extension(cell(Role::Status)).into_iter().chain(own_due);
        !status::is_overdue(cell(Role::Status))
            && ends.any(|end| read(end).is_none_or(|end| Some(end) > downloaded_after))
    };
    (0..roster.students.len()).filter(has_time_left).collect()
}

fn order_of(roster: &Roster) -> Option<DateOrder> {
    let roles = [Role::Submitted, Role::Graded, Role::Due];
    dates::order_of(roles.into_iter().flat_map(|role| roster.cells(role)))
}
