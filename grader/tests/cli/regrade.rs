//! A regrade equals a fresh run, whatever a program remembers and whatever has been installed.

use std::collections::BTreeSet;
use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::support::{Run, TestDir};

fn assignment(language: &str, cases: &str) -> String {
    format!(
        "format: 1
name: week
languages: [{language}]
functions: {{echo: {{args: [int], returns: int}}}}
groups: [{{name: all, points: 12, function: echo, cases: [{cases}]}}]"
    )
}

/// Each should return its argument. They keep a sum, a count, a file, or the last argument, and
/// one ends its process from time to time.
const STATEFUL: [&str; 4] = [
    "def echo(x, seen=[]):\n  seen.append(x)\n  return x if sum(seen) % 3 else sum(seen)",
    "import os\nn = 0\ndef echo(x):\n  global n\n  n += 1\n  return os._exit(1) if n == 3 else x",
    "import os\ndef echo(x):\n  if x == 2: os._exit(1)\n  open('notes', 'a').write('x')\n  return x + os.path.getsize('notes') // 3",
    "last = 0\ndef echo(x):\n  global last\n  last, was = x, last\n  return max(x, was)",
];

/// The argument, whether it is hidden, and the seconds allowed, which decide the order of calls.
type Case = (u8, bool, u8);

/// Inserts, replaces, removes or moves a case, or hides or shows it.
fn edit(cases: &mut Vec<Case>, (kind, at, case): (u8, usize, Case)) {
    let at = at % cases.len();
    match kind {
        0 => cases[at] = case,
        1 if cases.len() > 1 => drop(cases.remove(at)),
        2 => cases[at..].rotate_left(1),
        3 => cases[at].1 ^= true,
        _ => cases.insert(at, case),
    }
}

fn regrades_equal_fresh_runs(sequences: u32) {
    let case = || (1..7u8, prop::bool::weighted(0.3), 2..4u8);
    let edits = prop::collection::vec((0..6u8, 0..8usize, case()), 3);
    let config = ProptestConfig {
        cases: sequences,
        rng_seed: RngSeed::Fixed(1),
        max_shrink_iters: 8,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let property = |(mut cases, edits): (Vec<Case>, Vec<_>)| {
        let dir = TestDir::new();
        for (at, source) in STATEFUL.iter().enumerate() {
            dir.write(&format!("class/{at}.py"), source);
        }
        let grade = |cases: &[Case], flags: &[&str]| {
            let written = cases.iter().map(|(x, hidden, time)| {
                format!("{{args: [{x}], expect: {x}, hidden: {hidden}, time: {time}s}}")
            });
            dir.write("a.yaml", assignment("python", &Vec::from_iter(written).join(", ")));
            dir.run(&[&["grade", "class", "-a", "a.yaml"], flags].concat()).exits(0);
        };
        grade(&cases, &[]);
        for one in edits {
            edit(&mut cases, one);
            grade(&cases, &[]);
            grade(&cases, &["--fresh", "--out", "fresh"]);
            prop_assert_eq!(dir.read("marked/results.json"), dir.read("fresh/results.json"));
        }
        Ok(())
    };
    let strategy = (prop::collection::vec(case(), 3..7), edits);
    TestRunner::new(config).run(&strategy, property).unwrap();
}

#[test]
fn after_random_edits_to_the_cases_a_regrade_equals_a_fresh_run() {
    regrades_equal_fresh_runs(2);
}

#[test]
#[ignore = "slow"]
fn after_many_random_edits_to_the_cases_a_regrade_equals_a_fresh_run() {
    regrades_equal_fresh_runs(40);
}

#[test]
fn a_hidden_input_does_not_reach_feedback_when_another_case_is_shown() {
    let dir = TestDir::new();
    dir.write("class/a.py", STATEFUL[3]);
    for hidden in [true, false] {
        let cases = format!(
            "{{args: [5], expect: 5}}, {{args: [31337], expect: 31337, hidden: true}}, \
             {{args: [2], expect: 2, hidden: {hidden}}}"
        );
        dir.write("a.yaml", assignment("python", &cases));
        dir.run(&["grade", "class", "-a", "a.yaml"]).exits(0);
        assert!(!dir.read("marked/results.json").contains("31337"));
    }
    assert!(dir.read("marked/feedback/a.txt").contains("after      echo(5)"));
}

/// Each program adds its arguments up, so its second answer is 1234 + 4321.
fn names_and_replays_the_earlier_call(programs: &[(&str, &str, &str)]) {
    for (language, file, source) in programs {
        let dir = TestDir::new();
        let cases =
            "{args: [0], expect: 0}, {args: [1234], expect: 1234}, {args: [4321], expect: 4321}";
        dir.write("a.yaml", assignment(language, cases)).write(file, source);
        let failure = &dir.check(file, &["-a", "a.yaml"])["groups"][0]["smallest_failing"];
        assert_eq!(failure["hint"]["code"], "keeps_state", "{failure:#}");
        assert!(matches!(&failure["earlier_calls"], Value::Array(calls) if calls.len() == 1));
        dir.replay(&failure["replay"]).says("5555");
    }
}

#[test]
fn a_failure_that_needs_an_earlier_call_replays_with_it() {
    names_and_replays_the_earlier_call(&[
        ("python", "a.py", "def echo(x, seen=[]):\n  seen.append(x)\n  return sum(seen)"),
        (
            "python",
            "a.py",
            "class A:\n  n = 0\n  def echo(self, x):\n    self.n += x\n    return self.n",
        ),
        ("ocaml", "a.ml", "let n = ref 0\nlet echo x = n := !n + x; !n"),
        ("sml", "a.sml", "val n = ref 0\nfun echo x = (n := !n + x; !n)"),
        ("javascript", "a.js", "let n = 0;\nfunction echo(x) { return n += x; }"),
    ]);
}

#[test]
#[ignore = "slow"]
fn a_failure_that_needs_an_earlier_call_replays_with_it_in_compiled_languages() {
    names_and_replays_the_earlier_call(&[
        ("cpp", "a.cpp", "int echo(int x) { static int n; return n += x; }"),
        ("java", "A.java", "class A { static int n; static int echo(int x) { return n += x; } }"),
        ("csharp", "a.cs", "class A { static int n; static int Echo(int x) { return n += x; } }"),
    ]);
}

#[test]
fn a_library_that_is_installed_or_changed_is_noticed() {
    let dir = TestDir::new();
    dir.write("a.yaml", assignment("python", "{args: [1], expect: 1}"));
    dir.write("class/a.py", "from course import same\ndef echo(x): return same(x)");
    dir.run_tool(".", &["python3", "-m", "venv", "--without-pip", "env"]).exits(0);
    let version = dir.path("env/lib").read_dir().unwrap().next().unwrap().unwrap().path();
    let path = format!("{}:{}", dir.path("env/bin").display(), std::env::var("PATH").unwrap());
    let grade = || {
        let mut command = dir.command(&["grade", "class", "-a", "a.yaml"]);
        Run::from(command.env("PATH", &path).output().unwrap()).exits(0)
    };
    grade();
    for (library, change) in [("same = abs", "from 0/12 to 12/12"), ("same = str", "to 0/12")] {
        fs::write(version.join("site-packages/course.py"), library).unwrap();
        grade().says(change);
    }
}

#[test]
fn another_build_of_the_grader_shares_no_answers() {
    let dir = TestDir::new();
    dir.write("a.yaml", assignment("python", "{args: [1], expect: 1}"));
    dir.write("class/a.py", "import time\ndef echo(x): return time.time_ns()");
    fs::create_dir(dir.path("bin")).unwrap();
    dir.run_tool(".", &["cp", env!("CARGO_BIN_EXE_grader"), "bin/grader"]).exits(0);
    let grade = || {
        let grader = dir.path("bin/grader");
        dir.run_tool(".", &[grader.to_str().unwrap(), "grade", "class", "-a", "a.yaml"]).exits(0);
        dir.read("marked/feedback/a.txt")
    };
    let first = grade();
    assert_eq!(grade(), first);
    dir.run_tool(".", &["touch", "bin/grader"]).exits(0);
    assert_ne!(grade(), first);
}

#[test]
fn carried_marks_are_kept_until_the_solution_changes() {
    let solution = |step: u8| {
        format!("def next(x: int) -> int: return x + {step}\ndef jump(x: int) -> int: return x + 2")
    };
    let dir = TestDir::new();
    dir.write("s.py", solution(1));
    let assignment = |points: u8| {
        let group = |name: &str| {
            let cases = [json!({"args": [1]}), json!({"args": [5]})];
            json!({"name": name, "points": points, "function": name, "cases": cases})
        };
        let function = json!({"args": ["int"], "returns": "int"});
        let functions = json!({"next": function, "jump": function});
        json!({"format": 2, "languages": ["python"], "reference": "s.py", "carry_forward": "100%",
               "functions": functions, "groups": [group("next"), group("jump")]})
        .to_string()
    };
    dir.write(
        "class/a.py",
        "def next(x):\n  y = x if x > 99 else x - 1\n  return y + 0 * x\ndef jump(x): return next(next(x))",
    );
    let grade = |points: u8| {
        dir.write("a.yaml", assignment(points));
        dir.run(&["grade", "class", "-a", "a.yaml", "--no-locate"]).exits(0);
        let results: Value = serde_json::from_str(&dir.read("marked/results.json")).unwrap();
        results["submissions"][0]["score"].as_f64().unwrap()
    };
    let programs = || {
        let files = dir.path("marked/.cache").read_dir().unwrap().map(Result::unwrap);
        let files = files.filter(|file| !file.file_name().to_string_lossy().contains('-'));
        BTreeSet::from_iter(files.map(|file| file.metadata().unwrap().modified().unwrap()))
    };
    assert_eq!(grade(1), 1.0);
    let kept = programs();
    assert_eq!(grade(3), 3.0);
    assert_eq!(programs(), kept);
    assert_eq!(dir.path("marked/.cache").read_dir().unwrap().count(), 3 + 2);

    dir.write("s.py", solution(2));
    assert_eq!(grade(3), 0.0);
}
