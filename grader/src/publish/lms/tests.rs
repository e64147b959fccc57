use std::fs;

use jiff::civil::date;

use super::*;
use crate::results::{Finding, FindingCode, Graded, Origin, Results, Status};

const HEADER: &str = "Identifier,Full name,Group,Email address,Status,Grade,Maximum Grade,\
    Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments";
const GRADEBOOK: &str = "Student,ID,SIS Login ID,Section,Quiz (8),Karatsuba (9),Final Score\n\
    ,,,,,Manual Posting,\n    Points Possible,,,,5.00,20.00,(read only)\n\
    \"A, Student\",11,sa,S,4.00,,80\n\"B, Student\",12,sb,S,3.00,EX,60\n";

fn roster(text: &str, mappings: &[&str]) -> Result<Roster> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("w.csv"), text).unwrap();
    let mappings: Vec<Mapping> = mappings.iter().map(|text| text.parse().unwrap()).collect();
    read(&folder.path().join("w.csv"), &mappings, "karatsuba")
}

/// A worksheet of ids, names and groups, marked out of 20.
fn worksheet(students: &[(u32, &str, &str)]) -> Roster {
    let row = |(id, name, group): &(u32, &str, &str)| {
        format!("\nParticipant {id},{name},{group},s{id}@example.org,,,20.00,Yes,-,-,")
    };
    roster(&format!("{HEADER}{}", students.iter().map(row).collect::<String>()), &[]).unwrap()
}

fn graded(origin: Option<Origin>, id: &str, name: &str, score: f64) -> Graded {
    let (id, name) = (id.into(), Some(name.into()));
    Graded { id, name, origin, score: Some(score), max_score: 100.0, ..Graded::default() }
}

fn moodle(id: &str, name: &str, score: f64) -> Graded {
    graded(Some(Origin::Moodle), id, name, score)
}

fn filled(roster: &Roster, submissions: Vec<Graded>) -> upload::Filled {
    let results = Results { submissions, ..Results::default() };
    let submitters: Vec<Submitter> = results.submissions.iter().map(Submitter::from).collect();
    fill(roster, &match_rows(roster, &submitters), &results)
}

fn grades(roster: &Roster, submissions: Vec<Graded>) -> Vec<String> {
    let sheet = filled(roster, submissions).sheet;
    let grade = |student: &roster::Student| sheet.rows[student.row].text(roster.grade).into();
    roster.students.iter().map(grade).collect()
}

#[test]
fn a_blank_mark_is_never_uploaded_and_each_gap_is_told() {
    let mut roster = worksheet(&[(1, "A", ""), (2, "B", ""), (3, "C", "")]);
    roster.sheet.rows[1].cells[roster.grade] = "7.00".into();
    let failed = Graded { status: Status::InternalError, score: None, ..moodle("2", "B", 0.0) };
    let filled = filled(&roster, vec![moodle("1", "A", 82.5), failed, moodle("4", "D", 1.0)]);
    assert_eq!(filled.sheet.rows[0].text(roster.grade), "16.50");
    assert_eq!(filled.sheet.rows[1].cells, roster.sheet.rows[1].cells);
    let gaps: Vec<_> =
        filled.not_uploaded.iter().map(|who| (who.id.as_str(), who.reason)).collect();
    let expected = [
        ("2", "the grader failed on the submission"),
        ("3", "listed, but no submission was found"),
        ("4", "submitted, but has no row"),
    ];
    assert_eq!(gaps, expected);
}

#[test]
fn a_groups_id_is_not_taken_for_a_participants() {
    let class = || vec![moodle("2", "Team Red", 50.0), moodle("1", "Team Blue", 100.0)];
    let grouped = worksheet(&[(1, "A", "Team Red"), (2, "B", "Team Blue"), (3, "C", "Team Red")]);
    assert_eq!(grades(&grouped, class()), ["10.00", "20.00", "10.00"]);
    let ungrouped = worksheet(&[(1, "Student A", ""), (2, "Student B", "")]);
    assert_eq!(grades(&ungrouped, class()), ["", ""]);
    let older = vec![moodle("1", "Team Red-A", 50.0), moodle("2", "Participant", 5.0)];
    assert_eq!(grades(&grouped, older), ["10.00", "1.00", ""]);
}

#[test]
fn plain_files_match_by_any_id_in_the_row_unless_two_do() {
    let roster = worksheet(&[(1, "A", ""), (2, "B", ""), (3, "C", "")]);
    let plain = |id| graded(None, id, "", 50.0);
    let class = vec![plain("S1"), plain("2"), plain("s3"), moodle("3", "C", 100.0)];
    assert_eq!(grades(&roster, class), ["10.00", "10.00", ""]);
}

#[test]
fn a_comment_is_text_and_keeps_what_a_person_wrote() {
    let mut roster = worksheet(&[(1, "A", "")]);
    let feedback = roster.layout.get(Role::Feedback).unwrap();
    roster.sheet.rows[0].cells[feedback] = "<p>Autograder: 3 of 100</p><p>See me</p>".into();
    let mut submission = moodle("1", "A", 50.0);
    submission.findings.push(Finding::new(FindingCode::MarkerRemark, "<b>\\\"\n&"));
    submission.findings.push(Finding::new(FindingCode::SameId, "for the staff"));
    assert_eq!(
        filled(&roster, vec![submission]).sheet.rows[0].cells[feedback],
        "<p>See me</p><p>Autograder: 50 of 100<br>&lt;b&gt;&#92;&quot;<br>&amp;</p>"
    );
}

#[test]
fn the_decimal_mark_follows_moodles_language_not_the_spreadsheets() {
    let german = "ID;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)\nTeilnehmer/in1;;20,00;-";
    assert_eq!(grades(&roster(german, &[]).unwrap(), vec![moodle("1", "A", 82.5)]), ["16,50"]);
    let english = "Identifier;Grade;Maximum grade;Last modified (grade)\nParticipant 1;;20,00;-";
    assert_eq!(grades(&roster(english, &[]).unwrap(), vec![moodle("1", "A", 82.5)]), ["16.50"]);
}

#[test]
fn unknown_headers_name_the_flag_that_maps_them() {
    // Out of Moodle's order, the columns cannot be known by their place.
    let text = "Clé,Changée,Plafond,Note\nParticipant1,-,10,";
    let message = roster(text, &[]).unwrap_err().to_string();
    assert!(message.contains("--column grade=HEADER --column graded=HEADER"), "{message}");
    let flags = ["identifier=Clé", "grade=note", "maximum=Plafond", "graded=Changée"];
    assert_eq!(grades(&roster(text, &flags).unwrap(), vec![moodle("1", "A", 50.0)]), ["5.00"]);
    assert!(roster(text, &["grade=Nota"]).unwrap_err().to_string().contains("\"Nota\""));
}

#[test]
fn times_and_moodles_own_extensions_are_read() {
    let row = "Participant 1,A,,,\"Submitted - Extension granted until: Friday, 5 December 2025, \
               5:00 PM\",,20,Yes,\"Tuesday, 2 December 2025, 10:37 AM\",-,";
    let times = |row: &str| handed_in(&roster(&format!("{HEADER}\n{row}"), &[]).unwrap(), None);
    let at = Some(date(2025, 12, 2).at(10, 37, 0, 0));
    let extended_to = Some(date(2025, 12, 5).at(17, 0, 0, 0));
    assert_eq!(times(row).unwrap(), [HandedIn { at, extended_to, due: None }]);
    let message = times(&row.replace(", 10:37 AM", "")).unwrap_err().to_string();
    assert!(message.contains("line 2") && message.contains("time of day"), "{message}");
}

#[test]
fn canvas_gets_the_assignments_column_and_keeps_an_excuse() {
    let canvas = |id| graded(Some(Origin::Canvas { prefix: None }), id, "", 50.0);
    let class = || vec![canvas("11"), canvas("12")];
    assert_eq!(grades(&roster(GRADEBOOK, &[]).unwrap(), class()), ["10.00", "EX"]);
    assert_eq!(grades(&roster(GRADEBOOK, &["grade=Quiz"]).unwrap(), class()), ["2.50", "2.50"]);
    let unclear = roster(&GRADEBOOK.replace("Karatsuba", "Homework"), &[]).unwrap_err();
    assert!(unclear.to_string().contains("--column grade=HEADER"));
    assert_eq!(grades(&roster(GRADEBOOK, &[]).unwrap(), vec![moodle("11", "", 50.0)]), ["", "EX"]);
}
