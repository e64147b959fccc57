//! From a platform's download to its upload. The files are invented, and the upload is held
//! against a restatement of each platform's import rules.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Cursor, Read, Write};
use std::process::Command;

use crate::support::{Run, TestDir, repository, sample_text};

/// Two cases of equal worth, so that a class is graded in well under a second.
pub const ASSIGNMENT: &str = "format: 1
name: double
languages: [ocaml]
reference: solution.ml
file_name: '[0-9]{4}[A-Z]{3}[0-9]{4}'
functions:
  double: {args: [int], returns: int}
groups:
  - {name: small, points: 5, function: double, cases: [{args: [2]}]}
  - {name: large, points: 5, function: double, cases: [{args: [9]}]}
";
pub const RIGHT: &str = "let double n = n + n\n";
pub const HALF_RIGHT: &str = "let double n = n * n\n";

pub const WORKSHEET: &str = "\u{feff}Identifier,\"Full name\",\"Email address\",Status,Grade,\
\"Maximum Grade\",\"Grade can be changed\",\"Last modified (submission)\",\
\"Last modified (grade)\",\"Feedback comments\"
\"Participant 11\",\"Student Ä\",a@example.org,Submitted,,25.00,Yes,\"Tuesday, 2 December 2025, 10:37 AM\",-,
\"Participant 12\",\"Student_B\",b@example.org,Submitted,,25.00,Yes,\"Thursday, 4 December 2025, 9:00 AM\",-,\"<p>Two\nlines</p>\"
\"Participant 13\",\"Student C\",c@example.org,\"No submission\",,25.00,Yes,-,-,\"Come and see me\"
";

pub fn test_dir() -> TestDir {
    let dir = TestDir::new();
    dir.write("double/assignment.yaml", ASSIGNMENT).write("double/solution.ml", RIGHT);
    dir
}

pub fn zip(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn unzip(dir: &TestDir, name: &str) -> BTreeMap<String, String> {
    let mut zip = zip::ZipArchive::new(File::open(dir.path(name)).unwrap()).unwrap();
    let member = |at| {
        let (mut file, mut text) = (zip.by_index(at).ok()?, String::new());
        file.read_to_string(&mut text).unwrap();
        Some((file.name().unwrap().into_owned(), text))
    };
    (0..).map_while(member).collect()
}

/// The rows of a CSV file with commas. One row of the wrong width is a failure, as on import.
pub fn rows(text: &str) -> Vec<Vec<String>> {
    let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

/// The grades that Moodle would take from the upload, by participant.
pub fn moodle_import(download: &str, upload: &str) -> Vec<(u32, f64)> {
    assert!(!upload.contains("\\\""), "a backslash before a quote breaks a row");
    let (download, upload) = (rows(download), rows(upload));
    assert_eq!((&download[0], download.len()), (&upload[0], upload.len()));
    let column = |names: [&str; 2]| download[0].iter().position(|name| names.contains(&&**name));
    let grade = column(["Grade", "Bewertung"]).unwrap();
    let maximum = column(["Maximum Grade", "Bestwertung"]).unwrap();
    let feedback = column(["Feedback comments", "Feedback als Kommentar"]).unwrap();
    let decimal_mark = if download[0][grade] == "Grade" { "." } else { "," };
    let number = |cell: &str| cell.replace(decimal_mark, ".").parse::<f64>().unwrap();
    let mut grades = Vec::new();
    for (before, after) in download.iter().zip(&upload).skip(1) {
        for at in (0..before.len()).filter(|at| ![grade, feedback].contains(at)) {
            assert_eq!(before[at], after[at]);
        }
        assert!(after[feedback].starts_with(&before[feedback]), "a standing comment is erased");
        if !after[grade].is_empty() {
            assert!((0.0..=number(&after[maximum])).contains(&number(&after[grade])));
            let id = after[0].trim_start_matches(|first: char| !first.is_ascii_digit());
            grades.push((id.parse().unwrap(), number(&after[grade])));
        }
    }
    grades
}

/// The pages that Moodle would hand out, by id.
fn moodle_feedback(dir: &TestDir) -> BTreeMap<u32, String> {
    let page = |(name, page): (String, String)| {
        let parts: Vec<&str> = name.splitn(5, '_').collect();
        assert_eq!(parts[2..], ["assignsubmission", "file", "/feedback.html"], "{name}");
        (parts[1].parse().unwrap(), page)
    };
    unzip(dir, "marked/moodle/feedback.zip").into_iter().map(page).collect()
}

pub const GRADE: [&str; 6] = ["grade", "class.zip", "-a", "double", "--worksheet", "grades.csv"];

/// Writes a download of `RIGHT` and `HALF_RIGHT`, under these prefixes.
pub fn download(dir: &TestDir, prefixes: [&str; 2], worksheet: &str) {
    let files = [
        (format!("{}2019MCS0001.ml", prefixes[0]), Vec::from(RIGHT)),
        (format!("{}work.zip", prefixes[1]), zip(&[("work/2019MCS0002.ML", HALF_RIGHT)])),
    ];
    dir.write("class.zip", zip(&files)).write("grades.csv", worksheet);
}

#[test]
fn every_moodle_layout_goes_from_download_to_upload() {
    let blind = WORKSHEET.replace("Full name", "Other").replace("Email address", "Another");
    for (first, second, separator, worksheet) in [
        ("Student Ä", "Student B", "_", WORKSHEET),
        ("Student Ä", "Student_B", "_/", WORKSHEET),
        ("Student Ä", "Student B", "/", WORKSHEET),
        ("Participant", "Participant", "/", &blind),
        ("Red-Student Ä", "Blue-Student B", "_/", WORKSHEET),
    ] {
        let dir = test_dir();
        let prefix = |name, id| format!("{name}_{id}_assignsubmission_file{separator}");
        download(&dir, [&prefix(first, 11), &prefix(second, 12)], worksheet);
        dir.run(&GRADE).exits(0).says("2 of 3 grades").says("no submission was found");
        let upload = dir.read("marked/moodle/worksheet.csv");
        assert_eq!(moodle_import(worksheet, &upload), [(11, 25.0), (12, 12.5)]);
        let pages = moodle_feedback(&dir);
        assert!(pages.keys().eq(&[11, 12]));
        assert!(pages[&12].contains("2019MCS0002") && !pages[&11].contains("2019MCS0002"));
        assert!(
            rows(&dir.read("marked/grades.csv"))[2]
                .starts_with(&["12", second, "2019MCS0002"].map(String::from))
        );
    }
}

#[test]
fn a_groups_mark_reaches_each_member_whatever_the_groups_id() {
    let worksheet = "ID,\"Vollständiger Name\",Gruppe,Bewertung,Bestwertung,\
        \"Zuletzt geändert (Bewertung)\",\"Feedback als Kommentar\"\n\
        Teilnehmer/in11,Student A,Standardgruppe,,\"25,00\",-,\n\
        Teilnehmer/in12,Student B,Rot,,\"25,00\",-,\n\
        Teilnehmer/in13,Student C,Rot,,\"25,00\",-,\n";
    let dir = test_dir();
    let prefixes = ["Standardgruppe_assignsubmission_file/", "Rot_11_assignsubmission_file/"];
    download(&dir, prefixes, worksheet);
    dir.run(&GRADE).exits(0);
    let upload = dir.read("marked/moodle/worksheet.csv");
    assert_eq!(moodle_import(worksheet, &upload), [(11, 25.0), (12, 12.5), (13, 12.5)]);
    assert!(upload.contains("\"12,50\""));
}

#[test]
fn the_built_in_assignment_goes_the_same_way_from_an_unpacked_download() {
    let dir = TestDir::new();
    let file = "class/Student Ä_11_assignsubmission_file/2019MCS0001.sml.txt";
    dir.write(file, sample_text("sml-correct-handout.sml"))
        .write("class/Student B_12_assignsubmission_file/report.pdf", "%PDF-")
        .write("class/Student D_14_assignsubmission_file/empty.ml", "")
        .write("class/grades.csv", WORKSHEET);
    dir.run(&["grade", "class", "--worksheet", "class/grades.csv"]).exits(0).says("1 to look at");
    let upload = dir.read("marked/moodle/worksheet.csv");
    assert_eq!(moodle_import(WORKSHEET, &upload), [(11, 25.0), (12, 0.0)]);
    let left_out = rows(&dir.read("marked/moodle/not-uploaded.csv"));
    assert_eq!(left_out[1], ["13", "Student C", "listed, but no submission was found"]);
    assert_eq!(left_out[2], ["14", "Student D", "submitted, but has no row"]);
    assert_eq!(left_out.len(), 3);
}

#[test]
fn a_worksheet_saved_by_a_spreadsheet_comes_out_as_moodle_wrote_it() {
    let mut saved = csv::WriterBuilder::new().delimiter(b'\t').from_writer(Vec::new());
    for row in rows(WORKSHEET) {
        saved.write_record(row.iter().chain([&String::new()])).unwrap();
    }
    let saved = String::from_utf8(saved.into_inner().unwrap()).unwrap() + "\t\t\n";
    let saved = format!("\u{feff}{}", saved.replace('\n', "\r\n"));
    let dir = test_dir();
    download(&dir, ["Student Ä_11_assignsubmission_file/", "B_12_assignsubmission_file/"], "");
    dir.write("grades.csv", Vec::from_iter(saved.encode_utf16().flat_map(u16::to_le_bytes)));
    dir.run(&GRADE).exits(0);
    let upload = dir.read("marked/moodle/worksheet.csv");
    assert_eq!(moodle_import(WORKSHEET, &upload), [(11, 25.0), (12, 12.5)]);
}

#[test]
fn canvas_goes_from_download_to_upload() {
    let gradebook = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7),Homework 1 (8),Final Score\n\
        ,,,,,,Manual Posting,\n    Points Possible,,,,,5.00,40.00,(read only)\n\
        \"A, Student\",11,x1,a,S,4.00,,80.00\n\"B, Student\",12,x2,b,S,3.00,,60.00\n\
        \"C, Student\",13,x3,c,S,2.00,,40.00\n";
    let dir = test_dir();
    download(&dir, ["astudent_11_901_", "bstudent_LATE_12_902_"], gradebook);
    dir.run(&GRADE).exits(2).says("--column grade=HEADER");
    dir.run(&[&GRADE[..], &["--column", "grade=Homework 1"]].concat()).exits(0).says("marked_late");
    let mut expected = rows(gradebook);
    (expected[3][6], expected[4][6]) = ("40.00".into(), "20.00".into());
    assert_eq!(rows(&dir.read("marked/canvas/gradebook.csv")), expected);
    let pages = unzip(&dir, "marked/canvas/feedback.zip");
    assert!(
        pages.keys().eq(["astudent_11_901_feedback.html", "bstudent_LATE_12_902_feedback.html"])
    );
}

#[test]
fn a_fault_of_the_download_is_uploaded_as_nothing_and_never_as_zero() {
    let dir = test_dir();
    let names =
        ["Student Ä_11_assignsubmission_file/a.ml", "Student B_12_assignsubmission_file/b.ml"];
    let mut bytes = zip(&names.map(|name| (name, RIGHT)));
    let name = bytes.windows(4).position(|window| window == b"b.ml").unwrap();
    bytes[name + 8] ^= 0xff;
    dir.write("class.zip", bytes).write("grades.csv", WORKSHEET);
    dir.run(&[&GRADE[..], &["--zero-missing"]].concat()).exits(3).says("the grader failed");
    let upload = dir.read("marked/moodle/worksheet.csv");
    assert_eq!(moodle_import(WORKSHEET, &upload), [(11, 25.0), (13, 0.0)]);
    assert!(moodle_feedback(&dir).keys().eq(&[11]));
}

#[test]
fn bad_inputs_are_refused_before_anything_is_graded() {
    let dir = test_dir();
    download(&dir, ["Student Ä_11_assignsubmission_file/", "B_12_assignsubmission_file/"], "");
    let refused = |worksheet: &str, flags: &[&str], complaint: &str| {
        dir.write("grades.csv", worksheet);
        dir.run(&[&GRADE[..], flags].concat()).exits(2).says(complaint);
        assert!(!dir.path("marked").exists());
    };
    refused(&WORKSHEET.replace(",Grade,", ",Note,"), &[], "--column grade=HEADER");
    refused(&WORKSHEET.replace("Participant 1", "Participant 9"), &[], "from one assignment");
    refused(WORKSHEET, &["--deadline", "02/12/2025"], "--date-order");
    refused(&WORKSHEET.replace("4 December", "4 grudnia"), &["--deadline", "2025-12-02"], "line 3");
    refused(WORKSHEET, &["--late-penalty", "10%/day"], "--deadline");
    refused(WORKSHEET, &["--out", "."], "would be overwritten");
    dir.write("mine.csv", "id,override\n11,11\n");
    refused(WORKSHEET, &["--marks", "mine.csv"], "mine.csv, line 2");
}

#[test]
fn every_command_in_the_manual_runs() {
    let manual = fs::read_to_string(repository().join("docs/instructor.md")).unwrap();
    let blocks: Vec<&str> =
        manual.split("```").filter_map(|part| part.strip_prefix("sh\n")).collect();
    assert!(!blocks.is_empty());
    let french = "Identifiant,Note,Note maximale,Dernière modification (note)\nParticipant11,,20,-";
    let gradebook = "Student,ID,Quiz (7),Homework 1 (8)\nPoints Possible,,5,40\nStudent A,11,,";
    for block in blocks {
        // Empty files keep this quick: the flags are what is under test.
        let dir = TestDir::new();
        dir.write("class/a.ml", "")
            .write("class.zip", zip(&[("Student Ä_11_assignsubmission_file/a.ml", "")]))
            .write("submissions.zip", zip(&[("astudent_11_901_a.ml", "")]))
            .write("grades.csv", WORKSHEET)
            .write("week2/assignment.yaml", "format: 2\nextends: karatsuba\n")
            .write("notes.csv", french)
            .write("gradebook.csv", gradebook);
        let mut shell = Command::new("sh");
        shell.args(["-ec", &format!("grader() {{ \"$0\" \"$@\"; }}\n{block}")]);
        shell.arg(dir.command(&[]).get_program()).current_dir(dir.path(""));
        Run::from(shell.output().unwrap()).exits(0).says("are in marked");
    }
}
