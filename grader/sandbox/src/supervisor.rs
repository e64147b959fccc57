//! The supervisor: the parent process of a tree, which kills whatever is left when the job ends.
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

use crate::platform;

/// The descriptor of the supervisor's end of the control socket.
const CONTROL_FD: RawFd = 0;

/// What the supervisor sends once the whole tree is gone.
pub struct ExitReport {
    pub status: ExitStatus,
    pub cpu: Duration,
}

/// The caller's end of the control socket, and the supervisor at the other end.
pub struct ControlSocket {
    pub socket: UnixStream,
    pub supervisor: Pid,
}

impl ControlSocket {
    /// Tells the supervisor to kill the tree. It still sends its report.
    pub fn request_stop(&self) {
        let _ = self.socket.shutdown(Shutdown::Write);
    }

    /// Whether the supervisor is still running. This does not reap it.
    pub fn supervisor_is_running(&self) -> bool {
        let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        matches!(waitid(WaitId::Pid(self.supervisor), peek), Ok(None))
    }

    pub fn read_report(&self) -> io::Result<ExitReport> {
        let mut words = [[0; 8]; 2];
        (&self.socket)
            .read_exact(words.as_flattened_mut())
            .map_err(|_| io::Error::other("the process that guards it was killed"))?;
        let [status, micros] = words.map(i64::from_ne_bytes);
        Ok(ExitReport {
            status: ExitStatus::from_raw(status as i32),
            cpu: Duration::from_micros(micros.unsigned_abs()),
        })
    }
}

/// Forks. The parent becomes the supervisor and never returns. The child returns, as the leader of
/// a new process group.
///
/// # Safety
/// To be called only between `fork` and `exec`: it takes over the process.
pub unsafe fn fork_supervisor(control: RawFd) -> io::Result<()> {
    // SAFETY: every call is async-signal-safe, and the pointers are to initialised locals.
    unsafe {
        let mut signals = std::mem::zeroed();
        libc::sigfillset(&mut signals);
        libc::sigprocmask(libc::SIG_SETMASK, &signals, null_mut());
        // The program must not inherit the caller's signal handlers or ignored signals.
        for signal in 1..32 {
            libc::signal(signal, libc::SIG_DFL);
        }
        // A new session has no terminal, and is not hit by a signal to the caller's group.
        libc::setsid();
        platform::become_supervisor()?;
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
                libc::dup2(control, CONTROL_FD);
                platform::close_from(CONTROL_FD + 1);
                let exit = wait_for_end(program);
                report(kill_and_reap(program, exit));
                libc::_exit(0)
            }
        }
    }
}

/// Reaps orphans until the program exits, and returns its status. Returns `None` if the control
/// socket closes first.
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
            libc::FD_SET(CONTROL_FD, &mut readable);
            let none = null_mut();
            if libc::pselect(CONTROL_FD + 1, &mut readable, none, none, null(), &all_but_children)
                > 0
            {
                return None;
            }
        }
    }
}

/// Kills and reaps the whole tree, and returns the program's status.
fn kill_and_reap(program: libc::pid_t, exit: Option<i32>) -> i32 {
    let mut status = exit.unwrap_or(0);
    // SAFETY: the signals go to this process's own descendants; the pointer is to a local.
    unsafe {
        // The seccomp filter forbids leaving the group, so one signal ends even a fork bomb.
        libc::kill(-program, libc::SIGKILL);
        if exit.is_none() {
            libc::kill(program, libc::SIGKILL);
            libc::waitpid(program, &mut status, 0);
        }
        // Without the filter a process can leave the group. The supervisor adopts the children of
        // each process that it kills, so this loop reaches them all.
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
        libc::write(CONTROL_FD, words.as_ptr().cast(), size_of_val(&words));
    }
}
