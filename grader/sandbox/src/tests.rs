//! The sandbox against small shell programs, each bounded so that it is harmless if a guard fails.

#[cfg(target_os = "linux")]
mod pausing;

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::time::Duration;

use crate::*;

const MIB: u64 = 1 << 20;
const AMPLE: TimeLimit = TimeLimit::of(Duration::from_secs(10));
const OPEN_CHANNEL: &str = "exec 3<.calls 4>.replies";
/// Some seconds of work.
const SPIN: &str = "i=0; while [ $i -lt 3000000 ]; do i=$((i+1)); done";

fn isolating() -> Vec<Sandbox> {
    let choices = [Choice::Namespaces, Choice::Landlock];
    let offered = choices.into_iter().filter(|_| cfg!(target_os = "linux"));
    offered.map(|choice| Sandbox::open(choice).unwrap()).collect()
}

fn bare() -> Sandbox {
    Sandbox::open(Choice::None).unwrap()
}

fn all() -> impl Iterator<Item = Sandbox> {
    isolating().into_iter().chain([bare()])
}

fn shell(script: &str) -> Job {
    Job {
        command: ["/bin/sh", "-c", script].map(String::from).into(),
        env: Vec::new(),
        toolchain: Vec::new(),
        private: Vec::new(),
        limits: Limits {
            memory: 32 * MIB,
            output: MIB,
            reply: 4 * MIB,
            file_size: MIB,
            scratch: 4 * MIB,
            processes: 8,
        },
    }
}

/// A server that runs each request as a line of shell, then replies `ok`.
fn evaluator() -> Job {
    shell(&format!(r#"{OPEN_CHANNEL}; while read -r call <&3; do eval "$call"; echo ok >&4; done"#))
}

fn call(process: &mut Process, script: &str, time: TimeLimit) -> Exchange {
    process.exchange(format!("{script}\n").as_bytes(), time).unwrap()
}

fn printed(sandbox: &Sandbox, job: &Job) -> String {
    let finished = sandbox.run(&Scratch::new().unwrap(), job, AMPLE).unwrap();
    String::from_utf8(finished.output).unwrap()
}

#[test]
fn a_run_gives_its_status_output_and_files() {
    for sandbox in all() {
        let scratch = Scratch::new().unwrap();
        scratch.write("deep/in", b"text").unwrap();
        let job = shell("cat deep/in > deep/out; echo one; echo two > /dev/stderr; cat; exit 3");
        let finished = sandbox.run(&scratch, &job, AMPLE).unwrap();
        assert_eq!(String::from_utf8_lossy(&finished.output), "one\ntwo\n", "{sandbox:?}");
        assert_eq!(finished.ending, Ending::Exited(3));
        assert_eq!(scratch.read("deep/out", 4).unwrap().unwrap(), b"text");
        assert_eq!(scratch.read("deep/out", 3).unwrap(), None);
    }
}

#[test]
fn each_limit_has_its_ending_and_spares_the_next_start() {
    let brief = Duration::from_millis(50);
    let spinning_child = format!("({SPIN})");
    let acts = [
        (SPIN, TimeLimit { cpu: brief, ..AMPLE }, Ending::CpuLimit),
        (&spinning_child, TimeLimit { cpu: brief, ..AMPLE }, Ending::CpuLimit),
        ("sleep 5", TimeLimit { idle: brief, ..AMPLE }, Ending::IdleLimit),
        ("x=0123456789; for i in $(seq 22); do x=$x$x; done", AMPLE, Ending::MemoryLimit),
        ("head -c 2000000 /dev/zero", AMPLE, Ending::OutputLimit),
        ("head -c 5000000 /dev/zero >&4", AMPLE, Ending::ReplyLimit),
        ("head -c 2000000 /dev/zero > big", AMPLE, Ending::FileLimit),
        (
            "for i in 1 2 3 4 5; do head -c 1000000 /dev/zero > $i; done",
            AMPLE,
            Ending::ScratchLimit,
        ),
        ("for i in $(seq 12); do sleep 5 & done; wait", AMPLE, Ending::ProcessLimit),
        ("kill -SEGV $$", AMPLE, Ending::Signalled(libc::SIGSEGV)),
        ("kill -KILL 0", AMPLE, Ending::Signalled(libc::SIGKILL)),
        ("exit 0", AMPLE, Ending::Exited(0)),
    ];
    for sandbox in all() {
        let scratch = Scratch::new().unwrap();
        for (act, time, ending) in &acts {
            let mut process = sandbox.start(&scratch, &evaluator()).unwrap();
            assert_eq!(call(&mut process, ":", AMPLE).reply, Ok(b"ok".into()), "before {act}");
            assert_eq!(
                call(&mut process, act, *time).reply,
                Err(ending.clone()),
                "{sandbox:?}: {act}"
            );
            assert_eq!(call(&mut process, ":", AMPLE).reply, Err(ending.clone()));
        }
    }
}

#[test]
#[cfg(target_os = "linux")] // Elsewhere CPU time comes from `ps`, in coarse steps.
fn a_late_reply_is_over_the_limit_and_earlier_calls_are_not_charged() {
    let work = "i=0; while [ $i -lt 50000 ]; do i=$((i+1)); done";
    for sandbox in all() {
        let mut process = sandbox.start(&Scratch::new().unwrap(), &evaluator()).unwrap();
        let cost = call(&mut process, work, AMPLE).usage.cpu;
        assert!(call(&mut process, ":", TimeLimit { cpu: cost / 2, ..AMPLE }).reply.is_ok());
        let late = call(&mut process, "sleep 0.001", TimeLimit { cpu: Duration::ZERO, ..AMPLE });
        assert_eq!(late.reply, Err(Ending::CpuLimit));
    }
}

#[test]
fn memory_is_watched_between_calls_too() {
    // The memory hog starts when the test opens the FIFO, and writes to it only if it survives.
    let hog =
        "(exec 5>alive; x=0123456789; for i in $(seq 22); do x=$x$x; done; sleep 5; echo >&5) &";
    for sandbox in all() {
        let scratch = Scratch::new().unwrap();
        drop(scratch.fifo("alive").unwrap());
        let mut process = sandbox.start(&scratch, &evaluator()).unwrap();
        assert!(call(&mut process, hog, AMPLE).reply.is_ok());
        assert_eq!(fs::read(scratch.path().join("alive")).unwrap(), b"");
        assert_eq!(call(&mut process, ":", AMPLE).reply, Err(Ending::MemoryLimit));
    }
}

#[test]
fn megabytes_pass_both_ways_and_output_keeps_its_ends() {
    let job = shell(&format!("{OPEN_CHANNEL}; echo first; seq 5000; echo last; cat <&3 >&4"));
    let line = vec![b'7'; 3 * MIB as usize];
    for sandbox in all() {
        let mut process = sandbox.start(&Scratch::new().unwrap(), &job).unwrap();
        let exchange = process.exchange(&[&line[..], b"\nnext\n"].concat(), AMPLE).unwrap();
        assert!(exchange.reply.as_ref() == Ok(&line));
        assert_eq!(exchange.output.len(), 4096);
        assert!(exchange.output.starts_with(b"first\n") && exchange.output.ends_with(b"last\n"));
        assert_eq!(process.exchange(b"", AMPLE).unwrap().reply, Ok(b"next".into()));
    }
}

#[test]
fn a_missing_compiler_is_the_machines_fault_but_a_self_deleting_program_is_not() {
    for sandbox in all() {
        let scratch = Scratch::new().unwrap();
        let job = Job { command: vec!["/usr/bin/no-such-compiler".into()], ..shell("") };
        assert!(
            matches!(
                sandbox.run(&scratch, &job, AMPLE),
                Err(Error::Start { .. } | Error::Run { .. })
            ),
            "{sandbox:?}"
        );

        scratch.write("program", b"#!/bin/sh\nrm program\n").unwrap();
        let job = Job { command: vec!["./program".into()], ..job };
        for status in [0, 127] {
            let exchange = sandbox.start(&scratch, &job).unwrap().exchange(b"", AMPLE).unwrap();
            assert_eq!(exchange.reply, Err(Ending::Exited(status)));
        }
    }
}

#[test]
fn a_toolchain_in_a_locked_home_is_readable_but_for_what_is_private() {
    let home = tempfile::tempdir().unwrap();
    fs::set_permissions(home.path(), fs::Permissions::from_mode(0o700)).unwrap();
    let switch = home.path().join("switch");
    fs::create_dir_all(switch.join("lib/cases")).unwrap();
    for file in ["switch/lib/tool", "switch/lib/cases/answer", "switch/marks", "diary"] {
        fs::write(home.path().join(file), format!("{file} ")).unwrap();
    }
    symlink(home.path().join("diary"), switch.join("link")).unwrap();
    let alias = home.path().join("default");
    symlink(&switch, &alias).unwrap();
    let script = "cd $T; exec 2>/dev/null; cat lib/tool lib/cases/answer marks link; \
                  echo >> lib/tool && echo wrote; grep CapEff /proc/self/status";
    let job = Job {
        env: vec![("T".into(), alias.display().to_string())],
        toolchain: vec![alias],
        private: vec![switch.join("lib/cases"), switch.join("marks")],
        ..shell(script)
    };
    for sandbox in isolating() {
        assert_eq!(printed(&sandbox, &job), "switch/lib/tool CapEff:\t0000000000000000\n");
    }
    let everything = "switch/lib/tool switch/lib/cases/answer switch/marks diary wrote";
    assert!(printed(&bare(), &job).starts_with(everything));
}

#[test]
fn links_in_a_scratch_folder_are_never_followed() {
    let outside = tempfile::tempdir().unwrap();
    let canary = outside.path().join("canary");
    fs::write(&canary, "secret").unwrap();
    let scratch = Scratch::new().unwrap();
    for link in ["folder", "kept"] {
        symlink(outside.path(), scratch.path().join(link)).unwrap();
    }
    symlink(&canary, scratch.path().join("file")).unwrap();
    scratch.fifo("fifo").unwrap();
    for name in ["file", "folder/canary", "fifo", "absent"] {
        assert_eq!(scratch.read(name, 100).unwrap(), None, "{name}");
        scratch.write(name, b"new").unwrap();
        assert_eq!(scratch.read(name, 100).unwrap().unwrap(), b"new");
    }
    assert!(scratch.write("../escaped", b"").is_err());
    drop(scratch);
    assert_eq!(fs::read_to_string(canary).unwrap(), "secret");
}

#[test]
fn a_locked_and_deep_scratch_folder_is_removed() {
    let scratch = Scratch::new().unwrap();
    let path = scratch.path().to_owned();
    let job = shell(&format!("mkdir -p {}; chmod 0 d/d d .", "d/".repeat(40)));
    bare().run(&scratch, &job, AMPLE).unwrap();
    drop(scratch);
    assert!(!path.exists());
}

#[test]
fn a_run_alone_waits_for_the_others() {
    let (sandbox, scratch) = (bare(), Scratch::new().unwrap());
    std::thread::scope(|scope| {
        scope.spawn(|| {
            sandbox.run(&scratch, &shell("echo > began; sleep 0.3; echo > ended"), AMPLE)
        });
        while scratch.read("began", 9).unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        let alone = TimeLimit { when_busy: WhenBusy::RunAlone, ..AMPLE };
        let finished = sandbox.run(&scratch, &shell("test -e ended"), alone).unwrap();
        assert_eq!(finished.ending, Ending::Exited(0));
    });
}
