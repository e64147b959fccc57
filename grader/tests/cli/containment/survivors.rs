//! No process outlives its submission, however the grader ends.

use std::path::PathBuf;
use std::process::Stdio;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};
use std::{fs, thread};

use rustix::process::{Pid, Signal, kill_process};

use super::fixture::{Fixture, Running, SANDBOXES_AND_NONE, Setting, action, entries};

/// Waits for something that is due at once. Its patience only bounds a failure.
fn eventually(what: &str, seconds: u64, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(seconds);
    while !holds() {
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        thread::sleep(Duration::from_millis(20));
    }
}

/// A living process: its id, its parent's and its command line.
fn processes() -> Vec<(u32, u32, String)> {
    let describe = |folder: PathBuf| {
        let pid = folder.file_name()?.to_str()?.parse().ok()?;
        let stat = fs::read_to_string(folder.join("stat")).ok()?;
        let mut fields = stat.rsplit_once(") ")?.1.split(' ');
        fields.next().filter(|&state| state != "Z")?;
        Some((pid, fields.next()?.parse().ok()?, fs::read_to_string(folder.join("cmdline")).ok()?))
    };
    fs::read_dir("/proc").unwrap().flatten().filter_map(|entry| describe(entry.path())).collect()
}

fn descendants(ancestor: u32) -> Vec<u32> {
    let all = processes();
    let mut family = vec![ancestor];
    let mut next = 0;
    while let Some(&wanted) = family.get(next) {
        family.extend(all.iter().filter(|(_, parent, _)| *parent == wanted).map(|(pid, ..)| pid));
        next += 1;
    }
    family.split_off(1)
}

/// A time for `sleep` by which its process can be told from all others.
fn unique_seconds() -> String {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    format!("30.{:08}{:04}", std::process::id(), COUNT.fetch_add(1, Relaxed))
}

fn is_sleeping(seconds: &str) -> bool {
    processes().iter().any(|(_, _, command)| *command == format!("sleep\0{seconds}\0"))
}

#[test]
fn a_detached_child_ends_with_its_submission() {
    for setting in Setting::all(&SANDBOXES_AND_NONE) {
        let seconds = unique_seconds();
        // The second case gives the child time to become `sleep`.
        let results =
            Fixture::new(setting).check(&[action("detach", &seconds), action("spin", 30)]);
        assert_eq!(results[0]["verdict"], "passed", "{setting:?}");
        assert!(!is_sleeping(&seconds), "{setting:?}");
    }
}

/// Starts grading, waits until the submission has a detached child, and sends `signal`.
/// Gives the grader's exit code and the processes that it had.
fn interrupt(fixture: &Fixture, signal: Signal) -> (Option<i32>, Vec<u32>) {
    let seconds = unique_seconds();
    fixture.assign(&[action("detach and sleep", &seconds)]);
    let mut grader =
        Running(fixture.grade().stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
    eventually("the detached child runs", 120, || {
        assert_eq!(grader.0.try_wait().unwrap(), None, "{:?}", fixture.setting);
        is_sleeping(&seconds)
    });
    let family = descendants(grader.0.id());
    assert!(family.len() >= 3, "the supervisor, the program and its child: {family:?}");
    kill_process(Pid::from_child(&grader.0), signal).unwrap();
    (grader.0.wait().unwrap().code(), family)
}

fn all_gone(family: &[u32]) -> bool {
    processes().iter().all(|(pid, ..)| !family.contains(pid))
}

#[test]
fn nothing_survives_a_killed_grader() {
    for setting in Setting::all(&SANDBOXES_AND_NONE) {
        let (_, family) = interrupt(&Fixture::new(setting), Signal::KILL);
        // Left alone, they would sleep for 20 seconds and more.
        eventually(&format!("{setting:?} is gone"), 10, || all_gone(&family));
    }
}

#[test]
fn ctrl_c_leaves_nothing_behind_and_keeps_earlier_results() {
    let signals = [Signal::INT, Signal::TERM].into_iter().cycle();
    let settings = Setting::all(&SANDBOXES_AND_NONE).into_iter();
    for (setting, signal) in settings.filter(|setting| setting.language == "ml").zip(signals) {
        let fixture = Fixture::new(setting);
        fixture.assign(&[action("nothing", "")]);
        assert!(fixture.grade().output().unwrap().status.success());
        let contents = || {
            entries(&fixture.path("marked")).into_iter().map(|path| (fs::read(&path).ok(), path))
        };
        let earlier: Vec<_> = contents().collect();

        let (code, family) = interrupt(&fixture, signal);
        assert_eq!(code, Some(130), "{setting:?}");
        assert!(all_gone(&family), "{setting:?}");
        fixture.assert_tidy();
        assert!(contents().eq(earlier), "{setting:?}");
    }
}
