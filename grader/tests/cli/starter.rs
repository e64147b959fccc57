//! Starter code earns nothing until the student changes it.

use crate::support::{TestDir, each};

const ASSIGNMENT: &str = "format: 1
languages: [python, ocaml, javascript]
starter: [given.py, given.ml, given.js]
functions:
  odd: {args: [int], returns: bool}
  size: {args: [int], returns: int}
  twice: {args: [int], returns: int}
groups:
  - {name: odd, points: 2, function: odd, cases: [{args: [2], expect: false}, {args: [3], expect: true}]}
  - {name: size, points: 20, function: size, cases: [{args: [2], expect: 2}, {args: [-3], expect: 3}]}
  - {name: twice, points: 200, function: twice, cases: [{args: [2], expect: 4}]}";

/// In each, `odd` and `size` are stubs that pass half their cases, and `twice` is finished.
const PYTHON: &str = "def odd(n):\n    return False  # write this\ndef sign(n):\n    return 1\n\
    def size(n):\n    return n * sign(n)\ndef twice(n):\n    return 2 * n\n";
const OCAML: &str =
    "let odd n = false\nlet sign n = 1\nlet size n = n * sign n\nlet twice n = 2 * n";
const JAVASCRIPT: &str = "function odd(n) { return false; }\nfunction sign(n) { return 1; }\n\
    function size(n) { return n * sign(n); }\nfunction twice(n) { return 2 * n; }";

/// The mark, and how many findings say that starter code is untouched.
fn check(assignment: &str, file: &str, source: &str) -> (f64, usize) {
    let dir = TestDir::new();
    dir.write("given.py", PYTHON).write("given.ml", OCAML).write("given.js", JAVASCRIPT);
    let graded = dir.write("a.yaml", assignment).write(file, source).check(file, &["-a", "a.yaml"]);
    let codes = each(&graded["findings"], "code");
    (
        graded["score"].as_f64().unwrap(),
        codes.iter().filter(|&&code| code == "untouched_starter").count(),
    )
}

#[test]
fn an_untouched_starter_gets_nothing_whatever_its_comments_and_spacing() {
    let respaced = format!("# my name\r\n{}", PYTHON.replace("    ", "\t").replace(" * ", "*"));
    assert_eq!(check(ASSIGNMENT, "a.py", &respaced), (0.0, 1));
    assert_eq!(check(ASSIGNMENT, "a.ml", &format!("(* mine *) {OCAML}")), (0.0, 1));
}

#[test]
fn a_stub_that_is_left_earns_nothing_and_a_finished_function_keeps_its_marks() {
    for (file, source) in [
        ("a.py", format!("import math\n{}", PYTHON.replace("return 1", "return n // abs(n)"))),
        ("a.ml", OCAML.replace("= 1", "= compare n 0")),
        ("a.js", JAVASCRIPT.replace("return 1", "return Math.sign(n)")),
    ] {
        assert_eq!(check(ASSIGNMENT, file, &source), (220.0, 1), "{file}");
    }
    assert_eq!(check(ASSIGNMENT, "a.py", &PYTHON.replace("False", "n % 2 == 1")), (202.0, 1));
}

#[test]
fn a_wrong_attempt_of_the_students_own_keeps_what_it_earns() {
    let attempt = PYTHON.replace("False", "True").replace("return 1", "return -1");
    assert_eq!(check(ASSIGNMENT, "a.py", &attempt), (211.0, 0));
}

#[test]
fn a_solution_that_is_listed_as_starter_code_costs_nobody_marks() {
    let assignment = "format: 1\nlanguages: [python]\nstarter: [given.py]\nreference: given.py
functions: {twice: {args: [int], returns: int}}
groups: [{name: twice, points: 1, function: twice, cases: [{args: [2]}]}]";
    assert_eq!(check(assignment, "a.py", PYTHON), (1.0, 0));
}
