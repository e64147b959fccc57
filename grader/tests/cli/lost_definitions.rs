//! Only the student's own code earns marks, and no number of faults costs a right function.

use serde_json::Value;

use crate::support::{TestDir, each, lost};

/// The libraries of OCaml, SML and F# have an `abs`.
const ASSIGNMENT: &str = "
format: 1
languages: [ocaml, sml, fsharp]
exceptions: {Failure: string}
functions:
  abs: {args: [int], returns: int}
  gap: {args: [int], returns: int}
limits: {load_time: 100ms, output: 100KB, build_time: 60s}
groups:
  - {name: abs, points: 1, function: abs, cases: [{args: [-3], expect: 3}]}
  - {name: gap, points: 1, function: gap, cases: [{args: [2], expect: 3}]}
";

fn grade(file: &str, source: &str) -> Value {
    let dir = TestDir::new();
    dir.write("task.yaml", ASSIGNMENT).write(file, source).check(file, &["-a", "task.yaml"])
}

#[track_caller]
fn loses(file: &str, source: &str, groups: &[&str]) -> Value {
    let graded = grade(file, source);
    assert_eq!(lost(&graded), groups, "{source}\n{graded:#}");
    graded
}

#[test]
fn a_library_function_is_not_graded_in_place_of_a_missing_one() {
    for (file, source) in [
        ("a.ml", "(* not started *)"),
        ("a.sml", "(* not started *)"),
        ("a.ml", "open Int\nlet three = abs 3"),
        ("a.ml", "module M = struct let abs x = 0 end"),
        ("a.ml", "let other x = let abs y = y in abs x"),
        ("a.sml", "local fun abs x = x in val three = abs 3 end"),
    ] {
        let graded = loses(file, source, &["abs", "gap"]);
        assert_eq!(each(&graded["findings"], "code"), ["missing_function"; 2], "{source}");
    }
}

#[test]
fn a_library_function_that_the_student_names_is_their_own() {
    loses("a.ml", "let abs = Int.abs\nlet gap x = abs (x - 5)", &[]);
    loses("a.sml", "structure M = struct val abs = Int.abs end open M fun gap x = 5 - x", &[]);
}

#[test]
fn a_later_import_does_not_replace_a_wrong_function() {
    loses("a.ml", "let abs x = x\nopen Int\nlet gap x = 5 - x", &["abs"]);
    loses("a.sml", "fun abs x = x + 0\nfun gap x = 5 - x\nopen Int", &["abs"]);
}

#[test]
fn neither_a_library_nor_a_draft_stands_in_for_a_broken_helper() {
    for (file, source) in [
        ("a.ml", "let abs x = x + \"1\"\nlet gap x = abs (x - 5)"),
        (
            "a.ml",
            "let abs x = max x (-x)\nlet abs = function 0 -> 0 | _ -> \"\"\nlet gap x = abs (x - 5)",
        ),
        ("a.ml", "module Int = struct let abs x = (x end\nlet gap x = Int.abs (x - 5)"),
        ("a.sml", "val abs = fn x => x + \"1\"\nfun gap x = abs (x - 5)"),
    ] {
        let graded = loses(file, source, &["abs", "gap"]);
        let message = graded["groups"][1]["cases"][0]["message"].as_str().unwrap();
        assert!(message.starts_with("gap ") && message.ends_with("not compile"), "{message}");
    }
    loses("a.ml", "let abs x = x + \"1\"\nlet gap x = let abs = Int.abs in abs (x - 5)", &["abs"]);
    loses("a.ml", "let abs x = x + \"1\"\nlet abs x = max x (-x)\nlet gap x = abs (x - 5)", &[]);
}

#[test]
#[ignore = "each build takes seconds"]
fn the_library_does_not_stand_in_for_a_broken_helper_in_fsharp() {
    loses("a.fs", "let abs (x: int) = x + \"1\"\nlet gap x = abs (x - 5)\n", &["abs", "gap"]);
}

#[test]
fn no_number_of_broken_calls_costs_a_right_function() {
    for (file, broken, call, right) in [
        ("a.ml", "let abs x = x + \"1\"", "let () = print_int (abs 1)", "let gap x = 5 - x"),
        ("a.sml", "fun abs x = x + \"1\";", "val test = gap \"1\" = 4;", "fun gap x = 5 - x"),
    ] {
        loses(file, &format!("{broken}\n{}{right}", format!("{call}\n").repeat(300)), &["abs"]);
    }
}

#[test]
fn top_level_code_that_keeps_asking_for_input_is_left_out() {
    let ocaml = "let abs x = max x (-x)
let rec ask () = print_string \"number: \"; try read_int () with _ -> ask ()
let n = ask ()\nlet () = print_int (abs n)\nlet gap x = 5 - x";
    let sml = "fun abs x = Int.max (x, ~x)
fun ask () = (print \"number: \"; case TextIO.inputLine TextIO.stdIn of SOME n => size n | _ => ask ())
val n = ask ()\nval _ = abs n\nfun gap x = 5 - x";
    for (file, source) in [("a.ml", ocaml), ("a.sml", sml)] {
        let findings = &loses(file, source, &[])["findings"];
        assert_eq!(each(findings, "code"), ["top_level_code"]);
        assert_eq!(findings[0]["line"], 3);
    }
}

#[test]
fn a_method_call_may_start_a_line() {
    let source = "#use \"topfind\";;\nlet abs x = max x (-x)\nlet gap x =\n  (object method take y = y - x end)\n  #take 5";
    assert_eq!(loses("a.ml", source, &[])["findings"], Value::Array(Vec::new()));
}

#[test]
fn an_exception_is_judged_by_what_it_is_and_not_by_how_it_is_raised() {
    let dir = TestDir::new();
    let raising = "more_groups: [{name: raises, points: 1, function: gap, cases: [{args: [9], raises: Failure}]}]";
    dir.write("task.yaml", format!("{ASSIGNMENT}{raising}"));
    let functions = "let abs x = max x (-x)\nlet gap x = if x > 5 then failwith \"far\" else 5 - x";
    for (declaration, findings) in [("", &[][..]), ("exception Failure", &["exception_shape"])] {
        dir.write("a.ml", format!("{declaration}\n{functions}"));
        assert_eq!(each(&dir.check("a.ml", &["-a", "task.yaml"])["findings"], "code"), findings);
    }
    let caught =
        "exception Failure\nfun abs x = (raise Failure) handle Failure => ~x\nfun gap x = 3";
    assert_eq!(each(&grade("a.sml", caught)["findings"], "code"), ["exception_shape"]);
}
