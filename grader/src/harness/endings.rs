//! Puts the way a process ended into a student's words.

use std::time::Duration;

use sandbox::Ending;

use crate::assignment::Limits;
use crate::results::Verdict;
use crate::support::units::seconds;

pub const STACK_OVERFLOW: &str = "overflowed the stack: a recursion is too deep, or never ends";

pub fn out_of_memory(limits: &Limits) -> String {
    format!("used more than {} of memory", limits.memory)
}

/// The verdict, and a phrase such as "printed more than 16 MB".
pub fn explain(ending: &Ending, time: Duration, limits: &Limits) -> (Verdict, String) {
    let output = |message: String| (Verdict::OutputLimit, message);
    match ending {
        Ending::CpuLimit => {
            (Verdict::Timeout, format!("was still running after {} of CPU time", seconds(time)))
        }
        Ending::IdleLimit => {
            (Verdict::Timeout, "stood still: it sleeps, or waits for input".into())
        }
        Ending::MemoryLimit => (Verdict::MemoryLimit, out_of_memory(limits)),
        Ending::OutputLimit => output(format!("printed more than {}", limits.output)),
        Ending::ReplyLimit => output("returned a value far too large to be the answer".into()),
        Ending::FileLimit => output(format!("wrote a file of more than {}", limits.file_size)),
        Ending::ScratchLimit => output(format!("wrote more than {} of files", limits.scratch)),
        Ending::ProcessLimit => (
            Verdict::Crashed,
            format!("started more than {} processes, or too many threads", limits.processes),
        ),
        Ending::Exited(status) => (
            Verdict::Crashed,
            format!("ended the program with exit status {status}, and did not return"),
        ),
        Ending::Signalled(signal) => {
            let cause = match *signal {
                libc::SIGSEGV | libc::SIGBUS => "a bad memory access, or a full stack",
                libc::SIGABRT => "it aborted",
                libc::SIGFPE => "a division by zero",
                libc::SIGSYS => "a system call that the sandbox forbids",
                _ => "it was killed",
            };
            (Verdict::Crashed, format!("crashed with signal {signal}: {cause}"))
        }
    }
}
