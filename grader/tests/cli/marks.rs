//! The marker's own marks and late penalties, over several runs.

use crate::lms::{GRADE, RIGHT, WORKSHEET, download, moodle_import, rows, test_dir};
use crate::support::TestDir;

const PREFIXES: [&str; 2] =
    ["Student Ä_11_assignsubmission_file/", "Student B_12_assignsubmission_file/"];

fn uploaded(dir: &TestDir, flags: &[&str]) -> Vec<(u32, f64)> {
    dir.run(&[&GRADE[..], flags].concat()).exits(0);
    moodle_import(WORKSHEET, &dir.read("marked/moodle/worksheet.csv"))
}

#[test]
fn a_regrade_applies_the_marks_file_and_never_overwrites_it() {
    let dir = test_dir();
    download(&dir, PREFIXES, WORKSHEET);
    assert_eq!(uploaded(&dir, &["--rubric", "comments=2.5"]), []);
    let header = rows(&dir.read("marked/marks.csv")).remove(0).join(";");
    assert_eq!(
        header,
        "id;name;entry number;comments (out of 2.5);adjust;override;extension;remark;notes;format: 1"
    );

    let saved =
        format!("{header}\r\n12;;;1,5;-1;;;<b>Say why\\;private\r\n11;;;;;10;;;\r\n99;;;;;1\r\n");
    dir.write("marked/marks.csv", &saved);
    assert_eq!(uploaded(&dir, &[]), [(11, 20.0), (12, 11.0)]);
    dir.run(&[&GRADE[..], &["--fresh"]].concat()).exits(0).says("no submission has the id: 99");
    assert_eq!(dir.read("marked/marks.csv"), saved);
    assert_eq!(rows(&dir.read("marked/grades.csv"))[2][5..7], ["5.5", "12.5"]);
    assert!(dir.read("marked/moodle/worksheet.csv").contains("&lt;b&gt;Say why&#92;"));
    let feedback = dir.read("marked/feedback/12.txt");
    assert!(feedback.contains("1.5 of 2.5") && feedback.contains("Say why"), "{feedback}");
    assert!(!dir.read("marked/results.json").contains("private"));
}

#[test]
fn lateness_costs_unless_grace_or_an_extension_covers_it() {
    let dir = test_dir();
    download(&dir, PREFIXES, WORKSHEET);
    let late = ["--deadline", "2025-12-02 10:30", "--late-penalty", "10%/day"];
    assert_eq!(uploaded(&dir, &late), [(11, 22.5), (12, 10.0)]);
    assert!(dir.read("marked/feedback/11.txt").contains("7 minutes late"));
    dir.write("marked/marks.csv", "id,extension\n12,1d\n");
    assert_eq!(
        uploaded(&dir, &[&late[..], &["--grace", "10m"]].concat()),
        [(11, 25.0), (12, 11.25)]
    );
}

#[test]
fn a_name_that_looks_like_a_formula_stays_text() {
    let dir = test_dir();
    dir.write("class/=1+1.ml", RIGHT).write("class/@A1_11_assignsubmission_file/x.pdf", "");
    dir.run(&["grade", "class", "-a", "double"]).exits(0);
    for file in ["marked/marks.csv", "marked/grades.csv"] {
        let rows = rows(&dir.read(file));
        assert_eq!([&rows[1][1], &rows[2][0]], ["'@A1", "'=1+1"], "{file}");
    }
}
