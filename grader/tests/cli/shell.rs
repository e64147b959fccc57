//! How the command behaves in a shell: help, colour, pipes and watching.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{Run, TestDir};

fn doubling() -> TestDir {
    let dir = TestDir::new();
    dir.write("a.ml", "let double x = x + 2").write(
        "a.yaml",
        "format: 1\nlanguages: [ocaml]\nfunctions: {double: {args: [int], returns: int}}
groups: [{name: all, points: 1, function: double, cases: [{args: [3], expect: 6}]}]",
    );
    dir
}

#[test]
fn it_describes_itself() {
    let dir = TestDir::new();
    dir.run(&["--version"]).exits(0).says(env!("CARGO_PKG_VERSION"));
    for command in
        [&["--help"][..], &["check", "--help"], &["grade", "--help"], &["verify", "--help"]]
    {
        dir.run(command).exits(0).says("Examples:");
    }
    for shell in ["bash", "zsh", "fish"] {
        dir.run(&["completions", shell]).exits(0).says("mutants");
    }
    dir.run(&["man"]).exits(0).says(".SH \"GRADER VERIFY\"").says("mutants");
    assert_eq!(dir.run(&["schema"]).exits(0).json()["required"][0], "format");
    dir.run(&["check", "absent.ml"]).exits(2).says("cannot read absent.ml");
    dir.run(&["grade", ".", "--jobs", "0"]).exits(2);
}

#[test]
fn colour_follows_the_environment() {
    let dir = doubling();
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = dir.command(&["check", "a.ml", "-a", "a.yaml"]);
        command.env_remove("NO_COLOR").envs(variables.iter().copied());
        Run::from(command.output().unwrap()).exits(1).stdout.contains('\u{1b}')
    };
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = TestDir::new().command(&["ref", "factorial", "50000"]).stdout(writer).output();
    assert_eq!(Run::from(output.unwrap()).exits(0).stderr, "");
}

#[test]
fn watching_grades_again_after_a_save() {
    let dir = doubling();
    let mut watcher = dir.command(&["check", "a.ml", "-a", "a.yaml", "--watch"]);
    let mut watcher = watcher.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let lines = BufReader::new(watcher.stdout.take().unwrap()).lines().map_while(Result::ok);
    let (sender, totals) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        lines.filter(|line| line.starts_with("total")).try_for_each(|line| sender.send(line))
    });
    let next = || totals.recv_timeout(std::time::Duration::from_secs(120)).unwrap_or_default();
    let before = next();
    std::fs::rename(dir.write("saved", "let double x = x * 2").path("saved"), dir.path("a.ml"))
        .unwrap();
    let after = next();
    watcher.kill().and_then(|()| watcher.wait()).unwrap();
    assert!(before.ends_with(" 0/1") && after.ends_with(" 1/1"), "{before}, then {after}");
}
