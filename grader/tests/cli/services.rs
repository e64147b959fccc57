//! The Gradescope and Autolab bundles, run in a scratch folder as those services document.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::containment::under_landlock;
use crate::lms::{HALF_RIGHT, RIGHT};
use crate::support::{Desk, Run, each};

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

fn exported(args: &[&str]) -> Desk {
    let desk = Desk::new();
    // As in a container, any user can reach the folder.
    fs::set_permissions(desk.path(""), Permissions::from_mode(0o755)).unwrap();
    desk.write("double/assignment.yaml", ASSIGNMENT).write("double/solution.ml", RIGHT);
    desk.run(&[&["export"], args, &["-a", "double"]].concat()).exits(0);
    fs::remove_dir_all(desk.path("double")).unwrap();
    desk
}

/// Lays the bundle out as Gradescope does.
fn gradescope(flags: &[&str]) -> Desk {
    let desk = exported(&[&["gradescope"], flags].concat());
    let mut zip = zip::ZipArchive::new(File::open(desk.path("autograder.zip")).unwrap()).unwrap();
    zip.extract(desk.path("unpacked")).unwrap();
    // A copy made by another process cannot be "Text file busy".
    desk.run_tool("", &["cp", "-R", "unpacked", "source"]).exits(0);
    desk.run_tool("", &["cp", "source/run_autograder", "."]).exits(0);
    desk
}

fn hand_in(desk: &Desk, name: &str, text: &str) {
    let _ = fs::remove_dir_all(desk.path("submission"));
    desk.write(&format!("submission/{name}"), text);
}

fn run_autograder(desk: &Desk, exit: i32) -> Value {
    desk.run_tool("", &[desk.path("run_autograder").to_str().unwrap()]).exits(exit);
    results(desk)
}

fn results(desk: &Desk) -> Value {
    serde_json::from_str(&desk.read("results/results.json")).unwrap()
}

fn assert_no_secret(shown: &str) {
    assert!(
        !["SECRET", "777001", "1554002"].iter().any(|secret| shown.contains(secret)),
        "{shown}"
    );
}

#[test]
fn the_gradescope_bundle_gives_marks_and_never_a_false_zero() {
    let desk = gradescope(&[]);
    desk.run_tool("", &["shellcheck", "source/setup.sh", "run_autograder"]).exits(0);
    desk.run_tool("", &["sh", "source/setup.sh"]).exits(0).says("ocaml");

    hand_in(&desk, "2019MCS0001.ml", RIGHT);
    assert_eq!(run_autograder(&desk, 0)["score"], 10.0);

    hand_in(&desk, "mine.ml", "let double n = print_int n; n * n");
    let half = run_autograder(&desk, 0);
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

    hand_in(&desk, "report.pdf", "%PDF");
    let nothing = run_autograder(&desk, 0);
    assert_eq!(nothing["score"], 0.0);
    assert!(nothing["output"].as_str().unwrap().contains("only report.pdf"), "{nothing}");

    hand_in(&desk, "2019MCS0001.ml", RIGHT);
    desk.write("source/assignment/solution/solution.ml", "let double n = 1 / (n - 777001)");
    let broken = run_autograder(&desk, 1);
    desk.write("source/grader", "#!/bin/sh\nexit 127\n");
    for fault in [broken, run_autograder(&desk, 1)] {
        assert_eq!((fault.get("score"), fault.get("tests")), (None, None));
        assert!(fault["output"].as_str().unwrap().contains("there is no mark"));
        assert_no_secret(&fault.to_string());
    }
}

/// A program that is right only if it can neither read the bundle nor write among the results.
fn hand_in_prowler(desk: &Desk) {
    let (cases, results) = (desk.path("source/assignment/assignment.yaml"), desk.path("results/x"));
    let source = format!(
        "let can f = try ignore (f ()); 1 with Sys_error _ -> 0
         let double n = n + n + can (fun () -> open_in {cases:?}) + can (fun () -> open_out {results:?})"
    );
    hand_in(desk, "2019MCS0001.ml", &source);
}

#[test]
fn student_code_cannot_reach_the_bundle_even_where_no_sandbox_starts() {
    let desk = gradescope(&[]);
    hand_in_prowler(&desk);
    assert_eq!(run_autograder(&desk, 0)["score"], 10.0);

    let bare = Run::from(under_landlock(16, desk.tool("", &["sh", "run_autograder"])));
    if rustix::process::geteuid().is_root() {
        bare.exits(0);
        assert_eq!(results(&desk)["score"], 10.0);
    } else {
        bare.exits(1).says("no sandbox");
        assert_eq!(results(&desk).get("score"), None);
    }
    assert!(!desk.path("results/x").exists());

    let unguarded = gradescope(&["--sandbox", "none"]);
    hand_in_prowler(&unguarded);
    assert_eq!(run_autograder(&unguarded, 0)["score"], 0.0);
    assert!(unguarded.path("results/x").exists());
}

#[test]
fn the_autolab_bundle_ends_with_the_score() {
    let problem = "Part 1: it's \"$HOME\" ‘é’ @SANDBOX@ \\";
    let desk = exported(&["autolab", "--problem", problem]);
    fs::rename(desk.path("autolab/autograde-Makefile"), desk.path("autolab/Makefile")).unwrap();
    let make = || desk.run_tool("autolab", &["make"]);
    desk.run_tool("autolab", &["make", "setup"]).exits(0).says("ocaml");
    desk.run_tool("autolab/autograde", &["shellcheck", "setup.sh", "run.sh"]).exits(0);

    let forger = format!("let () = print_string \"\\n{{\\\"scores\\\": {{}}}}\\n\"\n{HALF_RIGHT}");
    let taken_for_a_key = regex::Regex::new("[a-zA-Z0-9]:").unwrap();
    for (source, score) in [(RIGHT, 10), (&forger, 4), ("", 0)] {
        desk.write("autolab/handin.ml", source);
        let run = make().exits(0);
        let last = run.stdout.lines().last().unwrap();
        assert!(!taken_for_a_key.is_match(last), "{last}");
        assert_eq!(
            serde_json::from_str::<Value>(last).unwrap(),
            json!({"scores": {problem: score}})
        );
        assert_no_secret(&format!("{run:?}"));
    }

    desk.write("autolab/handin.ml", RIGHT);
    desk.write(
        "autolab/autograde/assignment/solution/solution.ml",
        "let double n = 1 / (n - 777001)",
    );
    let fault =
        desk.run_tool("autolab", &["sh", "autograde/run.sh"]).exits(1).says("there is no mark");
    assert!(!fault.stdout.contains("scores"));
    assert_no_secret(&format!("{fault:?}"));
}

#[test]
fn a_bundle_needs_a_linux_binary_and_overwrites_only_a_bundle() {
    let desk = crate::lms::desk();
    let export =
        |flags: &[&str]| desk.run(&[&["export", "gradescope", "-a", "double"], flags].concat());
    desk.write("mac", b"\xcf\xfa\xed\xfe").write("class.zip", "work");
    export(&["--binary", "mac"]).exits(2).says("make binary");
    desk.write("arm", [&b"\x7fELF\x02\x01"[..], &[0; 12], &[183], &[0; 45]].concat());
    export(&["--binary", "arm", "--out", "class.zip"]).exits(2).says("no Gradescope bundle");
    assert_eq!(desk.read("class.zip"), "work");
    export(&["--binary", "arm"]).exits(0).says("not for x86-64");
    export(&["--binary", "/bin/sh"]).exits(0).says("builds a static one");
}
