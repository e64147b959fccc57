//! Abstract types and sequences of steps.

use crate::support::{TestDir, failures};

const QUEUE: &str = "format: 2
languages: [ocaml, sml, python, javascript, java]
reference: solution.ml
types: {queue: abstract}
functions:
  empty: {args: [unit], returns: queue}
  push: {args: [queue, int], returns: queue}
  pop: {args: [queue], returns: queue}
  front: {args: [queue], returns: int option}
groups:
  - name: queue
    points: 5
    cases:
      - steps:
          - {call: empty, args: [null], as: a}
          - {call: push, args: [$a, 1], as: b}
          - {call: front, args: [$b], expect: 1}
      - generate: {steps: 1..12, count: 30}
";

const LISTS: &str = "let empty () = []\nlet push q x = q @ [x]\nlet pop = function [] -> [] | _ :: q -> q\nlet front = function [] -> None | x :: _ -> Some x";

/// Each source is right until `FAULT` stands for the wrong text. Then a pop of three items is wrong.
fn catches(sources: &[(&str, &str, &str, &str)]) {
    let dir = TestDir::new();
    dir.write("week/assignment.yaml", QUEUE).write("week/solution.ml", LISTS);
    for (file, source, right, wrong) in sources {
        let graded = dir.hand_in(file, &source.replace("FAULT", right));
        assert_eq!(graded["score"], 5.0, "{graded:#}");
        let graded = dir.hand_in(file, &source.replace("FAULT", wrong));
        let failure = failures(&graded)[0];
        assert_eq!(failure["steps"].as_array().unwrap().len(), 5, "{failure:#}");
        let printed = dir.replay(&failure["replay"]);
        assert!(!format!("{printed:?}").contains("rror"), "{printed:?}");
        let none = ["None", "NONE", "null", "empty"];
        // Python's prompt prints nothing for None, where the right answer is a number.
        let is_silent = *file == "a.py" && printed.stdout.is_empty();
        assert!(is_silent || none.iter().any(|word| printed.stdout.contains(word)), "{printed:?}");
    }
}

/// The fault needs `empty`, two of `push`, `pop` and `front`.
#[test]
fn a_fault_that_needs_five_operations_is_shrunk_to_five() {
    catches(&[("a.ml", &LISTS.replace("_ :: q -> q", "_ :: q -> FAULT"), "q", "[]")]);
}

#[test]
#[ignore = "each sequence starts a process"]
fn the_other_languages_and_their_classes() {
    catches(&[
        (
            "a.sml",
            "fun empty () = []\nfun push q x = q @ [x]\nfun pop [] = [] | pop (_ :: q) = FAULT\nfun front [] = NONE | front (x :: _) = SOME x",
            "q",
            "[]",
        ),
        (
            "a.py",
            "def empty(): return ()\ndef push(q, x): return q + (x,)\ndef pop(q): return FAULT\ndef front(q): return q[0] if q else None",
            "q[1:]",
            "()",
        ),
        (
            "a.js",
            "class Queue {\n  constructor(items = []) { this.items = items; }\n  push(x) { return new Queue([...this.items, x]); }\n  pop() { return new Queue(FAULT); }\n  front() { return this.items[0] ?? null; }\n}",
            "this.items.slice(1)",
            "[]",
        ),
        (
            "Queue.java",
            "import java.util.*;\npublic class Queue {\n  List<Integer> items = new ArrayList<>();\n  Queue push(int x) { Queue q = new Queue(); q.items.addAll(items); q.items.add(x); return q; }\n  Queue pop() { Queue q = new Queue(); q.items.addAll(items.stream().skip(FAULT).toList()); return q; }\n  Integer front() { return items.isEmpty() ? null : items.get(0); }\n}",
            "1",
            "99",
        ),
    ]);
}
