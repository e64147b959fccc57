//! `grader check`, as a student meets it.

use crate::support::{TestDir, each, lost, sample_text};

#[test]
fn a_correct_file_named_for_its_entry_number_has_full_marks_and_no_findings() {
    let dir = TestDir::new();
    dir.write("2019MCS0001.sml", sample_text("sml-correct-handout.sml"));
    let graded = dir.run(&["check", "2019MCS0001.sml", "--format", "json"]).exits(0).json();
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
    let dir = TestDir::new();
    dir.write("a.ml", sample_text("ml-no-padding.ml"));
    assert_eq!(lost(&dir.check("a.ml", &[])), ["conversion"]);
    assert_eq!(
        lost(&dir.check("a.ml", &["-a", "karatsuba-1"])),
        ["conversion", "end_to_end", "factorial"]
    );
    let run = dir.run(&["check", "a.ml"]).exits(1).says("needs padding to 9 digits");
    assert!(!run.stdout.contains('\u{1b}'), "a pipe gets no colour");
}

#[test]
fn feedback_reads_as_the_manual_shows() {
    let dir = TestDir::new();
    dir.write("2019MCS0001.sml", sample_text("sml-lost-carry.sml"));
    insta::assert_snapshot!(dir.run(&["check", "2019MCS0001.sml"]).exits(1).stdout);
}

#[test]
fn padding_carry_and_shift_faults_shrink_to_at_most_four_limbs() {
    let dir = TestDir::new();
    // Only large cases, so that it is the shrinker that finds the small ones.
    dir.write(
        "large.yaml",
        "format: 1\nextends: karatsuba\ngroups:
  - {name: products, points: 1, function: product, cases: [generate: {args: [{limbs: 60..90}, {limbs: 60..90}], count: 3}]}",
    );
    for (language, digits) in [("ml", 9), ("sml", 4)] {
        for fault in ["no-padding", "lost-carry", "wrong-shift"] {
            let name = format!("{language}-{fault}.{language}");
            let graded = dir.write(&name, sample_text(&name)).check(&name, &["-a", "large.yaml"]);
            let args = graded["groups"][0]["smallest_failing"]["args"].as_array().unwrap();
            assert!(
                args.iter().all(|arg| arg.as_str().unwrap().len() <= 4 * digits),
                "{name}: {args:?}"
            );
        }
    }
}

#[test]
fn hangs_and_exceptions_shrink_too_and_the_other_cases_still_count() {
    let dir = TestDir::new();
    dir.write("total.sml", "fun total xs = foldl op+ 0 xs").write(
        "sums.yaml",
        "format: 1\nlanguages: [ocaml]\nreference: total.sml\nfunctions: {total: {args: [int list], returns: int}}
limits: {time: 50ms}
groups:
  - {name: hang, points: 1, function: total, cases: [args: [[1, 2, 7, 3]], args: [[1, 2]]]}
  - {name: raise, points: 1, function: total, cases: [args: [[5, 900, 3, 4, 2]], args: [[]]]}",
    );
    let source = "let rec total = function [] -> 0 | 7 :: _ as xs -> total xs | x :: xs -> assert (x < 100); x + total xs";
    let graded = dir.write("a.ml", source).check("a.ml", &["-a", "sums.yaml"]);
    let groups = &graded["groups"];
    assert_eq!(each(&groups[0]["cases"], "verdict"), ["timeout", "passed"]);
    assert_eq!(groups[0]["smallest_failing"]["args"][0], "[7]");
    assert_eq!(each(&groups[1]["cases"], "verdict"), ["exception", "passed"]);
    assert_eq!(groups[1]["smallest_failing"]["args"][0], "[100]");
}

#[test]
fn the_replay_shows_the_same_wrong_answer_in_the_students_toplevel() {
    for language in ["ml", "sml"] {
        let dir = TestDir::new();
        let file = format!("my work/it's.{language}");
        let graded = dir
            .write(&file, sample_text(&format!("{language}-no-padding.{language}")))
            .check(&file, &[]);
        let failure = &graded["groups"][3]["smallest_failing"];
        dir.replay(&failure["replay"]).says(failure["got_literal"].as_str().unwrap());
    }
}

#[test]
fn junit_has_a_failure_for_each_failed_case() {
    let dir = TestDir::new();
    dir.write("a.ml", sample_text("ml-school.ml"));
    let xml =
        dir.run(&["check", "a.ml", "--format", "junit"]).exits(1).says("grow as n^2.00").stdout;
    assert_eq!(xml.matches("<failure ").count(), 2, "the case, and the deduction: {xml}");
}

#[test]
fn a_file_may_be_named_for_any_alternative_of_the_pattern() {
    let dir = TestDir::new();
    dir.write(
        "a.yaml",
        "format: 1
languages: [python]
file_name: '[0-9]{4}|[0-9]{4}[A-Z]{2}'
deductions: {file_name: 1}
functions: {same: {args: [int], returns: int}}
groups: [{name: all, points: 5, function: same, cases: [{args: [1], expect: 1}]}]",
    );
    for (stem, score) in [("2019", 5.0), ("2019CS", 5.0), ("2019CSE", 4.0), ("x2019CS", 4.0)] {
        let file = format!("{stem}.py");
        let graded = dir.write(&file, "def same(x): return x\n").check(&file, &["-a", "a.yaml"]);
        assert_eq!(graded["score"], score, "{stem}");
        assert_eq!(graded["entry_number"] == stem, score == 5.0, "{stem}");
    }
}
