//! What the worksheet shows that the instructor should look at before uploading.

use jiff::civil::DateTime;

use super::notes::{Notes, some_of};
use crate::publish::lms::{HandedIn, Matches, Platform, Role, Roster, State};
use crate::results::{Finding, FindingCode, Results};
use crate::support::text::counted;

/// Says how the columns were understood, where that was not by their headers.
pub fn columns(roster: &Roster, notes: &mut Notes) {
    let (path, inferred) = (roster.sheet.path.display(), roster.inferred_columns());
    if !inferred.is_empty() {
        let inferred = inferred.join(", ");
        notes
            .messages
            .push(format!("{path}: known by place, unless --column says else: {inferred}"));
    }
    if roster.platform == Platform::Moodle && roster.layout.get(Role::Status).is_none() {
        notes.warnings.push(format!(
            "{path}: no column is plainly the status, so no draft or extension was seen in it; \
             name it with --column status=HEADER"
        ));
    }
}

/// Names the groups of Canvas's download, and gives each of Moodle's drafts a finding.
pub fn submissions(roster: &Roster, matches: &Matches, results: &mut Results, notes: &mut Notes) {
    if !matches.canvas_groups.is_empty() {
        notes.warnings.push(format!(
            "the download has names that are not those in the gradebook, as groups' are: {}. Canvas \
             packs a group's work under one member's id, so only that member's row is filled in, \
             and nobody gets a zero; check the other members' grades after the import",
            some_of(&matches.canvas_groups),
        ));
    }
    let mut drafts = Vec::new();
    for (at, student) in roster.students.iter().enumerate() {
        let Some(found) = matches.of(at).filter(|_| student.state == State::Draft) else {
            continue;
        };
        drafts.push(student.label());
        let findings = &mut results.submissions[found].findings;
        if !findings.iter().any(|finding| finding.is(FindingCode::Draft)) {
            let message = "Moodle shows this work as a draft, which was not submitted";
            findings.push(Finding::new(FindingCode::Draft, message).for_review());
        }
    }
    if !drafts.is_empty() {
        notes.warnings.push(format!(
            "graded, though Moodle shows a draft that was not submitted: {}; if a draft does not \
             count, give an override in the marks file",
            some_of(&drafts),
        ));
    }
}

/// Says where Moodle's own dates differ from `--deadline`.
pub fn due_dates(roster: &Roster, deadline: DateTime, times: &[HandedIn], notes: &mut Notes) {
    let named = |fits: &dyn Fn(&HandedIn) -> bool| -> Vec<String> {
        let rows = roster.students.iter().zip(times);
        rows.filter(|(_, times)| fits(times)).map(|(student, _)| student.label()).collect()
    };
    let minute = |time: DateTime| (time.date(), time.hour(), time.minute());
    let later = named(&|times| times.due.max(times.extended_to) > Some(deadline));
    if times.iter().all(|times| times.due > Some(deadline)) {
        notes.warnings.push(
            "every due date in the worksheet is after --deadline, so those dates count".into(),
        );
    } else if !later.is_empty() {
        let (count, later) = (counted(later.len(), "student"), some_of(&later));
        notes.messages.push(format!("Moodle gives {count} more time than --deadline: {later}"));
    }
    let missed_their_own = named(&|times| {
        let own = times.due.map(|due| times.extended_to.map_or(due, |end| end.max(due)));
        own.zip(times.at).is_some_and(|(own, at)| minute(own) < minute(at) && at <= deadline)
    });
    if !missed_their_own.is_empty() {
        notes.warnings.push(format!(
            "on time by --deadline, though after their due date in Moodle: {}",
            some_of(&missed_their_own),
        ));
    }
}
