//! An instructor's own assignment: `new`, the tutorial, and a language that does not ship.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{Run, TestDir, each, lost, repository};

/// The contents of a page's fenced blocks, each with its language.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(repository().join("docs").join(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced.map(|(language, contents)| (language.into(), contents.into())).collect()
}

/// Runs a script as a reader would paste it, with `grader` on the PATH.
fn paste(dir: &TestDir, script: &str) -> Run {
    let binary = Path::new(env!("CARGO_BIN_EXE_grader"));
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    Run::from(dir.tool(".", &["sh", "-ec", script]).env("PATH", path).output().unwrap()).exits(0)
}

#[test]
fn a_new_assignment_verifies_and_names_its_schema() {
    let dir = TestDir::new();
    dir.run(&["new", "week 2"]).exits(0).says("grader verify --assignment './week 2'");
    dir.run(&["verify", "-a", "week 2"]).exits(0).says("3 passed, 0 failed");
    let file = dir.read("week 2/assignment.yaml");
    let schema = file.lines().next().unwrap().strip_prefix("# yaml-language-server: $schema=");
    let schema: Value =
        serde_json::from_str(&dir.read(&format!("week 2/{}", schema.unwrap()))).unwrap();
    assert_eq!(schema, dir.run(&["schema"]).json());
}

#[test]
fn new_overwrites_nothing() {
    let dir = TestDir::new();
    dir.write("week2/solution.py", "mine").write("file", "mine");
    let before = dir.tree(".");
    dir.run(&["new", "week2"]).exits(2).says("week2/solution.py already exists");
    dir.run(&["new", "file/week2"]).exits(2).says("file already exists");
    assert_eq!(dir.tree("."), before);
}

#[test]
fn the_tutorial_works_as_written() {
    let dir = TestDir::new();
    let mut last = None;
    for (language, contents) in blocks("tutorial.md") {
        match language.as_str() {
            "sh" => last = Some(paste(&dir, &contents)),
            _ => drop(last.take().unwrap().says(&contents)),
        }
    }
    let results: Value = serde_json::from_str(&dir.read("marked/results.json")).unwrap();
    assert_eq!(each(&results["submissions"], "language"), ["python", "ocaml", "javascript"]);
    let scores: Vec<_> =
        (0..3).map(|at| results["submissions"][at]["score"].as_f64().unwrap()).collect();
    assert!(
        scores[0] == 20.0 && scores[1..].iter().all(|score| (10.0..20.0).contains(score)),
        "{scores:?}"
    );
}

#[test]
fn a_language_is_added_by_files_alone() {
    let dir = TestDir::new();
    dir.run(&["new", "week2"]).exits(0);
    dir.write("keeps.pl", "sub dedupe { $_[0] }\n").write("typo.pl", "\nsub dedupe { 1 +* 2 ) }\n");
    dir.run(&["check", "keeps.pl", "-a", "week2"]).says("the assignment takes");

    std::os::unix::fs::symlink(repository().join("examples"), dir.path("examples")).unwrap();
    let (_, steps) =
        blocks("languages.md").into_iter().find(|(language, _)| language == "sh").unwrap();
    paste(&dir, &steps).says("10/10");

    let graded = dir.check("keeps.pl", &["-a", "week2"]);
    assert_eq!(lost(&graded), ["basics", "random"]);
    let failure = &graded["groups"][0]["smallest_failing"];
    assert_eq!(failure["call"], "dedupe([1, 1, 2])");
    paste(&dir, failure["replay"]["command"].as_str().unwrap()).says("$VAR1 = [");
    dir.run(&["check", "typo.pl", "-a", "week2"])
        .exits(1)
        .says("typo.pl, line 2, does not compile");

    let with_pairs =
        dir.read("week2/assignment.yaml").replace("returns: int list", "returns: int * int");
    dir.write("week2/assignment.yaml", with_pairs);
    dir.run(&["verify", "-a", "week2"]).exits(2).says("Perl cannot carry the type `int * int`");
}

#[test]
fn the_shortest_assignment_files_work() {
    let dir = TestDir::new();
    dir.write(
        "products.yaml",
        "format: 1
extends: karatsuba
groups:
  - name: products
    points: 10
    function: karatsuba
    cases:
      - args: [123456789012345678901234567890123456789012345, 007]
      - args: [12, 34]
        expect: 408
",
    );
    dir.write("right.sml", crate::support::sample_text("sml-correct-handout.sml"));
    assert_eq!(dir.check("right.sml", &["-a", "products.yaml"])["score"], 10.0);

    // Here the students' files lie beside the assignment and its solution.
    dir.write(
        "lists.yaml",
        "format: 1
name: lists
languages: [ocaml, sml, python]
reference: solution.py
functions:
  dedupe: {args: [int list], returns: int list}
groups:
  - name: basics
    points: 5
    function: dedupe
    cases:
      - args: [[1, 1, 2]]
",
    );
    dir.write("solution.py", "def dedupe(items):\n    return list(dict.fromkeys(items))\n");
    for (file, source, score) in [
        ("a.ml", "let dedupe items = List.sort_uniq compare items", 5.0),
        (
            "b.sml",
            "fun dedupe [] = [] | dedupe (x :: rest) = x :: dedupe (List.filter (fn y => y <> x) rest)",
            5.0,
        ),
        ("c.py", "def dedupe(items):\n    return items\n", 0.0),
    ] {
        assert_eq!(dir.write(file, source).check(file, &["-a", "lists.yaml"])["score"], score);
    }
}
