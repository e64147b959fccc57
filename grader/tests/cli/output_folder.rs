//! Grading into a folder that already holds marks, and the columns and totals written there.

use crate::lms::{self, RIGHT, WORKSHEET};
use crate::support::{Run, TestDir};

/// Each group has one case, which `right` passes and `wrong` fails.
fn with_groups(groups: &[(&str, &str)]) -> TestDir {
    let dir = TestDir::new();
    dir.write("class/right.py", "def twice(x): return 2 * x");
    dir.write("class/wrong.py", "def twice(x): return x");
    set_groups(&dir, groups);
    dir
}

fn set_groups(dir: &TestDir, groups: &[(&str, &str)]) {
    let groups = groups.iter().map(|(name, points)| {
        format!("  - {{name: {name}, points: {points}, function: twice, cases: [{{args: [2], expect: 4}}]}}\n")
    });
    let head = "format: 1\nlanguages: [python]\nfunctions: {twice: {args: [int], returns: int}}";
    dir.write("week.yaml", format!("{head}\ngroups:\n{}", String::from_iter(groups)));
}

fn grade(dir: &TestDir, words: &[&str]) -> Run {
    dir.run(&[&["grade", "-a", "week.yaml"], words].concat()).exits(0)
}

#[test]
fn grading_some_students_keeps_the_rest_and_says_what_changed() {
    let dir = with_groups(&[("all", "5")]);
    grade(&dir, &["class"]);
    grade(&dir, &["class"]).says("No mark changed");
    dir.write("class/late.py", "def twice(x): return x + x");
    dir.write("class/wrong.py", "def twice(x): return x << 1");
    grade(&dir, &["class/late.py", "class/wrong.py"])
        .says("2 marks changed since the run before:\n  late: new, with 5/5\n  wrong: from 0/5 to 5/5")
        .says("Kept from earlier runs: 1 student (right)");
    grade(&dir, &["class", "--out", "whole", "--marks", "marked/marks.csv"]);
    for file in ["results.json", "grades.csv", "report.html", "feedback/right.txt"] {
        assert_eq!(dir.read(&format!("marked/{file}")), dir.read(&format!("whole/{file}")));
    }
}

#[test]
fn dropped_students_and_damaged_results_are_copied_aside() {
    let dir = with_groups(&[("all", "5")]);
    grade(&dir, &["class"]);
    let both = dir.read("marked/grades.csv");
    grade(&dir, &["class/wrong.py", "--drop-others"]).says("right: dropped, with 5/5");
    assert!(!dir.path("marked/feedback/right.txt").exists());
    assert_eq!(dir.read("marked/earlier/grades.csv"), both);
    dir.write("marked/results.json", "{\"cut");
    grade(&dir, &["class/right.py"]).says("are kept in marked/earlier");
    assert_eq!(dir.read("marked/earlier/results.json"), "{\"cut");
    assert_eq!(dir.read("marked/earlier/1/grades.csv"), both);
}

#[test]
fn students_kept_from_other_cases_are_pointed_out_until_they_are_graded_again() {
    let dir = with_groups(&[("old", "5")]);
    grade(&dir, &["class"]);
    set_groups(&dir, &[("new", "8")]);
    for _ in 0..2 {
        grade(&dir, &["class/wrong.py"])
            .says("since the marks of 1 student (right)")
            .says(" of 8,");
    }
    assert!(
        dir.read("marked/grades.csv").contains("new,old,findings\nright,,,python,graded,5,5,,5,")
    );
    assert!(!grade(&dir, &["class"]).says("right: from 5/5 to 8/8").stderr.contains("warning"));
}

#[test]
fn a_kept_students_late_penalty_and_own_marks_stay_without_their_flags() {
    let dir = lms::test_dir();
    dir.write("class/Student B_12_assignsubmission_file_b.ml", RIGHT)
        .write("grades.csv", WORKSHEET);
    dir.write("class/Student Ä_11_assignsubmission_file_a.ml", RIGHT).write("extra.ml", "");
    dir.write("mine.csv", "id,adjust\n11,-1\n");
    let late =
        ["--worksheet", "grades.csv", "--deadline", "2025-12-03", "--late-penalty", "10%/day"];
    let whole = ["grade", "class", "-a", "double", "--marks", "mine.csv", "--zero-missing"];
    dir.run(&[&whole[..], &late].concat()).exits(0);
    let before = dir.read("marked/grades.csv");
    assert_eq!(before.matches(",graded,9,10,").count(), 2, "{before}");
    dir.run(&["grade", "extra.ml", "-a", "double"])
        .exits(0)
        .says("2 kept students stay as they were");
    assert!(dir.read("marked/grades.csv").starts_with(&before));
}

#[test]
fn no_header_repeats_and_rounding_keeps_the_total() {
    let dir = with_groups(&[("score", "3.333"), ("ID", "3.334"), ("findings", "3.333")]);
    grade(&dir, &["class/right.py"]);
    let rows = lms::rows(&dir.read("marked/grades.csv"));
    assert_eq!(rows[0][7..], ["score (group)", "ID (group)", "findings (group)", "findings"]);
    assert_eq!(rows[1][5..10], ["10", "10", "3.33", "3.34", "3.33"]);
    set_groups(&dir, &[("a", "1.666"), ("b", "1.667"), ("c", "1.667")]);
    grade(&dir, &["class/right.py"]);
    assert!(dir.read("marked/grades.csv").contains("graded,5,5,1.66,1.67,1.67,"));
}

#[test]
fn without_points_only_a_file_that_passes_has_full_marks() {
    let dir = with_groups(&[("practice", "0")]);
    assert!(!grade(&dir, &["class"]).says("1 with full marks").stderr.contains("warning"));
    assert_eq!(dir.read("marked/report.html").matches("\"perfect\":true").count(), 1);
    dir.run(&["check", "class/wrong.py", "-a", "week.yaml"]).exits(1);
}
