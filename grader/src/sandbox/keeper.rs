//! The process between the grader and a tree, which sees to it that nothing survives.
//!
//! It is a fork of a threaded program and never calls `exec`, so it must not allocate or lock.

use std::io::{self, Read};
use std::net::Shutdown;
use std::os::fd::RawFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::ptr::{null, null_mut};
use std::time::Duration;

use rustix::process::{Pid, WaitId, WaitIdOptions, waitid};

use super::platform;

/// Where the keeper holds its end of the lifeline.
const LIFELINE: RawFd = 0;

/// What the keeper says once the whole tree is gone.
pub struct Report {
    pub status: ExitStatus,
    pub cpu: Duration,
}

/// The grader's hold on a keeper.
pub struct Lifeline {
    pub socket: UnixStream,
    pub keeper: Pid,
}

impl Lifeline {
    /// Has the keeper end the tree. It reports as usual.
    pub fn cut(&self) {
        let _ = self.socket.shutdown(Shutdown::Write);
    }

    /// Whether the keeper has yet to exit. It is left for its owner to reap.
    pub fn is_held(&self) -> bool {
        let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        matches!(waitid(WaitId::Pid(self.keeper), peek), Ok(None))
    }

    pub fn read_report(&self) -> io::Result<Report> {
        let mut words = [[0; 8]; 2];
        (&self.socket)
            .read_exact(words.as_flattened_mut())
            .map_err(|_| io::Error::other("the process that guards it was killed"))?;
        let [status, micros] = words.map(i64::from_ne_bytes);
        Ok(Report {
            status: ExitStatus::from_raw(status as i32),
            cpu: Duration::from_micros(micros.unsigned_abs()),
        })
    }
}

/// Forks. The parent becomes the keeper; only the child returns, leading a new process group.
///
/// # Safety
/// To be called only between `fork` and `exec`: it takes over the process.
pub unsafe fn split(lifeline: RawFd) -> io::Result<()> {
    // SAFETY: every call is async-signal-safe, and the pointers are to initialised locals.
    unsafe {
        let mut signals = std::mem::zeroed();
        libc::sigfillset(&mut signals);
        libc::sigprocmask(libc::SIG_SETMASK, &signals, null_mut());
        // The grader's handlers, and whatever its own parent ignored, must not reach the program.
        for signal in 1..32 {
            libc::signal(signal, libc::SIG_DFL);
        }
        // Its own session has no terminal, and survives a signal to the grader's group.
        libc::setsid();
        platform::become_keeper()?;
        match libc::fork() {
            -1 => Err(io::Error::last_os_error()),
            0 => {
                libc::setpgid(0, 0);
                libc::sigemptyset(&mut signals);
                libc::sigprocmask(libc::SIG_SETMASK, &signals, null_mut());
                Ok(())
            }
            program => {
                libc::setpgid(program, program);
                libc::dup2(lifeline, LIFELINE);
                platform::close_from(LIFELINE + 1);
                let exit = wait_for_end(program);
                report(sweep(program, exit));
                libc::_exit(0)
            }
        }
    }
}

/// Reaps orphans until the program exits, giving its status, or the lifeline closes.
fn wait_for_end(program: libc::pid_t) -> Option<i32> {
    extern "C" fn wake(_: i32) {}

    // SAFETY: the handler does nothing, and the pointers are to initialised locals.
    unsafe {
        libc::signal(libc::SIGCHLD, wake as extern "C" fn(i32) as libc::sighandler_t);
        let mut all_but_children = std::mem::zeroed();
        libc::sigfillset(&mut all_but_children);
        libc::sigdelset(&mut all_but_children, libc::SIGCHLD);
        loop {
            let mut status = 0;
            while let dead @ 1.. = libc::waitpid(-1, &mut status, libc::WNOHANG) {
                if dead == program {
                    return Some(status);
                }
            }
            let mut readable = std::mem::zeroed();
            libc::FD_SET(LIFELINE, &mut readable);
            let none = null_mut();
            if libc::pselect(LIFELINE + 1, &mut readable, none, none, null(), &all_but_children) > 0
            {
                return None;
            }
        }
    }
}

/// Kills and reaps everything, and gives the program's status.
fn sweep(program: libc::pid_t, exit: Option<i32>) -> i32 {
    let mut status = exit.unwrap_or(0);
    // SAFETY: the signals go to this process's own descendants; the pointer is to a local.
    unsafe {
        // A sandbox forbids leaving the group, so that one signal ends even a fork bomb.
        libc::kill(-program, libc::SIGKILL);
        if exit.is_none() {
            libc::kill(program, libc::SIGKILL);
            libc::waitpid(program, &mut status, 0);
        }
        // Without one, each death hands the keeper the next generation.
        loop {
            let whom = if platform::kill_children() { -1 } else { -program };
            if libc::waitpid(whom, null_mut(), 0) < 0 {
                return status;
            }
        }
    }
}

fn report(status: i32) {
    // SAFETY: zeroes are a valid `rusage`, and the buffer is as long as is claimed.
    unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        let micros = |time: libc::timeval| {
            (Duration::from_secs(time.tv_sec as u64).as_micros() + time.tv_usec as u128) as i64
        };
        let words = [i64::from(status), micros(usage.ru_utime) + micros(usage.ru_stime)];
        libc::write(LIFELINE, words.as_ptr().cast(), size_of_val(&words));
    }
}
