//! `new --from`, `strengthen` and `ref`: a solution is an assignment.

use crate::support::{TestDir, drafted, each, failures, lost, repository};

const OCAML: &str = r#"exception Empty_tree
exception Code of int
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type box = { width : int; label : string }
let rec least tree = match tree with Leaf -> raise Empty_tree | Node (Leaf, x, _) -> x | Node (l, _, _) -> least l
let widen ~by box = { box with width = box.width + by }
let first = function [] -> failwith "empty" | x :: _ -> x
let limit = 10
let show n = print_int n
let bump r = incr r; !r
let never (_ : int) : int = failwith "todo"
module Inner = struct let twice x = 2 * x end
"#;

const SML: &str = "exception Bad of string
datatype suit = Clubs | Hearts
type card = suit * int
fun value ((Clubs, n) : card) = n | value (_, n) = if n < 0 then raise Bad \"n\" else 1
fun year (date : {day : int, year : int}) = #year date
fun sign (x : real) = Real.compare (x, 0.0)
fun head (x :: _) = x";

const PYTHON: &str = r#"from dataclasses import dataclass
from enum import Enum
from typing import Callable, Optional

class NotFound(Exception):
    pass

class Colour(Enum):
    RED = 1
    BLUE = 2

@dataclass
class Leaf:
    pass

@dataclass
class Node:
    left: "Tree"
    item: int
    right: "Tree"

Tree = Leaf | Node

def size(tree: Tree) -> int:
    """Counts the nodes."""
    return 0 if isinstance(tree, Leaf) else size(tree.left) + 1 + size(tree.right)

def other(colour: Colour) -> Colour:
    return Colour.RED if colour is Colour.BLUE else Colour.BLUE

def find(wanted: Callable[[int], bool], items: list[int]) -> Optional[int]:
    if not items:
        raise NotFound()
    return next(filter(wanted, items), None)

def loose(x):
    return x
"#;

/// The solution gets full marks in these groups, and the starter builds and gets none.
fn check_draft(dir: &TestDir, extension: &str, groups: &[&str]) {
    let graded = dir.check(&format!("week/solution.{extension}"), &["-a", "week"]);
    assert_eq!(each(&graded["groups"], "name"), groups);
    assert!(lost(&graded).is_empty() && each(&graded["findings"], "code").is_empty(), "{graded:#}");
    let starter = dir.check(&format!("week/starter.{extension}"), &["-a", "week"]);
    assert_eq!(each(&starter["findings"], "code"), ["untouched_starter"], "{starter:#}");
    assert_eq!(starter["score"], 0.0);
}

#[test]
fn ocaml_with_what_was_left_out_and_why() {
    let dir = TestDir::new();
    dir.write("s.ml", OCAML)
        .run(&["new", "week", "--from", "s.ml"])
        .exits(0)
        .says("left out Code, as the exception carries more than text")
        .says("left out limit, as it is a value")
        .says("left out show, as it returns nothing")
        .says("left out bump, as the grader cannot make values of the type `ref`")
        .says("left out never, as");
    check_draft(&dir, "ml", &["least", "widen", "first", "twice"]);
    let swallowed = dir.hand_in(
        "a.ml",
        &OCAML.replace("raise Empty_tree", "0").replace("failwith \"empty\"", "0"),
    );
    assert_eq!(lost(&swallowed), ["least"], "only the solution's own exception is due");
    dir.run(&["ref", "-a", "week", "widen", "-2", "{width: 5, label: a}"])
        .exits(0)
        .says("{width: 3, label: a}");
    dir.run(&["ref", "-a", "week", "least", "Leaf"]).exits(0).says("raises Empty_tree");
    dir.run(&["ref", "-a", "week", "first", "[]"]).exits(2).says("Failure");
    dir.run(&["ref", "-a", "week", "first", "x"]).exits(2).says("is not of the type `int list`");
}

#[test]
fn sml_under_both_toolchains() {
    let dir = drafted("s.sml", SML);
    check_draft(&dir, "sml", &["value", "year", "sign", "head"]);
    dir.run(&[
        "new",
        "other",
        "--from",
        "s.sml",
        "--toolchain",
        "polyml",
        "--functions",
        "year,sign",
    ])
    .exits(0);
    let text = dir.read("other/assignment.yaml");
    assert!(
        text.contains("sign: {args: [float], returns: order}") && !text.contains("Bad"),
        "{text}"
    );
}

#[test]
fn annotated_python() {
    let dir = drafted("s.py", PYTHON);
    check_draft(&dir, "py", &["size", "other", "find"]);
    assert!(
        dir.read("week/assignment.yaml")
            .contains("Left out: loose, as `x` has no type annotation.")
    );
    let starter = dir.read("week/starter.py");
    assert!(starter.contains("Counts the nodes") && !starter.contains("isinstance"), "{starter}");
}

#[test]
#[ignore = "each sequence starts a process"]
fn a_module_or_a_class_with_state_gets_steps() {
    let module = "module Bag : sig type 'a t val empty : 'a t val add : 'a -> 'a t -> 'a t val size : 'a t -> int end = struct
        type 'a t = 'a list let empty = [] let add = List.cons let size = List.length end";
    check_draft(&drafted("s.ml", module), "ml", &["bag"]);
    let class = "class Counter:\n  def __init__(self, start: int):\n    self.n = start\n  def bump(self) -> None:\n    self.n += 1\n  def read(self) -> int:\n    return self.n\n";
    check_draft(&drafted("s.py", class), "py", &["counter"]);
}

#[test]
fn a_solution_that_cannot_be_used_is_refused_and_nothing_is_written() {
    let dir = TestDir::new();
    dir.write("broken.ml", "let f x = x +")
        .write("bare.py", "def f(x): return x")
        .write("a.js", "")
        .write("a.ml", "let f x = x");
    for (flags, said) in [
        (&["broken.ml"][..], "Syntax error"),
        (&["bare.py"], "f: `x` has no type annotation"),
        (&["a.js"], "give a solution in OCaml, SML or Python"),
        (&["a.ml", "--functions", "g"], "has no function `g`; it has f"),
        (&["absent.ml"], "cannot read absent.ml"),
    ] {
        dir.run(&[&["new", "week", "--from"], flags].concat()).exits(2).says(said);
    }
    assert!(!dir.path("week").exists());
}

#[test]
fn strengthen_adds_one_small_case_for_each_kind_of_fault() {
    let right = "def total(xs: list[int]) -> int:\n    return sum(xs)\n";
    let dir = drafted("s.py", right);
    dir.edit_week("- generate: {count: 60}", "- {args: [[1, 2]]} # mine\n\n# the end");
    dir.write("class/right.py", right).write("class/zero.py", "def total(xs): return 0");
    dir.write("class/twins.py", "def total(xs): return sum(set(xs))")
        .write("class/twins2.py", "def total(xs): return sum({*xs})");
    dir.write("class/sign.py", "def total(xs): return sum(x for x in xs if x > 0)");
    let before = dir.read("week/assignment.yaml");
    dir.run(&["strengthen", "class", "-a", "week", "--tries", "200", "--dry-run"])
        .exits(0)
        .says("show 3 of them to be wrong");
    assert_eq!(dir.read("week/assignment.yaml"), before);
    dir.run(&["strengthen", "class", "-a", "week", "--tries", "200"]).exits(0);
    let after = dir.read("week/assignment.yaml");
    let (added, kept): (Vec<&str>, Vec<&str>) =
        after.lines().partition(|line| line.contains("found by strengthen"));
    assert_eq!(kept.join("\n") + "\n", before);
    assert!(
        (1..=2).contains(&added.len()) && added.iter().all(|line| line.len() < 70),
        "{added:?}"
    );
    dir.run(&["grade", "class", "-a", "week", "--no-locate"]).exits(0).says("1 with full marks");
    dir.run(&["strengthen", "class", "-a", "week", "--tries", "200"])
        .exits(0)
        .says("show 0 of them");
    dir.run(&["strengthen", "class"]).exits(2).says("a built-in assignment cannot be changed");
}

#[test]
fn generators_reach_the_edges_and_keep_their_cases_when_another_is_added() {
    let dir = drafted(
        "s.ml",
        "let largest = function [] -> failwith \"empty\" | x :: xs -> List.fold_left max x xs\nlet has (x : int) xs = List.mem x xs",
    );
    let source = "let largest = List.fold_left max (-100000)\nlet has x = function [] -> false | y :: _ -> x = y";
    let before = dir.hand_in("a.ml", source);
    assert_eq!(lost(&before), ["largest", "has"]);
    dir.edit_week(
        "function: has\n    cases:\n",
        "function: has\n    cases:\n      - {generate: {count: 3}, weight: 0}\n",
    );
    assert_eq!(dir.hand_in("a.ml", source)["score"], before["score"]);
}

#[test]
fn checkers_accept_any_right_answer_and_never_guess() {
    let dir = drafted(
        "s.py",
        "def factor(n: int) -> int:\n    return next(d for d in range(2, n) if n % d == 0)\ndef evens(xs: list[int]) -> list[int]:\n    return [x for x in xs if x % 2 == 0]\n\
        def _x(): pass\ndef is_small(n): return 3 < n < 500 and n % 2 == 0\ndef divides(n, d): return n % d == 0 and 1 < d < n\n",
    );
    dir.edit_week("returns: int}", "returns: int, requires: is_small, check: divides}")
        .edit_week("returns: int list}", "returns: int list, compare: any_order}");
    let source =
        "def factor(n): return n // 2\ndef evens(xs): return [x for x in xs[::-1] if x % 2 == 0]";
    assert_eq!(dir.hand_in("a.py", source)["score"], 20.0);
    let wrong = dir.hand_in("a.py", &source.replace("n // 2", "n").replace("xs[::-1]", "set(xs)"));
    assert_eq!(lost(&wrong), ["factor", "evens"]);
    assert_eq!(
        failures(&wrong)[0]["call"],
        "factor(4)",
        "the smallest input that `requires` allows"
    );
    dir.write("a.py", source.replace("n // 2", "0"))
        .run(&["check", "a.py", "-a", "week"])
        .exits(3)
        .says("divides");
}

#[test]
fn the_example_assignments_verify() {
    for name in ["trees", "cards"] {
        let folder = repository().join("examples").join(name);
        let run = TestDir::new()
            .run(&["verify", "-a", folder.to_str().unwrap()])
            .exits(0)
            .says(" 0 failed");
        assert!(!run.stdout.contains("warning"), "{}", run.stdout);
    }
}
