//! `grader verify`: the samples' outcomes, and that the check itself can fail.

use std::fs;

use crate::support::{Run, TestDir, repository, samples};

fn verify(dir: &TestDir, flags: &[&str]) -> Run {
    let samples = samples("karatsuba");
    dir.run(&[&["verify", "--samples", samples.to_str().unwrap()], flags].concat())
}

fn assignment() -> String {
    fs::read_to_string(repository().join("testcases/karatsuba/assignment.yaml")).unwrap()
}

#[test]
fn every_karatsuba_sample_has_its_expected_outcome() {
    let count = fs::read_dir(samples("karatsuba")).unwrap().count();
    verify(&TestDir::new(), &[]).exits(0).says(&format!("{} passed, 0 failed", count + 1));
}

#[test]
fn without_the_lopsided_cases_their_fault_is_no_longer_caught() {
    let text = assignment();
    let mut lines = text.lines().peekable();
    let mut weakened = String::new();
    while let Some(line) = lines.next() {
        if line.contains("- name: lopsided") {
            while lines.next_if(|line| line.starts_with("        ")).is_some() {}
        } else {
            weakened += &format!("{line}\n");
        }
    }
    let dir = TestDir::new();
    dir.write("weak.yaml", weakened);
    let flags = ["-a", "weak.yaml", "--only", "lopsided"];
    verify(&dir, &flags).exits(1).says("no case in `karatsuba` catches its fault");
    verify(&dir, &[&flags[..], &["--format", "junit"]].concat()).exits(1).says("failures=\"2\"");
}

#[test]
fn a_wrong_expect_in_a_courses_own_copy_is_found() {
    let dir = TestDir::new();
    dir.write(
        "testcases/karatsuba/assignment.yaml",
        assignment().replace("expect: 408", "expect: 409"),
    );
    verify(&dir, &[]).exits(2).says("the reference gives `408`");
}

const DOUBLE: &str = "format: 1
languages: [ocaml]
reference: samples/right.ml
functions: {double: {args: [int], returns: int}}
groups: [{name: all, points: 1, function: double, cases: [CASES]}]
";

#[test]
fn mutants_that_survive_are_listed_until_a_case_or_a_reason_covers_them() {
    let dir = TestDir::new();
    dir.write("samples/right.ml", "let double x =\n  if x < 0 then 0 else x + x\n");
    dir.write("samples.yaml", "format: 1\nsamples: {right: {}}");
    dir.write("assignment.yaml", DOUBLE.replace("CASES", "{args: [2]}, {args: [-1]}"));
    let mutants = || dir.run(&["verify", "-a", ".", "--mutants"]);
    mutants().exits(1).says("2:26 + to * survives, in: if x < 0 then 0 else x + x");

    dir.write("assignment.yaml", DOUBLE.replace("CASES", "{args: [3]}, {args: [-1]}"));
    dir.write("samples.yaml", "format: 1\nsamples: {right: {equivalent: {'2:8 < to <=': 0 + 0 = 0, '2:10 0 to 1': likewise}}}");
    mutants().exits(0).says("7 mutants compile, 5 are caught, 2 survive");
}

#[test]
fn a_correct_sample_near_its_time_limit_gets_a_warning() {
    let dir = TestDir::new();
    let slow = "let double x = let stop = Sys.time () +. 0.4 in while Sys.time () < stop do () done; 2 * x";
    dir.write("samples/right.ml", slow).write("samples.yaml", "format: 1\nsamples: {right: {}}");
    dir.write("assignment.yaml", DOUBLE.replace("CASES", "{args: [2], time: 1s}"));
    dir.run(&["verify", "-a", "."]).exits(0).says("of its 1 s; a slower machine may fail it");
}
