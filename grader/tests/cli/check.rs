//! `grader check`, as a student meets it.

use crate::support::{Desk, each, lost, sample_text};

#[test]
fn a_correct_file_named_for_its_entry_number_has_full_marks_and_no_findings() {
    let desk = Desk::new();
    desk.write("2019MCS0001.sml", sample_text("sml-correct-handout.sml"));
    let graded = desk.run(&["check", "2019MCS0001.sml", "--format", "json"]).exits(0).json();
    assert_eq!((&graded["id"], &graded["language"]), (&"2019MCS0001".into(), &"sml".into()));
    assert_eq!((&graded["status"], graded["score"].as_f64()), (&"graded".into(), Some(100.0)));
    assert_eq!(
        each(&graded["groups"], "name"),
        ["conversion", "karatsuba", "end_to_end", "factorial", "invalid_input", "algorithm"]
    );
    assert!(each(&graded["findings"], "code").is_empty());
}

#[test]
fn a_padding_fault_is_explained_and_spares_the_multiplier() {
    let desk = Desk::new();
    desk.write("a.ml", sample_text("ml-no-padding.ml"));
    assert_eq!(lost(&desk.check("a.ml", &[])), ["conversion", "end_to_end", "factorial"]);
    let run = desk.run(&["check", "a.ml"]).exits(1).says("needs padding to 9 digits");
    assert!(!run.stdout.contains('\u{1b}'), "a pipe gets no colour");
}
