//! One corpus of exercises, for every kind of type, in every language that has them all.

use std::fs;

use crate::support::{TestDir, each, failures, repository};

fn corpus(name: &str) -> String {
    fs::read_to_string(repository().join("grader/tests/cli/types").join(name)).unwrap()
}

/// Every answer holds 4710. Once the cases ask for 4711, each pasted call must still print it.
fn passes_and_replays(file: &str, flags: &[&str], replays: usize) {
    let dir = TestDir::new();
    let right = corpus("assignment.yaml");
    let wrong = right.lines().map(|line| match line.split_once("expect:") {
        Some((call, answer)) => format!("{call}expect:{}\n", answer.replace("4710", "4711")),
        None => format!("{line}\n"),
    });
    dir.write("right.yaml", &right)
        .write("wrong.yaml", String::from_iter(wrong))
        .write(file, corpus(file));
    let graded = dir.check(file, &[&["-a", "right.yaml"], flags].concat());
    assert_eq!(graded["score"], 9.0, "{graded:#}");
    assert!(each(&graded["findings"], "code").is_empty(), "{graded:#}");
    let graded = dir.check(file, &[&["-a", "wrong.yaml"], flags].concat());
    assert_eq!(failures(&graded).len(), 9, "{graded:#}");
    for failure in failures(&graded).into_iter().take(replays) {
        let printed = dir.replay(&failure["replay"]);
        let has_failed = ["Error", "error:", "Exception"]
            .iter()
            .any(|word| printed.stdout.contains(word) || printed.stderr.contains(word));
        assert!(
            printed.stdout.contains("4710") && !has_failed,
            "{} {printed:?}",
            failure["replay"]
        );
    }
}

#[test]
fn ocaml() {
    passes_and_replays("a.ml", &[], 9);
}

#[test]
fn sml() {
    passes_and_replays("a.sml", &[], 9);
    passes_and_replays("a.sml", &["--toolchain", "polyml"], 2);
}

#[test]
fn python() {
    passes_and_replays("a.py", &[], 9);
}

#[test]
fn javascript() {
    passes_and_replays("a.js", &[], 9);
}

#[test]
fn java() {
    passes_and_replays("A.java", &[], 0);
}

#[test]
#[ignore = "each line starts a Java shell, and F# takes seconds to build"]
fn javas_lines_and_fsharp() {
    passes_and_replays("A.java", &[], 9);
    passes_and_replays("a.fs", &[], 0);
}

const SIMPLE: &str = "format: 2
languages: [c, cpp, haskell, csharp]
functions:
  half: {args: [float], returns: float}
  next: {args: [char], returns: char}
  total: {args: [int list], returns: int}
groups:
  - name: all
    points: 4
    cases:
      - {function: half, args: [-3], expect: -1.5}
      - {function: next, args: [a], expect: b}
      - {function: total, args: [[]], expect: 0}
      - {function: total, args: [[4000, 711, -1]], expect: 1}
";

#[test]
fn the_other_languages_take_what_is_natural_there_and_refuse_the_rest() {
    let dir = TestDir::new();
    dir.write("a.yaml", SIMPLE);
    for (file, source) in [
        (
            "a.c",
            "double half(double x) { return x / 2; }\nchar next(char c) { return c + 1; }\nint total(const int *xs, int n) { return n ? *xs + total(xs + 1, n - 1) : 0; }",
        ),
        (
            "a.cpp",
            "#include <vector>\ndouble half(double x) { return x / 2; }\nchar next(char c) { return c + 1; }\nint total(std::vector<int> xs) { int s = 0; for (int x : xs) s += x; return s; }",
        ),
        (
            "a.hs",
            "half :: Double -> Double\nhalf x = x / 2\nnext :: Char -> Char\nnext = succ\ntotal :: [Int] -> Int\ntotal = sum",
        ),
        (
            "a.cs",
            "class A { static double Half(double x) { return x / 2; }\nstatic char Next(char c) { return ++c; }\nstatic int Total(int[] xs) { int s = 0; foreach (int x in xs) s += x; return s; } }",
        ),
    ] {
        let graded = dir.write(file, source).check(file, &["-a", "a.yaml"]);
        assert_eq!(graded["score"], 3.0, "{graded:#}");
        dir.replay(&failures(&graded)[0]["replay"]).says("4710");
    }
    dir.write("a.yaml", SIMPLE.replace("[char]", "[int -> int]"));
    dir.run(&["verify", "-a", "a.yaml"]).exits(2).says("a.yaml:5");
}
