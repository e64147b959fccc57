//! Downloads and sheets in their less usual forms. All names are invented.
//!
//! `platforms/` holds a class that py7zr packed, and a worksheet that openpyxl and odfpy saved.

use std::fs;

use crate::lms::{HALF_RIGHT, RIGHT, rows, test_dir, zip};
use crate::support::{Run, TestDir, repository};

const HEADER: &str = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments";
const LATE: [&str; 4] = ["--deadline", "2025-12-02 23:59", "--late-penalty", "10%/day"];

fn fixture(name: &str) -> Vec<u8> {
    fs::read(repository().join("grader/tests/cli/platforms").join(name)).unwrap()
}

/// The first entry is right, and the second half right.
fn class(entries: [&str; 2]) -> TestDir {
    let dir = test_dir();
    dir.write(&format!("class/{}", entries[0]), RIGHT)
        .write(&format!("class/{}", entries[1]), HALF_RIGHT);
    dir
}

fn moodle() -> TestDir {
    class(["Student A_11_assignsubmission_file/a.ml", "Student B_12_assignsubmission_file/a.ml"])
}

fn grade(dir: &TestDir, sheet: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    dir.write("sheet", sheet)
        .run(&[&["grade", "class", "-a", "double", "--worksheet", "sheet"], flags].concat())
}

fn column(dir: &TestDir, upload: &str, header: &str) -> Vec<String> {
    let rows = rows(&dir.read(&format!("marked/{upload}")));
    let at = rows[0].iter().position(|own| own == header).unwrap();
    rows[1..].iter().map(|row| row[at].clone()).collect()
}

#[test]
fn a_class_is_the_same_in_every_archive() {
    let dir = moodle();
    let inner = zip(&Vec::from_iter(
        dir.tree("class").into_iter().map(|(path, text)| (path.display().to_string(), text)),
    ));
    dir.write("class.7z", fixture("class.7z")).write("outer.zip", zip(&[("inner.zip", inner)]));
    let pack = "import tarfile\nfor kind in ['gz', 'xz']:\n  with tarfile.open(f'class.tar.{kind}', f'w:{kind}') as tar: tar.add('class')";
    dir.run_tool(".", &["python3", "-c", pack]).exits(0);
    let marks = |path: &str| {
        dir.run(&["grade", path, "-a", "double", "--drop-others"]).exits(0);
        dir.read("marked/grades.csv")
    };
    let plain = marks("class");
    for archive in ["class.7z", "class.tar.gz", "class.tar.xz", "outer.zip"] {
        assert_eq!(marks(archive), plain, "{archive}");
        let whole = fs::read(dir.path(archive)).unwrap();
        dir.write(archive, &whole[..whole.len() - 9])
            .run(&["grade", archive, "-a", "double"])
            .exits(2)
            .says("download it again");
    }
    dir.write("class.rar", "Rar!")
        .run(&["grade", "class.rar", "-a", "double"])
        .exits(2)
        .says("unpack it");
    dir.write("own.7z", fixture("class.7z"))
        .run(&["check", "own.7z", "-a", "double"])
        .says("several_files");
}

#[test]
fn a_workbook_is_read_with_its_dates() {
    let dir = moodle();
    for name in ["sheet.xlsx", "sheet.ods"] {
        grade(&dir, fixture(name), &LATE).exits(0);
        assert_eq!(column(&dir, "moodle/worksheet.csv", "Grade"), ["20.00", "9.00"], "{name}");
    }
    grade(&dir, zip(&[("a.txt", "")]), &[]).exits(2).says("no workbook that can be read");
}

#[test]
fn a_students_own_date_counts_and_a_draft_is_named() {
    let dir = moodle();
    let sheet = format!(
        "{}\nParticipant 11,Student A,Draft (not submitted),2 December 2025 23:59,,20.000,Yes,4 December 2025 09:00,-,\n\
         Participant 12,Student B,Submitted for grading,5 December 2025 23:59,,20.000,Yes,4 December 2025 09:00,-,Autograder: 1 of 10small: 1 of 5large: 0 of 5",
        HEADER.replace("Status", "Status,Due date")
    );
    grade(&dir, sheet, &LATE)
        .exits(0)
        .says("draft that was not submitted: Student A (11)")
        .says("for a second upload");
    assert_eq!(column(&dir, "moodle/worksheet.csv", "Grade"), ["16.00", "10.00"]);
    assert!(!column(&dir, "moodle/worksheet.csv", "Feedback comments")[1].contains("1 of 10"));
}

#[test]
fn other_headers_are_known_by_place_and_a_group_is_not_taken_for_a_participant() {
    let dir = class([
        "Un amp; Deux_12_assignsubmission_file/a.ml",
        "Trois_11_assignsubmission_file/a.ml",
    ]);
    let row = |id: u32, name: &str, group: &str, time: &str| {
        format!("Participant{id},{name},Remis,{group},,\"20,00\",Oui,{time},-,\n")
    };
    let time = "\"mardi 2 décembre 2025, 22:37\"";
    let sheet = [
        "Identifiant,Nom complet,Statut,Groupe,Note,Note maximale,Modifiable,Remise,Notation,Commentaire\n".into(),
        row(11, "Ann Example", "Un & Deux", time),
        row(12, "Bob Sample", "Trois", time),
        row(13, "Cy Instance", "Quatre", time),
    ];
    grade(&dir, sheet.concat(), &["--zero-missing"]).exits(0).says("known by place");
    assert_eq!(column(&dir, "moodle/worksheet.csv", "Note"), ["20,00", "10,00", ""]);
}

#[test]
fn a_scale_is_refused() {
    let sheet = format!(
        "{}\nParticipant 11,Student A,Submitted,,\"Fail\nPass\",Yes,-,-,",
        HEADER.replace("Maximum Grade", "Scale")
    );
    grade(&moodle(), sheet, &[]).exits(2).says("must use points");
}

#[test]
fn canvas_writes_a_zero_only_where_the_files_prove_it() {
    let sheet = "LastName,FirstName,ID,Week (9)\nPoints Possible,,,20\nExample,Ann_2,101,\nSample,Bob,102,\nInstance,Cy,103,";
    for (entries, grades) in [
        (["exampleann_2_101_901_a-1.ml", "samplebob_102_902_a.ml"], ["20.00", "10.00", "0.00"]),
        (["teamone_101_901_a.ml", "teamtwo_102_902_a.ml"], ["20.00", "10.00", ""]),
        (["samplebob_102_901_a.ml", "samplebob_102_902_notes.txt"], ["0.00", "20.00", "0.00"]),
    ] {
        let dir = class(entries);
        grade(&dir, sheet, &["--zero-missing"]).exits(0);
        assert_eq!(column(&dir, "canvas/gradebook.csv", "Week (9)")[1..], grades, "{entries:?}");
        assert!(!dir.read("marked/results.json").contains("a-1.ml"));
    }
}
