//! `grader export student`: a pack that works, and gives nothing away.

use std::fs;

use serde_json::Value;

use crate::support::{TestDir, each, lost, repository, sample_text};

const BASE: &str = "format: 1 # SECRET-comment
languages: [mine]
reference: SECRET-answers.ml
seed: 8675309
exceptions: {Negative: nothing}
functions:
  double: {args: [int], returns: int}
  wrap: {args: [string, int], returns: (string * int option) list}
  same: {args: [limbs], returns: limbs}
deductions: {wrap_without_double: 1}
groups: [{name: SECRET-replaced, points: 1, function: double, cases: [{args: [7770001]}]}]
";

const WEEK: &str = r#"format: 1
extends: ../base
groups:
  - name: doubling
    points: 6
    function: double
    cases:
      - {name: drawn, generate: {args: [{range: 100000000..900000000}], count: 3}}
      - {args: [-1]} # the next one is SECRET-7770002
      - {name: SECRET-name, args: &SECRET-anchor [7770003], expect: 15540006, hidden: true}
      - {generate: {args: [{range: 7770004..7770005}]}, hidden: true}
      - {function: wrap, uses: double, hidden: true, weight: 0}
  - name: texts
    points: 3
    function: wrap
    hidden: true
    cases:
      - {args: ["null", 0], hidden: false, weight: 0}
      - {args: ["a: \"é\" #\n[", 5], hidden: false, weight: 0}
      - {args: [SECRET-text, 1]}
  - name: numbers
    points: 1
    cases: [{function: same, args: [123456789012345678901234567890123456789012345]}]
  - {name: SECRET-group, points: 10, function: double, hidden: true, cases: [{args: *SECRET-anchor}]}
"#;

const RIGHT: &str = "exception Negative
let double n = if n < 0 then raise Negative else n + n
let wrap (s : string) n = [(s, if n = 0 then None else Some (double n))]
let same (x : int list) = x
";

/// An assignment with a parent, a solution and a language of its own.
fn course() -> TestDir {
    let dir = TestDir::new();
    dir.write("base/assignment.yaml", BASE).write("week/assignment.yaml", WEEK);
    dir.write("base/SECRET-answers.ml", format!("(* SECRET-solution *)\n{RIGHT}"));
    dir.write("base/SECRET-notes.txt", "SECRET-notes").write("right.ml", RIGHT);
    for file in fs::read_dir(repository().join("grader/languages/ocaml")).unwrap() {
        let file = file.unwrap();
        let name = file.file_name().into_string().unwrap();
        let comment = if name.ends_with(".yaml") { "# SECRET-profile\n" } else { "" };
        let text = fs::read_to_string(file.path()).unwrap() + comment;
        dir.write(&format!("base/languages/mine/{name}"), text);
    }
    dir
}

/// What a wrong `double` is told on the first generated case.
fn first_drawn(graded: &Value) -> &str {
    graded["groups"][0]["cases"][0]["message"].as_str().unwrap()
}

#[test]
fn a_pack_works_alone_and_holds_nothing_hidden() {
    let dir = course();
    dir.write("wrong.ml", RIGHT.replace("n + n", "n"));
    let real = dir.check("wrong.ml", &["-a", "week"]);
    let public = dir.check("wrong.ml", &["-a", "week", "--seed", "0"]);
    dir.run(&["export", "student", "-a", "week", "--out", "the pàck"])
        .exits(0)
        .says("10 of the 20 points are in groups that are not run here");
    for folder in ["base", "week"] {
        fs::remove_dir_all(dir.path(folder)).unwrap();
    }

    let pack = dir.tree("the pàck").into_iter();
    let all: String = pack
        .map(|(path, bytes)| format!("{}\n{}", path.display(), String::from_utf8(bytes).unwrap()))
        .collect();
    let numbers = first_drawn(&real).split(|c: char| !c.is_ascii_digit());
    let drawn: Vec<&str> = numbers.filter(|number| number.len() >= 9).collect();
    assert!(!drawn.is_empty());
    for secret in
        ["SECRET", "8675309", "777000", "15540006", "_without_", "n + n"].iter().chain(&drawn)
    {
        assert!(!all.contains(secret), "{secret} is in:\n{all}");
    }
    assert!(all.contains("expect: 123456789012345678901234567890123456789012345"), "{all}");

    let right = dir.check("right.ml", &["-a", "the pàck"]);
    assert_eq!((&right["score"], &right["max_score"]), (&10.0.into(), &10.0.into()), "{right}");
    assert!(each(&right["findings"], "message").concat().contains("10 of the 20 points"));
    assert_eq!(each(&right["groups"], "name"), ["doubling", "texts", "numbers"]);
    assert_eq!(
        each(&right["groups"][0]["cases"], "name"),
        ["drawn #1", "drawn #2", "drawn #3", "double"]
    );
    let wrong = dir.check("wrong.ml", &["-a", "the pàck"]);
    assert_eq!(lost(&wrong), ["doubling", "texts"]);
    assert_eq!(first_drawn(&wrong), first_drawn(&public));
    dir.write("silent.ml", RIGHT.replace("raise Negative", "0"));
    assert_eq!(dir.check("silent.ml", &["-a", "the pàck"])["groups"][0]["score"], 4.5);
}

#[test]
fn cases_in_limbs_are_written_out_for_each_base_and_keep_their_weight() {
    let dir = TestDir::new();
    let assignment = "format: 1
languages: [ocaml, sml]
limbs: {digits: {ocaml: 9, sml: 4}}
reference: solution.ml
starter: [start.ml, solution.ml]
functions: {same: {args: [limbs], returns: limbs}}
groups:
  - name: all
    points: 4
    function: same
    cases: [{args: [7]}, {generate: {args: [{limbs: 2, pattern: nines}]}}]";
    dir.write("a/assignment.yaml", assignment).write("a/start.ml", "let same _ = [7]");
    dir.write("a/solution.ml", "let same (x : int list) = x");
    dir.run(&["export", "student", "-a", "a"]).exits(0);
    let pack = dir.read("student/assignment.yaml");
    assert!(pack.contains("expect: 99999999}") && pack.contains("expect: 999999999999999999}"));
    assert_eq!(dir.tree("student/starter").len(), 1);
    dir.write("mine.ml", "let same _ = [3 + 4]");
    assert_eq!(dir.check("mine.ml", &["-a", "student"])["score"], 2.0);
}

#[test]
fn a_built_in_assignment_keeps_its_generators_and_its_shrinking() {
    let dir = TestDir::new();
    dir.run(&["export", "student"]).exits(0).says("anyone can guess");
    let sample = "ml-no-padding.ml";
    dir.write(sample, sample_text(sample));
    assert_eq!(dir.check(sample, &["-a", "student"]), dir.check(sample, &["--seed", "0"]));
}

#[test]
fn every_built_in_assignment_can_be_packed() {
    let dir = TestDir::new();
    for folder in fs::read_dir(repository().join("testcases")).unwrap() {
        let name = folder.unwrap().file_name().into_string().unwrap();
        dir.run(&["export", "student", "-a", &name]).exits(0);
        assert!(
            dir.read("student/assignment.yaml")
                .contains(&format!("name: {}\n", name.trim_end_matches("-1")))
        );
    }
}

#[test]
fn an_export_that_would_leak_or_overwrite_is_refused() {
    let dir = course();
    let export = |flags: &[&str]| dir.run(&[&["export", "student", "-a"], flags].concat()).exits(2);
    export(&["week", "--out", "week"]).says("did not make it");
    assert_eq!(dir.read("week/assignment.yaml"), WEEK);
    export(&["week", "--public-seed", "8675309"]).says("your own seed");
    dir.write(
        "base/assignment.yaml",
        BASE.replace("deductions", "#").replace("points", "hidden: true, points"),
    );
    export(&["base"]).says("every case of base is hidden");
    assert!(!dir.path("student").exists());
}
