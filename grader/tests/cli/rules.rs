//! Rules on how a function is written.

use serde_json::Value;

use crate::support::{TestDir, each};

fn week(rule: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write("week/assignment.yaml", format!(
        "format: 2\nlanguages: [ocaml, sml, python]\nfunctions: {{flip: {{args: [int list], returns: int list}}}}\nrules: [{rule}]\n\
         groups: [{{name: all, points: 10, function: flip, cases: [{{args: [[1, 2]], expect: [2, 1]}}]}}]"
    ));
    dir
}

/// Each source is right. It breaks the rule on the line given, or keeps it.
fn holds(rule: &str, sources: &[(&str, &str, Option<u64>)]) {
    let dir = week(rule);
    for (file, source, line) in sources {
        let graded = dir.hand_in(file, source);
        let lines = Vec::from_iter(
            graded["findings"]
                .as_array()
                .unwrap()
                .iter()
                .map(|one| (one["code"].as_str().unwrap(), one["line"].as_u64())),
        );
        assert_eq!(
            lines,
            Vec::from_iter(line.map(|line| ("rule_broken", Some(line)))),
            "{source}\n{graded:#}"
        );
        assert_eq!(
            graded["score"],
            Value::from(if line.is_some() { 5.0 } else { 10.0 }),
            "{source}"
        );
    }
}

const OCAML: &str =
    "let rec go acc = function [] -> acc | x :: xs -> go (x :: acc) xs\nlet flip xs = go [] xs\n";

#[test]
fn a_forbidden_name_is_followed_through_helpers_opens_and_aliases() {
    holds(
        "{forbid: [List.rev, reversed], costs: 50%}",
        &[
            ("a.ml", "let back xs = List.rev xs\nlet flip xs = back xs", Some(1)),
            ("a.ml", "open List\nlet flip xs = rev xs", Some(2)),
            ("a.ml", "module L = List\nlet flip xs = L.rev xs", Some(2)),
            (
                "a.ml",
                &format!("{OCAML}let () = assert (flip [1] = List.rev [1]) (* List.rev *)"),
                None,
            ),
            (
                "a.ml",
                "open List\nlet rec rev = function [] -> [] | x :: xs -> rev xs @ [x]\nlet flip xs = rev xs",
                None,
            ),
            ("a.sml", "fun flip xs = rev xs", Some(1)),
            ("a.sml", "fun rev [] = [] | rev (x :: xs) = rev xs @ [x]\nfun flip xs = rev xs", None),
            (
                "a.py",
                "def back(xs):\n  return list(reversed(xs))\ndef flip(xs): return back(xs)",
                Some(2),
            ),
            ("a.py", "def reversed(xs): return xs[::-1]\ndef flip(xs): return reversed(xs)", None),
        ],
    );
}

#[test]
fn loops_and_mutation() {
    holds(
        "{forbid: [loops, mutation], costs: 5}",
        &[
            (
                "a.ml",
                "let flip xs =\n  let r = ref [] in List.iter (fun x -> r := x :: !r) xs; !r",
                Some(2),
            ),
            ("a.ml", OCAML, None),
            ("a.py", "def flip(xs):\n  for _ in [1]:\n    return xs[::-1]", Some(2)),
            ("a.py", "def flip(xs): return xs[::-1]\nfor i in [1]: flip([i])", None),
        ],
    );
}

#[test]
fn recursion_and_tail_recursion() {
    holds(
        "{require: [tail_recursion], costs: 50%}",
        &[
            ("a.ml", OCAML, None),
            ("a.ml", "let rec flip = function [] -> [] | x :: xs -> flip xs @ [x]", Some(1)),
            (
                "a.sml",
                "fun flip xs = let fun go [] a = a | go (x :: r) a = go r (x :: a) in go xs [] end",
                None,
            ),
            ("a.sml", "fun flip [] = [] | flip (x :: xs) = flip xs @ [x]", Some(1)),
        ],
    );
    holds(
        "{require: [recursion], costs: 50%}",
        &[
            ("a.py", "def flip(xs): return xs and flip(xs[1:]) + xs[:1]", None),
            ("a.py", "def flip(xs): return xs[::-1]", Some(1)),
        ],
    );
}

#[test]
fn the_arguments_must_stay_as_they_were() {
    let dir = week("{forbid: [changing_arguments]}");
    assert_eq!(dir.hand_in("a.py", "def flip(xs): return xs[::-1]")["score"], 10.0);
    let graded = dir.hand_in("a.py", "def flip(xs):\n  xs.reverse()\n  return xs");
    assert_eq!(
        (each(&graded["findings"], "code"), graded["score"].as_f64()),
        (vec!["rule_broken"], Some(0.0))
    );
}
