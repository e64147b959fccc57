//! What ACL2 and ACL2s files hold beyond plain definitions.

use serde_json::Value;

use crate::support::{TestDir, each, lost};

/// The grader supplies a `rev`, as ACL2s does.
const ASSIGNMENT: &str = "
format: 1
languages: [acl2]
functions:
  twice: {args: [int], returns: int}
  rev: {args: [int list], returns: int list}
groups:
  - {name: twice, points: 1, function: twice, cases: [{args: [2], expect: 4}]}
  - {name: rev, points: 1, function: rev, cases: [{args: [[1, 2]], expect: [2, 1]}]}
";

fn grade(dir: &TestDir, source: &str) -> Value {
    dir.write("task.yaml", ASSIGNMENT).write("a.lisp", source).check("a.lisp", &["-a", "task.yaml"])
}

#[test]
fn expanded_definitions_unknown_packages_and_state_cost_nothing() {
    let source = "
(defun pass-on (state) (declare (xargs :stobjs state)) state)
(PROGN (ENCAPSULATE NIL
         (DEFUN COMPLAIN (X) (CGEN::CW? (SHOW-CONTRACT-VIOLATIONS?) \"~x0\" X))
         (WITH-OUTPUT :OFF :ALL :ON (ERROR)
           (DEFUN-NO-TEST TWICE (X)
             (MBE :LOGIC (IF (INTEGERP X) (* 2 X) (ACL2S-INT-UNDEFINED 'TWICE (LIST X)))
                  :EXEC (* 2 X))))))
(make-event '(:or (definec rev (x :tl) :tl :hints ((\"Goal\" :use other::lemma)) (reverse x))
                  (value-triple :failed)))";
    let graded = grade(&TestDir::new(), source);
    assert_eq!((lost(&graded), each(&graded["findings"], "code")), (vec![], vec![]), "{graded:#}");
}

#[test]
fn a_bad_event_in_a_progn_costs_only_itself_and_the_library_earns_nothing() {
    let source =
        "(progn\n  (defun unused (x) (+ x y))\n  (defun twice (x) (* 2 (car (rev (list x))))))";
    let graded = grade(&TestDir::new(), source);
    assert_eq!(lost(&graded), ["rev"], "{graded:#}");
    assert_eq!(each(&graded["findings"], "code"), ["compile_error", "missing_function"]);
    assert_eq!(graded["findings"][0]["line"], 2);
}

#[test]
#[ignore = "each build takes a second"]
fn a_broken_definition_costs_those_that_use_it() {
    for (source, loses) in [
        ("(defun rev (x) y)\n(defun twice (x) (* 2 (car (rev (list x)))))", &["twice", "rev"][..]),
        ("(mutual-recursion\n (defun twice (x) (* 2 x))\n (defun rev (x) y))", &["rev"]),
        ("(progn\n  (defun rev (x) (reverse x)\n  (defun twice (x) (* 2 x)))", &["rev"]),
        ("(progn (defun rev (x) (other::flip x)) (defun twice (x) (* 2 x)))", &["rev"]),
    ] {
        let graded = grade(&TestDir::new(), source);
        assert_eq!(lost(&graded), loses, "{source}\n{graded:#}");
    }
}

#[test]
fn the_try_it_line_gives_the_same_wrong_answer() {
    let dir = TestDir::new();
    // ACL2 cannot prove that this ends.
    let graded = grade(&dir, "(defun twice (x) (if (= x 0) 4300 (+ 10 (twice (- x 1)))))");
    dir.replay(&graded["groups"][0]["smallest_failing"]["replay"]).says("4320");
}
