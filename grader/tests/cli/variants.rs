//! The `digit-list` and `back-nat` assignments, and the languages that they bring: F# and ACL2.

use serde_json::Value;

use crate::support::{TestDir, each, group, lost, submission};

fn smallest<'a>(graded: &'a Value, name: &str) -> &'a Value {
    &group(graded, name)["smallest_failing"]
}

#[test]
fn shrinking_stays_within_each_precondition() {
    let dir = TestDir::new();
    // These are wrong everywhere, so only the preconditions hold the shrinker back.
    let source = "let subtract _ y = if List.for_all ((=) 0) y then failwith \"\" else [10]
        let multByOneDigit _ d = if d = 0 then failwith \"\" else [10]
        let splitTail _ n = if n < 3 then failwith \"\" else ([10], [10])";
    let assignment = "format: 1\nextends: digit-list\ngroups:
      - {name: subtract, points: 1, function: subtract, cases: [{args: [5678, 1234]}]}
      - {name: times, points: 1, function: multByOneDigit, cases: [{args: [5678, 9]}]}
      - {name: split, points: 1, function: splitTail, cases: [{args: [567891, 5]}]}";
    dir.write("wrong.ml", source).write("few.yaml", assignment);
    let graded = dir.check("wrong.ml", &["-a", "few.yaml"]);
    assert_eq!(smallest(&graded, "subtract")["call"], "subtract [1] [1]");
    assert_eq!(smallest(&graded, "times")["call"], "multByOneDigit [0] 1");
    assert_eq!(smallest(&graded, "split")["call"], "splitTail [1; 0; 0] 3");
}

#[test]
fn acl2_feedback_gives_the_line_and_says_that_proofs_were_not_checked() {
    let source = submission("back-nat/unbound-variable.lisp");
    let line = 1 + source.lines().position(|line| line.contains("(defun backnat-expt")).unwrap();
    let dir = TestDir::new();
    dir.write("mine.lisp", source.replace('\n', "\r\n"));
    dir.run(&["check", "mine.lisp", "-a", "back-nat", "--sandbox", "landlock"])
        .exits(1)
        .says(&format!("mine.lisp, line {line}, does not compile"))
        .says("variable symbol K")
        .says("karatsuba needs code that does not compile")
        .says("proofs were not checked")
        .says("55.5/100");
}

#[test]
fn an_acl2_function_that_is_missing_or_misshapen_costs_only_itself() {
    let source = "(defun len (x) (if (atom x) 0 (+ 1 (len (cdr x)))))
        (skip-proofs
          (defun nat-to-back-nat (n) (if (zp n) nil (cons (mod n 10) (nat-to-back-nat (floor n 10))))))
        (with-output :off (prove event)
          (defun back-nat-to-nat (x) (if (zp (len x)) 0 (+ (car x) (* 10 (back-nat-to-nat (cdr x)))))))
        (defun add-back-nat (x y carry) (list x y carry))
        (defun back-nat-sub (x y) (er hard 'back-nat-sub \"to do\"))
        (defun backnat-expt (x n) (cons x n))";
    let dir = TestDir::new();
    dir.write("draft.lisp", source);
    let graded = dir.check("draft.lisp", &["-a", "back-nat"]);
    assert_eq!(
        lost(&graded),
        ["add-back-nat", "back-nat-sub", "backnat-expt", "karatsuba", "laws"]
    );
    let messages = each(&graded["findings"], "message");
    assert_eq!(
        messages[..2],
        ["add-back-nat must take 2 arguments, not 3", "karatsuba is not defined"]
    );
    assert_eq!(smallest(&graded, "back-nat-sub")["verdict"], "exception");
    let got = smallest(&graded, "backnat-expt")["got"].as_str().unwrap();
    assert_eq!(got, "returned (NIL . 0), which is not of the type (listof integer)");
}

#[test]
fn fsharp_carries_every_type_and_survives_a_full_stack() {
    let assignment = "format: 1
languages: [fsharp]
exceptions: {Refused: string}
functions:
  find: {args: [string, (string * int) list], returns: (string * bool) option}
  depth: {args: [int], returns: int}
groups:
  - name: find
    points: 1
    function: find
    cases:
      - {args: [é, [[a, 1], [é, -2]]], expect: [é, true]}
      - {args: [b, []], expect: null}
      - {args: ['', []], raises: Refused}
  - {name: endless, points: 1, function: depth, cases: [{args: [-1], expect: 0}]}
  - {name: deep, points: 1, function: depth, cases: [{args: [20000], expect: 20000}]}
";
    let source = "#r \"nuget: Expecto\"
module Work =
    exception Refused of string
    let find key pairs =
        printf \"looking\"
        if key = \"\" then raise (Refused \"empty\")
        pairs |> List.tryFind (fst >> (=) key) |> Option.map (fun (k, v) -> k, v < 0)
    let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
";
    let dir = TestDir::new();
    dir.write("own.yaml", assignment).write("work.fsx", source);
    let flags = ["-a", "own.yaml", "--toolchain", "fable", "--sandbox", "landlock"];
    let graded = dir.check("work.fsx", &flags);
    assert_eq!(lost(&graded), ["endless"], "{graded:#}");
    let failure = smallest(&graded, "endless");
    assert_eq!(failure["verdict"], "memory_limit");
    assert_eq!(failure["replay"]["input"], "open Work;; depth (-1);;");
}

#[test]
fn doctor_installs_npm_packages_into_the_users_data_folder() {
    let dir = TestDir::new();
    let doctor = |flags: &[&str]| -> crate::support::Run {
        let mut command =
            dir.command(&[&["doctor", "-a", "digit-list", "--toolchain", "fable"], flags].concat());
        command.env("XDG_DATA_HOME", dir.path("data")).env("npm_config_prefer_offline", "true");
        command.output().unwrap().into()
    };
    doctor(&[]).exits(3).says("npm install --ignore-scripts");
    doctor(&["--install"]).exits(0).says("v4.6.0");
    assert!(dir.path("data/karatsuba-grader/npm/node_modules/.bin/fable").is_file());
}
