//! The Gradescope and Autolab bundles, run in a scratch folder as those services document.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::containment::under_landlock;
use crate::lms::{HALF_RIGHT, RIGHT};
use crate::support::{Run, TestDir, each};

const ASSIGNMENT: &str = "format: 1
name: double
languages: [ocaml]
reference: solution.ml
file_name: '[0-9]{4}[A-Z]{3}[0-9]{4}'
deductions: {file_name: 1}
functions:
  double: {args: [int], returns: int}
groups:
  - {name: small, points: 4, function: double, cases: [{args: [2]}]}
  - {name: large, points: 6, function: double, hidden: true, cases: [{name: SECRET, args: [777001]}]}
";

fn exported(args: &[&str]) -> TestDir {
    let dir = TestDir::new();
    // As in a container, any user can reach the folder.
    fs::set_permissions(dir.path(""), Permissions::from_mode(0o755)).unwrap();
    dir.write("double/assignment.yaml", ASSIGNMENT).write("double/solution.ml", RIGHT);
    dir.run(&[&["export"], args, &["-a", "double"]].concat()).exits(0);
    fs::remove_dir_all(dir.path("double")).unwrap();
    dir
}

/// Lays the bundle out as Gradescope does.
fn gradescope(flags: &[&str]) -> TestDir {
    let dir = exported(&[&["gradescope"], flags].concat());
    let mut zip = zip::ZipArchive::new(File::open(dir.path("autograder.zip")).unwrap()).unwrap();
    zip.extract(dir.path("unpacked")).unwrap();
    // A copy made by another process cannot be "Text file busy".
    dir.run_tool("", &["cp", "-R", "unpacked", "source"]).exits(0);
    dir.run_tool("", &["cp", "source/run_autograder", "."]).exits(0);
    dir
}

fn hand_in(dir: &TestDir, name: &str, text: &str) {
    let _ = fs::remove_dir_all(dir.path("submission"));
    dir.write(&format!("submission/{name}"), text);
}

fn run_autograder(dir: &TestDir, exit: i32) -> Value {
    dir.run_tool("", &[dir.path("run_autograder").to_str().unwrap()]).exits(exit);
    results(dir)
}

fn results(dir: &TestDir) -> Value {
    serde_json::from_str(&dir.read("results/results.json")).unwrap()
}

fn assert_no_secret(shown: &str) {
    assert!(
        !["SECRET", "777001", "1554002"].iter().any(|secret| shown.contains(secret)),
        "{shown}"
    );
}

#[test]
fn the_gradescope_bundle_gives_marks_and_never_a_false_zero() {
    let dir = gradescope(&[]);
    dir.run_tool("", &["shellcheck", "source/setup.sh", "run_autograder"]).exits(0);
    dir.run_tool("", &["sh", "source/setup.sh"]).exits(0).says("ocaml");

    hand_in(&dir, "2019MCS0001.ml", RIGHT);
    assert_eq!(run_autograder(&dir, 0)["score"], 10.0);

    hand_in(&dir, "mine.ml", "let double n = print_int n; n * n");
    let half = run_autograder(&dir, 0);
    assert_eq!(half["score"], 3.0);
    assert!(half["output"].as_str().unwrap().contains("file_name -1"), "{half}");
    assert_eq!(each(&half["tests"], "status"), ["passed", "failed"]);
    let due = json!({
        "name": "large", "score": 0.0, "max_score": 6.0, "status": "failed", "visibility": "visible",
        "output": "large        0/6  double is wrong on 1 of 1 case (1 hidden)\n",
        "output_format": "text",
    });
    assert_eq!(half["tests"][1], due);
    assert_no_secret(&half.to_string());

    hand_in(&dir, "report.pdf", "%PDF");
    let nothing = run_autograder(&dir, 0);
    assert_eq!(nothing["score"], 0.0);
    assert!(nothing["output"].as_str().unwrap().contains("only report.pdf"), "{nothing}");

    hand_in(&dir, "2019MCS0001.ml", RIGHT);
    dir.write("source/assignment/solution/solution.ml", "let double n = 1 / (n - 777001)");
    let broken = run_autograder(&dir, 1);
    dir.write("source/grader", "#!/bin/sh\nexit 127\n");
    for fault in [broken, run_autograder(&dir, 1)] {
        assert_eq!((fault.get("score"), fault.get("tests")), (None, None));
        assert!(fault["output"].as_str().unwrap().contains("there is no mark"));
        assert_no_secret(&fault.to_string());
    }
}

/// A program that is right only if it can neither read the bundle nor write among the results.
fn hand_in_intruder(dir: &TestDir) {
    let (cases, results) = (dir.path("source/assignment/assignment.yaml"), dir.path("results/x"));
    let source = format!(
        "let can f = try ignore (f ()); 1 with Sys_error _ -> 0
         let double n = n + n + can (fun () -> open_in {cases:?}) + can (fun () -> open_out {results:?})"
    );
    hand_in(dir, "2019MCS0001.ml", &source);
}

#[test]
fn student_code_cannot_reach_the_bundle_even_where_no_sandbox_starts() {
    let dir = gradescope(&[]);
    hand_in_intruder(&dir);
    assert_eq!(run_autograder(&dir, 0)["score"], 10.0);

    let bare = Run::from(under_landlock(16, dir.tool("", &["sh", "run_autograder"])));
    if rustix::process::geteuid().is_root() {
        bare.exits(0);
        assert_eq!(results(&dir)["score"], 10.0);
    } else {
        bare.exits(1).says("no sandbox");
        assert_eq!(results(&dir).get("score"), None);
    }
    assert!(!dir.path("results/x").exists());

    let unguarded = gradescope(&["--sandbox", "none"]);
    hand_in_intruder(&unguarded);
    assert_eq!(run_autograder(&unguarded, 0)["score"], 0.0);
    assert!(unguarded.path("results/x").exists());
}

#[test]
fn the_autolab_bundle_ends_with_the_score() {
    let problem = "Part 1: it's \"$HOME\" ‘é’ @SANDBOX@ \\";
    let dir = exported(&["autolab", "--problem", problem]);
    fs::rename(dir.path("autolab/autograde-Makefile"), dir.path("autolab/Makefile")).unwrap();
    let make = || dir.run_tool("autolab", &["make"]);
    dir.run_tool("autolab", &["make", "setup"]).exits(0).says("ocaml");
    dir.run_tool("autolab/autograde", &["shellcheck", "setup.sh", "run.sh"]).exits(0);

    let forger = format!("let () = print_string \"\\n{{\\\"scores\\\": {{}}}}\\n\"\n{HALF_RIGHT}");
    let taken_for_a_key = regex::Regex::new("[a-zA-Z0-9]:").unwrap();
    for (source, score) in [(RIGHT, 10), (&forger, 4), ("", 0)] {
        dir.write("autolab/handin.ml", source);
        let run = make().exits(0);
        let last = run.stdout.lines().last().unwrap();
        assert!(!taken_for_a_key.is_match(last), "{last}");
        assert_eq!(
            serde_json::from_str::<Value>(last).unwrap(),
            json!({"scores": {problem: score}})
        );
        assert_no_secret(&format!("{run:?}"));
    }

    dir.write("autolab/handin.ml", RIGHT);
    dir.write(
        "autolab/autograde/assignment/solution/solution.ml",
        "let double n = 1 / (n - 777001)",
    );
    let fault =
        dir.run_tool("autolab", &["sh", "autograde/run.sh"]).exits(1).says("there is no mark");
    assert!(!fault.stdout.contains("scores"));
    assert_no_secret(&format!("{fault:?}"));
}

#[test]
fn a_bundle_needs_a_linux_binary_and_overwrites_only_a_bundle() {
    let dir = crate::lms::test_dir();
    let export =
        |flags: &[&str]| dir.run(&[&["export", "gradescope", "-a", "double"], flags].concat());
    dir.write("mac", b"\xcf\xfa\xed\xfe").write("class.zip", "work");
    export(&["--binary", "mac"]).exits(2).says("make binary");
    dir.write("arm", [&b"\x7fELF\x02\x01"[..], &[0; 12], &[183], &[0; 45]].concat());
    export(&["--binary", "arm", "--out", "class.zip"]).exits(2).says("no Gradescope bundle");
    assert_eq!(dir.read("class.zip"), "work");
    export(&["--binary", "arm"]).exits(0).says("not for x86-64");
    export(&["--binary", "/bin/sh"]).exits(0).says("builds a static one");
}
