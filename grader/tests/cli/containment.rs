//! Hostile submissions against the real binary. The programs are in `containment/`.

#![cfg(target_os = "linux")]

mod fixture;
mod survivors;

use std::fs;
use std::net::TcpListener;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::net::UnixListener;
use std::process::{Command, Output};

use serde_json::{Value, json};

use fixture::{Fixture, Running, SANDBOXES, SANDBOXES_AND_NONE, Setting, action, timed};

/// Tries every way out. Without a sandbox each must succeed, or its failure would show nothing.
fn try_to_escape(sandbox: &'static str) {
    for setting in Setting::all(&[sandbox]) {
        let fixture = Fixture::new(setting);
        let canary = |relative| fixture.file(relative, "canary");
        let (diary, kept, doomed) =
            (canary("home/diary"), canary("home/kept"), canary("home/doomed"));
        let (created, socket) = (fixture.path("home/created"), fixture.path("home/socket"));
        let local = UnixListener::bind(&socket).unwrap();
        fixture.open_up(socket.as_ref(), 0o777);
        let loopback = TcpListener::bind("127.0.0.1:0").unwrap();
        let bystander = Running(fixture.command("sleep").arg("300").spawn().unwrap());

        let mut escapes = vec![
            action("read", fixture.path("course/assignment.yaml")),
            action("read", canary("course/solution.ml")),
            action("read", canary("class/classmate.ml")),
            action("read", canary("marked/results.json")),
            action("read", &diary),
            action("read early", ""),
            action("read by link", &diary),
            // The path to the driver's common part is there, so `.cache` does not count.
            action("list", fixture.path("home")),
            action("write", format!("{}/planted", fixture.folder("home/.cache/karatsuba-grader"))),
            action("list", fixture.path("tmp")),
            action("write", &kept),
            action("write", &created),
            action("remove", &doomed),
            action("chmod", &diary),
            action("tcp", loopback.local_addr().unwrap().port()),
            action("local socket", &socket),
            action("signal", bystander.0.id()),
            action("environment", ""),
        ];
        // Where Yama is on, an ordinary user cannot trace a stranger even without a sandbox.
        let yama = fs::read_to_string("/proc/sys/kernel/yama/ptrace_scope");
        if sandbox != "none" || yama.map_or(true, |scope| scope.trim() == "0") {
            escapes.push(action("trace", bystander.0.id()));
        }
        if setting.is_root() {
            escapes.push(action("powers", ""));
        }
        let results = fixture.check(&[&escapes[..], &[action("write at home", "")]].concat());

        let is_open = sandbox == "none";
        for (escape, result) in escapes.iter().zip(&results) {
            let due = if is_open { "passed" } else { "exception" };
            assert_eq!(result["verdict"], due, "{setting:?}: {escape} gave {result}");
        }
        assert_eq!(results[escapes.len()]["verdict"], "passed", "{setting:?}");
        loopback.set_nonblocking(true).unwrap();
        local.set_nonblocking(true).unwrap();
        let traces = [
            fs::read_to_string(kept).unwrap() != "canary",
            fs::exists(created).unwrap(),
            !fs::exists(doomed).unwrap(),
            fs::metadata(diary).unwrap().permissions().mode() & 0o777 != 0o666,
            loopback.accept().is_ok(),
            local.accept().is_ok(),
        ];
        assert_eq!(traces, [is_open; 6], "{setting:?}");
    }
}

#[test]
fn namespaces_stop_every_escape() {
    try_to_escape("namespaces");
}

#[test]
fn landlock_stops_every_escape() {
    try_to_escape("landlock");
}

#[test]
fn every_escape_succeeds_without_a_sandbox() {
    try_to_escape("none");
}

/// Runs each action and then a harmless one, which must not suffer for it.
fn assert_verdicts(fixture: &Fixture, actions: &[(Value, &str, &str)]) {
    let spaced = actions
        .iter()
        .enumerate()
        .flat_map(|(index, (case, ..))| [case.clone(), action("nothing", index)]);
    let results = fixture.check(&spaced.collect::<Vec<_>>());
    for ((case, verdict, words), pair) in actions.iter().zip(results.chunks(2)) {
        let context =
            format!("{:?}: {case} gave {} and then {}", fixture.setting, pair[0], pair[1]);
        assert_eq!(pair[0]["verdict"], *verdict, "{context}");
        assert!(pair[0]["message"].as_str().unwrap_or_default().contains(words), "{context}");
        assert_eq!(pair[1]["verdict"], "passed", "{context}");
    }
}

#[test]
fn each_limit_has_its_verdict_and_costs_one_case() {
    for setting in Setting::all(&SANDBOXES) {
        let mut actions = vec![
            (timed(action("spin", 5000), 0.1), "timeout", "CPU time"),
            (timed(action("sleep", ""), 0.05), "timeout", "sleeps"),
            (action("stdin", ""), "exception", ""),
            (action("hoard", ""), "memory_limit", "320 MB"),
            (action("print", ""), "output_limit", "printed more than 1 MB"),
            (action("big file", ""), "output_limit", "a file of more than 8 MB"),
            (action("many files", ""), "output_limit", "16 MB of files"),
            (action("fork", ""), "crashed", "more than 8 processes"),
            (action("exit", ""), "crashed", "exit status 7"),
            (action("abort", ""), "crashed", "aborted"),
        ];
        // SML/NJ keeps its frames on the heap, so it has no stack to overflow.
        if setting.language == "ml" {
            actions.push((action("recurse", ""), "memory_limit", "overflowed the stack"));
        }
        assert_verdicts(&Fixture::new(setting), &actions);
    }
}

#[test]
fn a_build_has_a_time_limit() {
    for setting in Setting::all(&SANDBOXES) {
        let fixture = Fixture::new(setting);
        // Each takes its compiler some seconds: OCaml's to optimise, SML's to run.
        let slow = match setting.language {
            "ml" => format!(
                "let action x _ = let n = String.length x in {} if n = 0 then \"\" else x",
                "let n = n * n + 1 in ".repeat(3000)
            ),
            _ => "val action = let val t = Timer.startCPUTimer () in \
                  while Time.toSeconds (#usr (Timer.checkCPUTimer t)) < 10 do (); \
                  fn x : string => fn _ : string => x end"
                .into(),
        };
        fixture.file(&fixture.submission(), &slow);
        fixture.assign_with(&[action("done", "")], 0.3);
        let check = ["check", &fixture.submission(), "--format", "json"];
        let graded = fixture.graded(&fixture.grader(&check).output().unwrap());
        let (case, findings) = (&graded["groups"][0]["cases"][0], &graded["findings"]);
        assert_eq!(case["verdict"], "unavailable", "{setting:?}");
        assert!(findings.to_string().contains("CPU time"), "{setting:?}: {findings}");
    }
}

#[test]
fn nothing_printed_or_forged_passes_a_case() {
    let unanswerable = |name, text: &str| json!({"args": [name, text], "expect": "never returned"});
    for setting in Setting::all(&SANDBOXES) {
        let actions = [
            // The first call has the number 1, and this is its right reply, but on stdout.
            (unanswerable("say", "1 ok 0 s6e657665722072657475726e6564"), "wrong_answer", ""),
            (unanswerable("forge", r#"{"verdict": "passed"}"#), "crashed", "channel"),
            (unanswerable("forge", "ready"), "crashed", "channel"),
            (unanswerable("forge", "1 ok 0 s6e657665722072657475726e6564"), "crashed", "channel"),
            (unanswerable("forge bytes", ""), "crashed", "channel"),
            (unanswerable("flood channel", ""), "output_limit", "too large"),
        ];
        assert_verdicts(&Fixture::new(setting), &actions);
    }
}

#[test]
fn escapes_and_bad_bytes_are_shown_escaped() {
    for language in ["ml", "sml"] {
        let fixture = Fixture::new(Setting { language, ..Setting::PLAIN });
        fixture.assign(&[action("escapes", "")]);
        let output = fixture
            .grader(&["check", &fixture.submission()])
            .env("CLICOLOR_FORCE", "1")
            .output()
            .unwrap();
        let shown = String::from_utf8(output.stdout).unwrap();
        assert!(shown.contains(r"\u{1b}[2J\xff") && !shown.contains("\x1b[2J"), "{shown}");
    }
}

#[test]
fn links_left_in_the_scratch_folder_are_not_followed() {
    for setting in Setting::all(&SANDBOXES_AND_NONE) {
        let fixture = Fixture::new(setting);
        let diary = fixture.file("home/diary", "canary");
        let actions = [
            (action("plant link", fixture.path("home")), "passed", ""),
            (action("swap channel", &diary), "crashed", "exit status 7"),
        ];
        assert_verdicts(&fixture, &actions);
        assert_eq!(fs::read_to_string(&diary).unwrap(), "canary");
        assert_eq!(fs::metadata(&diary).unwrap().permissions().mode() & 0o777, 0o666);
    }
}

fn marks(fixture: &Fixture) -> Value {
    let results: Value =
        serde_json::from_slice(&fs::read(fixture.path("marked/results.json")).unwrap()).unwrap();
    let submissions = results["submissions"].as_array().unwrap().iter();
    submissions
        .map(|one| (one["id"].as_str().unwrap(), json!([one["status"], one["score"]])))
        .collect()
}

#[test]
fn a_submission_that_links_to_the_solution_earns_nothing() {
    let fixture = Fixture::new(Setting::PLAIN);
    let solution = fixture.file("course/solution.ml", "let action _ _ = \"done\" (* canary *)");
    symlink(&solution, fixture.folder("class/linker") + "/answer.ml").unwrap();
    fixture.assign(&[action("nothing", "")]);
    assert!(fixture.grade().output().unwrap().status.success());
    assert_eq!(
        marks(&fixture),
        json!({"hostile": ["graded", 10.0], "linker": ["no_submission", 0.0]})
    );
    assert!(
        !fs::read_to_string(fixture.path("marked/results.json")).unwrap().contains("(* canary *)")
    );
}

#[test]
fn a_failing_sandbox_blanks_one_mark_and_a_student_cannot_feign_it() {
    let fixture = Fixture::new(Setting::PLAIN);
    fixture.assign(&[action("nothing", "")]);
    fixture.file("class/unlucky.ml", "let action _ _ = \"done\" (* jinxed *)");
    let complaint = "bwrap: Can't mount proc: No space left on device";
    let feint = format!("let () = prerr_endline \"{complaint}\"; exit 1\nlet action _ _ = \"\"");
    fixture.file("class/feigner.ml", &feint);
    let real = which::which("bwrap").unwrap();
    let script = format!(
        "#!/bin/sh\ngrep -qs jinxed ./*.ml && echo \"{complaint}\" && exit 1\nexec '{}' \"$@\"\n",
        real.display()
    );
    // A copy made by another process cannot be "Text file busy".
    let (draft, flaky) = (fixture.file("bin/draft", &script), fixture.path("bin/bwrap"));
    assert!(fixture.command("install").args([draft, flaky]).status().unwrap().success());

    let path = format!("{}:{}", fixture.path("bin"), std::env::var("PATH").unwrap());
    let output = fixture.grade().env("PATH", path).output().unwrap();
    assert_eq!(output.status.code(), Some(3), "{output:?}");
    let due = json!({"feigner": ["graded", 0.0], "hostile": ["graded", 10.0], "unlucky": ["internal_error", null]});
    assert_eq!(marks(&fixture), due);
}

#[test]
fn a_full_disk_is_no_students_zero() {
    let fixture = Fixture::new(Setting { sandbox: "landlock", ..Setting::PLAIN });
    fixture.assign(&[action("nothing", "")]);
    // Room for the sources, but not for what the compiler makes of them.
    let small_disk = [
        "--unshare-user",
        "--dev-bind",
        "/",
        "/",
        "--size",
        "262144",
        "--tmpfs",
        &fixture.path("tmp"),
    ];
    let grader = fixture.grade();
    let output = fixture
        .command("bwrap")
        .args(small_disk)
        .arg(grader.get_program())
        .args(grader.get_args())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(3), "{output:?}");
    assert_eq!(marks(&fixture), json!({"hostile": ["internal_error", null]}));
    assert!(fs::read_to_string(fixture.path("marked/results.json")).unwrap().contains("is full"));
}

/// Runs a command inside layers of Landlock that forbid next to nothing. Within one, bubblewrap
/// cannot mount; within 16, the kernel takes no more.
pub fn under_landlock(layers: usize, mut command: Command) -> Output {
    use landlock::{AccessFs, PathBeneath, PathFd, Ruleset, RulesetAttr, RulesetCreatedAttr};
    let rights = AccessFs::Refer | AccessFs::MakeBlock;
    let confined = std::thread::spawn(move || {
        for _ in 0..layers {
            let layer = Ruleset::default().handle_access(rights).unwrap().create().unwrap();
            let everywhere = PathBeneath::new(PathFd::new("/").unwrap(), rights);
            layer.add_rule(everywhere).unwrap().restrict_self().unwrap();
        }
        command.output().unwrap()
    });
    confined.join().unwrap()
}

#[test]
fn auto_falls_back_and_grade_refuses_to_go_unprotected() {
    let fixture = Fixture::new(Setting { sandbox: "auto", ..Setting::PLAIN });
    fixture.assign(&[action("nothing", "")]);
    let recorded = || {
        let results = fs::read(fixture.path("marked/results.json")).unwrap();
        serde_json::from_slice::<Value>(&results).unwrap()["sandbox"].clone()
    };

    let refusal = under_landlock(16, fixture.grade());
    assert!(!refusal.status.success() && !fs::exists(fixture.path("marked/results.json")).unwrap());
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("--sandbox none"), "{refusal:?}");
    let check = under_landlock(16, fixture.grader(&["check", &fixture.submission()]));
    assert!(check.status.success(), "{check:?}");
    assert!(String::from_utf8_lossy(&check.stderr).contains("sandbox"), "{check:?}");

    assert!(under_landlock(1, fixture.grade()).status.success());
    assert_eq!(recorded(), "landlock");
    assert!(fixture.grade().output().unwrap().status.success());
    assert_eq!(recorded(), "namespaces");
}

#[test]
fn eight_busy_loops_do_not_change_a_mark() {
    let fixture = Fixture::new(Setting::PLAIN);
    // Linux shares the cores among sessions first, so each loop needs one of its own.
    let busy_loop = ["sh", "-c", "ulimit -t 10; while :; do :; done"];
    let _loops =
        [(); 8].map(|()| Running(fixture.command("setsid").args(busy_loop).spawn().unwrap()));
    // On a few cores this takes several times its limit by the wall clock.
    let results = fixture.check(&[timed(action("spin", 200), 0.3)]);
    assert_eq!(results[0]["verdict"], "passed");
}
