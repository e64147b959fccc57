//! Errors carried forward, other shapes, hints, and the line at fault.

use crate::support::{TestDir, drafted, each, failures, group, submission};

#[test]
fn a_fault_in_one_function_is_not_charged_again_in_its_callers() {
    for (file, solution, broken, stub) in [
        (
            "s.ml",
            "let twice x = 2 * x\nlet more x = twice x + 1",
            "let twice x = abs (2 * x)\nlet more x = twice x + 1",
            "let twice x = abs (2 * x)\nlet more x = twice x",
        ),
        (
            "s.sml",
            "fun twice x = 2 * x\nfun more x = twice x + 1",
            "fun twice x = abs (2 * x)\nfun more x = twice x + 1",
            "fun twice x = abs (2 * x)\nfun more x = twice x",
        ),
        (
            "s.py",
            "def twice(x: int) -> int: return 2 * x\ndef more(x: int) -> int: return twice(x) + 1",
            "def twice(x): return abs(2 * x)\ndef more(x): return twice(x) + 1",
            "def twice(x): return abs(2 * x)\ndef more(x): return twice(x)",
        ),
    ] {
        let dir = drafted(file, solution);
        let graded = dir.hand_in(file, broken);
        assert_eq!(each(&graded["findings"], "code"), ["carried_forward"], "{graded:#}");
        assert_eq!(group(&graded, "more")["score"], 10.0);
        assert!(group(&graded, "twice")["score"].as_f64() < Some(10.0));
        assert_eq!(
            group(&dir.hand_in(file, stub), "more")["score"],
            0.0,
            "a caller's own fault still counts"
        );
        let off =
            dir.edit_week("format: 2", "format: 2\ncarry_forward: false").hand_in(file, broken);
        assert!(group(&off, "more")["score"].as_f64() < Some(10.0));
    }
}

#[test]
fn another_shape_costs_little_and_a_share_can_be_kept_for_all_cases() {
    let dir = drafted("s.ml", "let addUp a b = a + b");
    for source in ["let addUp (a, b) = a + b", "let addup a b = a + b"] {
        let graded = dir.hand_in("a.ml", source);
        assert_eq!(
            (each(&graded["findings"], "code"), graded["score"].as_f64()),
            (vec!["wrong_shape"], Some(9.8))
        );
    }
    let rare = "let addUp a b = if a = 0 && b = 0 then 1 else a + b";
    assert!(dir.hand_in("a.ml", rare)["score"].as_f64() > Some(9.5));
    let score =
        dir.edit_week("points: 10", "points: 10\n    for_all: 30%").hand_in("a.ml", rare)["score"]
            .as_f64()
            .unwrap();
    assert!((6.5..7.0).contains(&score), "{score}");
}

#[test]
fn each_hint_is_given_where_it_is_borne_out() {
    let dir =
        drafted("s.py", "def unique(xs: list[int]) -> list[int]:\n    return sorted(set(xs))");
    for (body, said) in [
        ("return sorted(set(xs), reverse=True)", "reverse"),
        ("return list(dict.fromkeys(xs))", "another order"),
        ("return sorted(set(xs))[1:]", "first"),
        ("return sorted(set(xs))[:-1]", "last"),
        ("return sorted(xs)", "uplicate"),
        ("print(sorted(set(xs)))", "prints"),
        ("sorted(set(xs))", "returns nothing"),
        ("return sorted(set(xs)) if len(xs) > 1 else xs[:0]", "one item"),
        ("return sorted(set(abs(x) for x in xs))", "negative"),
        ("\n  return sorted(set(xs + [xs[0]]))", "empty"),
    ] {
        let graded = dir.hand_in("a.py", &format!("def unique(xs): {body}"));
        let failure = failures(&graded)[0];
        assert!(
            failure["hint"]["message"].as_str().is_some_and(|hint| hint.contains(said)),
            "{body}: {failure:#}"
        );
        assert_eq!(failure["line"].as_u64(), body.contains("xs[0]").then_some(2));
    }
    dir.edit_week(
        "- generate",
        "- {name: twins, args: [[7, 7]], hint: think of twins}\n      - generate",
    );
    dir.write("a.py", "def unique(xs): return sorted(xs)")
        .run(&["check", "a.py", "-a", "week"])
        .exits(1)
        .says("think of twins")
        .says("unique([7, 7])");
}

#[test]
fn the_line_at_fault_is_named_and_the_edit_is_kept_from_students() {
    for (file, solution, wrong) in [
        (
            "s.ml",
            "let count xs = List.length (List.filter (fun x -> x > 0) xs)",
            "let rec count = function\n  | [] -> 0\n  | x :: xs when x >= 0 -> 1 + count xs\n  | _ :: xs -> count xs",
        ),
        (
            "s.sml",
            "fun count xs = length (List.filter (fn x => x > 0) xs)",
            "fun count [] = 0\n  | count (x :: xs) =\n    if x >= 0\n    then 1 + count xs else count xs",
        ),
        (
            "s.py",
            "def count(xs: list[int]) -> int: return sum(x > 0 for x in xs)",
            "def count(xs):\n  n = 0\n  for x in xs[1:]:\n    if x > 0:\n      n += 1\n  return n",
        ),
    ] {
        let dir = drafted(file, solution);
        let unsearched = dir.hand_in(&format!("class/{file}"), wrong);
        dir.run(&["grade", "class", "-a", "week"]).exits(0);
        let results: serde_json::Value =
            serde_json::from_str(&dir.read("marked/results.json")).unwrap();
        let graded = &results["submissions"][0];
        assert_eq!(graded["score"], unsearched["score"]);
        let finding = &graded["findings"][0];
        assert_eq!(
            (finding["code"].as_str(), finding["line"].as_u64()),
            (Some("fault_located"), Some(3)),
            "{graded:#}"
        );
        let added = finding["edit"]
            .as_str()
            .unwrap()
            .lines()
            .find_map(|line| line.strip_prefix("+ "))
            .unwrap()
            .trim();
        let feedback = dir.read("marked/feedback/s.txt");
        assert!(feedback.contains("fault_located") && !feedback.contains(added), "{feedback}");
        dir.run(&["check", &format!("class/{file}"), "-a", "week"]).exits(1).says("fault_located");
    }
}

#[test]
fn a_failed_match_is_named_with_its_line_and_its_cause() {
    let dir = drafted("s.ml", "let sign (n : int) = compare n 0");
    let graded = dir.hand_in("a.ml", "\nlet sign = function 0 -> 0");
    let failure = failures(&graded)[0];
    assert_eq!(
        (failure["got"].as_str(), failure["line"].as_u64()),
        (Some("raised Match_failure"), Some(2))
    );
    assert!(failure["hint"]["message"].as_str().unwrap().contains("no pattern"), "{failure}");
}

#[test]
fn a_function_that_also_raises_is_not_said_to_give_the_opposite_on_every_case() {
    let dir = drafted("s.py", "def even(n: int) -> bool: return n % 2 == 0");
    let hint = |body: &str| {
        let graded = dir.hand_in("a.py", &format!("def even(n): return {body}"));
        failures(&graded)[0]["hint"]["code"].clone()
    };
    assert_eq!(hint("n % 2 == 1"), "inverted");
    assert_ne!(hint("n % 2 == 1 if n >= 0 else unknown"), "inverted");
}

#[test]
fn a_chain_earns_nothing_when_none_of_its_functions_compiles() {
    let source = submission("karatsuba/2019MCS0001.ml");
    let broken = ["let karatsuba xs ys =", "let fromString text =", "| 0 :: lower ->"]
        .iter()
        .fold(source, |text, head| text.replace(head, &format!("{head} 1 + true;")));
    let dir = TestDir::new();
    let graded = dir.write("a.ml", broken).check("a.ml", &[]);
    assert_eq!(group(&graded, "conversion")["score"], 0.0);
    assert_eq!(group(&graded, "end_to_end")["score"], 0.0);
}
