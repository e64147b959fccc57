//! One sandbox for several programs must judge each as a sandbox of its own would.

use super::*;

const BRIEF: TimeLimit = TimeLimit::of(Duration::from_millis(60));
const NAMESPACE: &str = "readlink /proc/self/ns/pid";

fn sandbox() -> Sandbox {
    Sandbox::open(Choice::Namespaces).unwrap()
}

fn output(process: &mut Process, script: &str) -> String {
    let exchange = call(process, script, AMPLE);
    assert_eq!(exchange.reply.as_deref(), Ok(&b"ok"[..]), "{script}");
    String::from_utf8(exchange.output).unwrap()
}

#[test]
fn a_build_and_its_program_share_a_sandbox_but_no_time_or_output() {
    let scratch = Scratch::new().unwrap();
    let work = "i=0; while [ $i -lt 200000 ]; do i=$((i+1)); done";
    let build = shell(&format!("{work}; {NAMESPACE}"));
    let (built, paused) = sandbox().run_before(&scratch, &build, AMPLE, &evaluator()).unwrap();
    assert!(built.usage.cpu > BRIEF.cpu, "{built:?}");
    let mut process = paused.unwrap().start().unwrap();
    let first = call(&mut process, NAMESPACE, BRIEF);
    assert_eq!((first.reply, first.output), (Ok(b"ok".to_vec()), built.output));
    assert_eq!(call(&mut process, "exit 3", BRIEF).reply, Err(Ending::Exited(3)));
}

#[test]
fn a_build_ends_as_it_would_alone() {
    let at_the_limit = "for i in 1 2 3 4 5 6 7; do sleep 0.1 & done; wait";
    let over = "for i in 1 2 3 4 5 6 7 8; do sleep 0.3 & done; wait";
    let scripts = ["echo no >&2; exit 4", "kill -SEGV $$", "exit 127", "cat; ls /proc/self/fd"];
    for script in scripts.into_iter().chain([at_the_limit, over, SPIN]) {
        let (scratch, job) = (Scratch::new().unwrap(), shell(script));
        let time = if script == SPIN { BRIEF } else { AMPLE };
        let alone = sandbox().run(&scratch, &job, time).unwrap();
        let (shared, paused) = sandbox().run_before(&scratch, &job, time, &evaluator()).unwrap();
        assert!(paused.is_none() || alone.ending == Ending::Exited(0), "{script}");
        assert_eq!((shared.ending, shared.output), (alone.ending, alone.output), "{script}");
    }
    let missing = Job { command: vec!["/no/compiler".into()], ..shell("") };
    assert!(sandbox().run_before(&Scratch::new().unwrap(), &missing, AMPLE, &evaluator()).is_err());
}

#[test]
fn what_a_build_leaves_running_does_not_reach_the_program() {
    let (scratch, sandbox) = (Scratch::new().unwrap(), sandbox());
    let build = shell("(sleep 0.2; echo > late) &");
    let (_, paused) = sandbox.run_before(&scratch, &build, AMPLE, &evaluator()).unwrap();
    let mut process =
        paused.map_or_else(|| sandbox.start(&scratch, &evaluator()), Paused::start).unwrap();
    assert_eq!(output(&mut process, "sleep 0.5; ls"), "");
}

#[test]
fn a_program_is_started_again_in_its_sandbox_after_a_hang_or_a_stop() {
    let scratch = Scratch::new().unwrap();
    let mut process = sandbox().restart(&scratch, &evaluator()).unwrap();
    let namespace = output(&mut process, NAMESPACE);
    for hangs in [true, false, true, true] {
        output(&mut process, "kept=state");
        if hangs {
            let hang = call(&mut process, &format!("echo stale; {SPIN}"), BRIEF);
            assert_eq!(hang.reply, Err(Ending::CpuLimit));
        }
        process = process.stop().unwrap().start().unwrap();
        let first = call(&mut process, "printf %s \"$kept\"", BRIEF);
        assert_eq!((first.reply, first.output), (Ok(b"ok".to_vec()), Vec::new()));
        assert_eq!(output(&mut process, NAMESPACE), namespace);
    }
    output(&mut process, "sleep 5 &");
    assert!(process.stop().is_none());
}

#[test]
fn a_restarted_program_ends_as_it_would_alone() {
    let at_the_limit = "for i in 1 2 3 4 5 6 7; do sleep 0.1 & done; wait";
    let over = "for i in 1 2 3 4 5 6 7 8; do sleep 0.3 & done; wait";
    let scripts = [
        "exit 3",
        "kill -KILL $$",
        "kill -SEGV $$",
        "trap : TERM; kill 0",
        "cat; ls /proc/self/fd",
    ];
    for script in scripts.into_iter().chain([at_the_limit, over]) {
        let [alone, again] = [Sandbox::start, Sandbox::restart].map(|start| {
            let mut process = start(&sandbox(), &Scratch::new().unwrap(), &evaluator()).unwrap();
            let exchange = call(&mut process, script, AMPLE);
            (exchange.reply, exchange.output)
        });
        assert_eq!(again, alone, "{script}");
    }
}

#[test]
fn a_program_may_use_every_core_from_the_start_of_each_call() {
    let cores = || rustix::thread::sched_getaffinity(None).unwrap().count().to_string();
    let (before, scratch) = (cores(), Scratch::new().unwrap());
    let mut process = sandbox().start(&scratch, &evaluator()).unwrap();
    for _ in 0..20 {
        output(&mut process, ":");
        assert_eq!(output(&mut process, "nproc").trim(), before);
        assert_eq!(cores(), before);
    }
}
