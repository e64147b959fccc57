//! `grader verify`: edited samples, mutants, and that the check itself can fail.

use std::fs;

use crate::support::{Run, TestDir, each, repository, samples};

fn verify(dir: &TestDir, flags: &[&str]) -> Run {
    let samples = samples("karatsuba");
    dir.run(&[&["verify", "--samples", samples.to_str().unwrap()], flags].concat())
}

fn assignment() -> String {
    fs::read_to_string(repository().join("testcases/karatsuba-1/assignment.yaml")).unwrap()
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
    let equivalent = "equivalent: {'2:8 < to <=': 0 + 0 = 0, '2:10 0 to 1': likewise}";
    let samples = format!("{{right: {{}}, copy: {{from: right, {equivalent}}}}}");
    dir.write("samples.yaml", format!("format: 1\nsamples: {samples}"));
    mutants().exits(0).says("copy: 7 mutants compile, 5 are caught, 2 survive");
}

#[test]
fn a_correct_sample_near_its_time_limit_gets_a_warning() {
    let dir = TestDir::new();
    let slow = "let double x = let stop = Sys.time () +. 0.4 in while Sys.time () < stop do () done; 2 * x";
    dir.write("samples/right.ml", slow).write("samples.yaml", "format: 1\nsamples: {right: {}}");
    dir.write("assignment.yaml", DOUBLE.replace("CASES", "{args: [2], time: 1s}"));
    dir.run(&["verify", "-a", "."]).exits(0).says("of its 1 s; a slower machine may fail it");
}

const RIGHT: &str = "let twice x = x + x\nlet double x =\n  (* by adding *)\n  twice x\n";

/// A folder with the sample `right`, and these entries from line 4 of samples.yaml on.
fn with_entries(entries: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write("assignment.yaml", DOUBLE.replace("CASES", "{args: [3]}"))
        .write("samples/right.ml", RIGHT)
        .write("samples.yaml", format!("format: 1\nsamples:\n  right: {{}}\n{entries}"));
    dir
}

#[test]
fn edited_samples_are_graded_and_can_be_written_out() {
    let dir = with_entries(
        "  squares: {from: right, edits: [{replace: x + x, with: x * x}], loses: [all]}
  mended:
    from: squares
    edits: [{replace: (* by, through: twice, with: twice}, {replace: x * x, with: 2 * x}]
  elsewhere: {from: more/other.ml, edits: [{replace: 3, with: 2}]}
  emptied: {from: more/other.ml, edits: [{replace: let, through: x * 3, with: ''}], status: no_submission}",
    );
    dir.write("more/other.ml", "let double x = x * 3\r\n");
    let checks = &dir.run(&["verify", "-a", ".", "--format", "json"]).exits(0).json()["checks"];
    assert_eq!(each(checks, "name")[1..], ["elsewhere", "emptied", "mended", "right", "squares"]);
    assert_eq!(checks[5]["graded"]["sources"][0]["name"], "squares.ml");
    assert_eq!(checks[5]["graded"]["groups"][0]["smallest_failing"]["got"], "1");

    let write =
        ["verify", "-a", ".", "--only", "mended", "--only", "right", "--write-edited", "out"];
    assert_eq!(dir.run(&write).exits(0).stdout, "out/mended.ml\n");
    assert_eq!(dir.read("out/mended.ml"), "let twice x = 2 * x\nlet double x =\n  twice x\n");
    dir.run(&write).exits(2).says("out is in the way");
    dir.run(&["verify", "-a", ".", "--only", "right", "--write-edited", "none"])
        .exits(2)
        .says("no sample with `from`");
}

#[test]
fn an_edit_finds_its_text_in_any_file_of_a_folder() {
    let dir = TestDir::new();
    dir.write("designs/whole/top.v", "module karatsuba_mul; endmodule")
        .write("designs/whole/parts/add.v", "module add; endmodule")
        .write(
            "designs.yaml",
            "format: 1\nsamples: {whole: {}, renamed: {from: whole, edits: [{replace: add, with: sum}]}}",
        );
    dir.run(&["verify", "-a", "verilog", "--samples", "designs", "--write-edited", "out"]).exits(0);
    assert_eq!(dir.read("out/renamed/top.v"), dir.read("designs/whole/top.v"));
    assert_eq!(dir.read("out/renamed/parts/add.v"), "module sum; endmodule");
}

#[test]
fn a_slip_in_an_edited_sample_is_an_error_with_its_line_and_its_cure() {
    let edit = |edit: &str| format!("  a:\n    from: right\n    edits:\n      - {edit}");
    let alone = |entry: &str| format!("  {entry}");
    for (entries, error) in [
        (edit("{replace: x - x, with: x}"), "7: `x - x` is not in `right`; copy the text exactly"),
        (
            edit("{replace: twice, with: x}"),
            "7: `twice` stands more than once in `right`, at right.ml:1 and right.ml:4; add",
        ),
        (
            edit("{replace: adding, with: aaa}\n      - {replace: aa, with: b}"),
            "8: `aa` stands more than once",
        ),
        (edit("{replace: adding, through: let, with: x}"), "7: `let` does not follow `adding`"),
        (edit("{replace: '', with: x}"), "7: `replace` is empty; to insert"),
        (edit("{replace: adding, with: adding}"), "7: this edit changes nothing"),
        (edit("{replace: adding}"), "7: samples.a.edits[0]: missing field `with`"),
        (alone("a: {from: rihgt}"), "4: there is no sample `rihgt` and no file"),
        (alone("a: {from: b}\n  b: {from: a}"), "4: `from` leads from `a` back to itself"),
        (alone("a: {edits: [{replace: x, with: y}]}"), "4: `a` has `edits`; add `from`"),
        (alone("../a: {from: right}"), "4: `../a` cannot be a file's name"),
    ] {
        let run = with_entries(&entries).run(&["verify", "-a", "."]);
        run.exits(2).says(&format!("samples.yaml:{error}"));
    }
    let dir = with_entries("  a: {from: right}");
    dir.write("samples/a.ml", "").run(&["verify", "-a", "."]).exits(2).says("also has `from`");
    let dir = with_entries("  a: {}\n  b: {from: a}");
    dir.write("samples/a.ml", "").run(&["verify", "-a", "."]).exits(2).says("no code to edit");
}

#[test]
fn this_folders_assignment_is_named_and_unchecked_answers_are_not_ok() {
    let dir = TestDir::new();
    let without_reference = DOUBLE.replace("reference", "# reference");
    let cases = "{args: [2], expect: 4}, {args: [3], expect: 6}";
    dir.write("assignment.yaml", without_reference.replace("CASES", cases));
    let run = dir.run(&["verify"]).exits(0).says(", from assignment.yaml");
    assert!(!run.says("skipped  the answers of 2 cases were not checked").stdout.contains("\nok "));
    dir.run(&["verify", "--format", "junit"]).exits(0).says("<skipped");
    dir.write("samples/right.ml", RIGHT).write("samples.yaml", "format: 1\nsamples: {right: {}}");
    dir.run(&["verify"]).exits(0).says("the sample `right` gives them too");
    dir.run(&["check", "absent.ml"]).says("for this folder's, add `--assignment .`");
}

#[test]
fn a_constant_answer_with_over_half_the_marks_gets_a_warning() {
    let dir = with_entries("");
    let warnings = |cases: &str| {
        dir.write("assignment.yaml", DOUBLE.replace("CASES", cases));
        dir.run(&["verify", "--format", "json"]).exits(0).json()["checks"][0]["warnings"]
            .to_string()
    };
    assert_eq!(warnings("{args: [1]}, {args: [2]}"), "[]");
    assert!(
        warnings("{args: [1]}, {args: [2], weight: 3}").contains("answering 4 earns 0.75 of the 1")
    );
}

#[test]
fn a_reference_that_keeps_state_gets_a_warning() {
    let dir = TestDir::new();
    dir.write("sum.py", "def double(x, seen=[]):\n  seen.append(x)\n  return sum(seen)");
    let assignment = DOUBLE.replace("samples/right.ml", "sum.py");
    dir.write("assignment.yaml", assignment.replace("CASES", "{args: [1]}, {args: [2]}"));
    dir.run(&["verify"]).exits(0).says("the reference keeps state between calls");
}

#[test]
fn outcomes_are_checked_even_with_no_folder_of_samples() {
    let dir = TestDir::new();
    dir.write("solution.py", "def double(n: int) -> int:\n    return 2 * n\n");
    dir.write(
        "assignment.yaml",
        "format: 2\nname: week\nlanguages: [python]\nfunctions: {double: {args: [int], returns: int}}\n\
         groups: [{name: all, points: 1, function: double, cases: [{args: [3], expect: 6}]}]\n",
    );
    for (entry, code, text) in [
        ("{from: solution.py}", 0, "0 failed"),
        ("{from: solution.py, edits: [{replace: '2', with: '3'}]}", 1, "1 failed"),
        ("{}", 2, "there is no sample `one`"),
    ] {
        dir.write("samples.yaml", format!("format: 1\nsamples:\n  one: {entry}\n"));
        dir.run(&["verify"]).exits(code).says(text);
        dir.write("week.2.yaml", dir.read("samples.yaml"));
        dir.run(&["verify", "--samples", "week.2"]).exits(code).says(text);
    }
}
