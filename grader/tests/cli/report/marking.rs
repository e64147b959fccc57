//! Marking in the report: from the keyboard to the marks file, and from there to the upload.

use serde_json::{Value, json};

use super::browser::Browser;
use crate::lms::{self, HALF_RIGHT, RIGHT};
use crate::support::TestDir;

const GRADE: [&str; 8] =
    ["grade", "class", "-a", "double", "--worksheet", "grades.csv", "--rubric", "comments=5"];
/// As a German spreadsheet saves it. It lacks `adjust` and most rows, and has a row of nobody's.
const MARKS: &str = "Week 1;first draft\n\
    notes;id;comments (out of 5);remark;override\n\
    \"ask; again\";11,00;1,5;;\n\
    left the course;99;2;;\n\
    ;15;;seen already;7\n";

/// Students 12 and 13 have one fault in different code. 14 fails the same case with another answer.
fn graded_class() -> TestDir {
    let dir = lms::test_dir();
    let same_fault = "let double k = let square x = x * x in square k\n";
    let mut worksheet = String::from(lms::WORKSHEET.lines().next().unwrap());
    for (id, text) in (11..).zip([RIGHT, HALF_RIGHT, same_fault, "let double n = n + 2", RIGHT]) {
        dir.write(&format!("class/Student {id}_{id}_assignsubmission_file/work.ml"), text);
        worksheet += &format!("\nParticipant {id},Student {id},,Submitted,,15.00,Yes,-,-,");
    }
    dir.write("grades.csv", worksheet).write("marked/marks.csv", MARKS).run(&GRADE).exits(0);
    dir
}

fn fields(browser: &mut Browser) -> Value {
    browser
        .value("[...document.querySelectorAll('.fields :is(input, textarea)')].map(it => it.value)")
}

/// Types each text into a field, and goes on with Enter.
fn fill(browser: &mut Browser, texts: &[&str]) {
    for text in texts {
        if !text.is_empty() {
            browser.type_text(text);
        }
        browser.press(&["Enter"]);
    }
}

#[test]
fn marks_given_in_the_report_reach_the_upload() {
    let dir = graded_class();
    let (browser, report) = (&mut Browser::start(), dir.path("marked/report.html"));
    browser.open(&report);
    marks_three_students(browser);
    marks_all_who_share_a_fault(browser);

    browser.new_tab();
    browser.open(&report);
    assert_eq!(browser.texts("#save"), ["Save · 4 students not saved"]);
    browser.press(&["s"]);
    assert!(
        browser.texts("#notice")[0].contains("Student 14, comments must be a number from 0 to 5")
    );
    browser.click("#notice a");
    browser.press(&["m", "4", "Escape"]);
    let saved = browser.download(|browser| browser.press(&["s"]));
    assert_eq!(browser.texts("#save"), ["Save marks"]);
    assert_eq!(
        saved,
        "\u{feff}Week 1;first draft\n\
         notes;id;comments (out of 5);remark;override;adjust\n\
         \"ask; again\";11,00;4,5;\"'=1+1; \"\"<b>\"\" é\";;-1\n\
         left the course;99;2;;;\n\
         ;15;;seen already;7;\n\
         ;12;3;\"Short.\nIt squares. (adjusted by +1.5)\";;2\n\
         ;13;2;It squares. (adjusted by +1.5);;1,5\n\
         ;14;4;;;\n"
    );
    dir.write("marked/marks.csv", &saved).run(&GRADE).exits(0);
    let upload = lms::rows(&dir.read("marked/moodle/worksheet.csv"));
    let grades: Vec<&str> = upload[1..].iter().map(|row| row[4].as_str()).collect();
    assert_eq!(grades, ["13.50", "10.00", "8.50", "9.00", "7.00"]);
    assert!(dir.read("marked/feedback/11.txt").contains("writes: =1+1; \"<b>\" é"));
    assert!(upload[3][9].contains("It squares."));

    a_later_change_to_the_file_is_kept(browser, &dir, &saved);
    assert_eq!(browser.complaints(), [] as [&Value; 0]);
}

fn marks_three_students(browser: &mut Browser) {
    browser.press(&["6", "j", "Enter", "m"]);
    assert_eq!(fields(browser), json!(["1.5", "", ""]));
    fill(browser, &["4,5", "-1"]);
    assert_eq!(browser.texts(".marking p"), ["10 from the cases; 13.5 of 15 with your marks"]);
    fill(browser, &["=1+1; \"<b>\" é"]);
    // In a field, a digit is a mark and not the number of a view.
    browser.press(&["3", "Enter"]);
    fill(browser, &["0.5", "Short.", "2", "", "", "45"]);
    assert_eq!(
        browser.texts("h1, .marking header .tag"),
        ["Student 14", "to correct", "not saved"]
    );
    browser.press(&["Escape"]);
}

fn marks_all_who_share_a_fault(browser: &mut Browser) {
    browser.press(&["3", "j", "Enter"]);
    assert_eq!(
        browser.texts("h1, .members a"),
        ["double: fails 1 of 2 cases", "Student 12", "Student 13"]
    );
    // A remark that is given twice counts once.
    for (remark, change) in [("A slip.", "-4"), ("It squares.", "1.5"), ("It squares.", "1.5")] {
        browser.press(&["m"]);
        browser.type_text(remark);
        browser.press(&["Tab"]);
        fill(browser, &[change]);
        browser.press(&["Escape"]);
    }
    browser.click(".given button");
    assert_eq!(browser.texts(".given span"), ["It squares. (adjusted by +1.5)"]);
}

/// The file's later value replaces a saved one, and is offered beside one that is not saved.
fn a_later_change_to_the_file_is_kept(browser: &mut Browser, dir: &TestDir, saved: &str) {
    browser.press(&["m", "1", "Escape"]);
    let edited = saved.replace(";13;2;", ";13;0;").replace(";14;4;", ";14;5;");
    dir.write("marked/marks.csv", &edited).run(&GRADE).exits(0);
    browser.new_tab();
    browser.open(&dir.path("marked/report.html"));
    browser.press(&["6"]);
    assert_eq!(browser.texts("tbody td:nth-child(3)"), ["4.5", "3", "0", "1", ""]);
    assert_eq!(browser.texts(".state .tag"), ["changed in the file too", "not saved"]);
    browser.click("tbody tr:nth-child(4) a");
    browser.click(".marking .bad button");
    assert_eq!(fields(browser), json!(["5", "", ""]));
    assert_eq!(browser.download(|browser| browser.click("#save")), edited);
}
