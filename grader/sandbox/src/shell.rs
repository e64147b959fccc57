//! Scripts with which one sandbox runs several programs in turn. Before each but the first, the shell
//! *pauses*: it writes a line on the socket that is its stdin, and waits for one.

use crate::job::Job;

/// The shell's own messages are dropped, and a program gets the streams that it would get alone.
const QUIET: &str = "exec 3>&2 2>/dev/null";
const STREAMS: &str = "</dev/null 2>&3 3>&-";
/// Nothing watches a paused sandbox, so the shell first kills all else in it. It does so only as the
/// first child of a new namespace of processes, where the signal can reach no other.
const PAUSE: &str = r#"[ "$$ $PPID" = "2 1" ] && { kill -9 -1; echo >&0; } && read -r _"#;

/// Whether the jobs agree in all that is fixed when a sandbox starts.
pub fn can_run_both(first: &Job, next: &Job) -> bool {
    // A shell drops a variable whose name it could not write.
    let is_plain = |name: &str| name.chars().all(|one| one.is_ascii_alphanumeric() || one == '_');
    (&first.env, &first.toolchain, &first.private) == (&next.env, &next.toolchain, &next.private)
        && first.limits.file_size == next.limits.file_size
        && first.env.iter().all(|(name, _)| is_plain(name))
        && !first.command.is_empty()
}

/// Runs `first`. After a success it pauses and becomes `next`, or else exits if that cannot be run.
pub fn one_then_other(first: &Job, next: &Job) -> Job {
    let count = first.command.len();
    let words: String = (1..=count).map(|at| format!(r#" "${{{at}}}""#)).collect();
    let script = format!(
        r#"{QUIET}; (exec{words} {STREAMS}) || exit; shift {count}
           [ -x "$1" ] && {PAUSE} && exec "$@" {STREAMS}; exit 0"#
    );
    under_shell(script, &[&first.command[..], &next.command].concat(), first)
}

/// Pauses and runs the job, and does so again each time that the job is killed.
pub fn again_and_again(job: &Job) -> Job {
    let killed = 128 + libc::SIGKILL;
    // The trap lets a program signal its own group, as it can with no shell beside it.
    let script = format!(
        r#"{QUIET}; trap : HUP INT QUIT USR1 USR2 ALRM TERM
           while {PAUSE}; do (exec "$@" {STREAMS}); ended=$?; [ $ended = {killed} ] || exit $ended; done"#
    );
    under_shell(script, &job.command, job)
}

fn under_shell(script: String, words: &[String], like: &Job) -> Job {
    let shell = ["/bin/sh".into(), "-c".into(), script, "sh".into()];
    Job { command: [&shell, words].concat(), ..like.clone() }
}
