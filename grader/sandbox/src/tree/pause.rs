//! Keeps a tree's sandbox between two programs, by way of the shell in it.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};

use super::{Tree, read_waiting};
use crate::job::Job;

/// A shell that takes longer to pause is killed with its sandbox.
const PAUSE_WITHIN: Timespec = Timespec { tv_sec: 0, tv_nsec: 200_000_000 };

pub(super) struct Shell {
    pub socket: UnixStream,
    /// Known once it has paused.
    pub pid: Option<u32>,
    pub is_paused: bool,
}

impl Tree {
    pub(super) fn is_paused(&self) -> bool {
        self.shell.as_ref().is_some_and(|shell| shell.is_paused)
    }

    pub(super) fn listen_to_shell(&mut self) {
        let Some(shell) = &mut self.shell else { return };
        match shell.socket.read(&mut [0]) {
            Ok(1) => shell.is_paused = true,
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => {}
            // It has exited, or has become the program.
            _ => self.shell = None,
        }
    }

    /// Kills the program, and returns whether that leaves nothing but a paused shell.
    pub fn pause(&mut self) -> io::Result<bool> {
        let Some(shell) = &self.shell else { return Ok(false) };
        let pid = shell.pid;
        if !shell.is_paused {
            // The id must be fresh, or it could be another process's by now.
            self.check_resources()?;
            let program = self.lone_process.filter(|_| pid.is_some());
            let program = program.and_then(|pid| Pid::from_raw(pid.try_into().ok()?));
            let (Some(program), Some(shell)) = (program, &self.shell) else { return Ok(false) };
            if kill_process(program, Signal::KILL).is_ok() {
                let _ = poll(&mut [PollFd::new(&shell.socket, PollFlags::IN)], Some(&PAUSE_WITHIN));
            }
            self.listen_to_shell();
        }
        if !self.is_paused() {
            return Ok(false);
        }
        self.check_resources()?;
        if let Some(shell) = self.shell.as_mut().filter(|_| pid.is_none()) {
            shell.pid = self.lone_process;
            return Ok(shell.pid.is_some());
        }
        Ok(self.cpu.is_empty())
    }

    /// Lets the paused shell start the job, and watches the tree as if it were launched for that.
    pub fn resume(&mut self, job: &Job) -> io::Result<()> {
        self.program = job.command.first().cloned().unwrap_or_default();
        (self.limits, self.cpu) = (job.limits, self.cpu.restarted());
        (self.last_snapshot, self.lone_process, self.ending) = (None, None, None);
        read_waiting(&self.handles.output, &mut 0, u64::MAX, |_| {})?;
        self.scratch.unlock()?;
        self.names_at_start = self.scratch.names()?;
        self.scratch.prepare_for_user(self.handles.owner)?;
        let shell = self.shell.as_mut().ok_or_else(|| io::Error::other("its shell is gone"))?;
        shell.is_paused = false;
        shell.socket.write_all(b"\n")
    }

    /// To be called when the shell is about to become the program, whose id it then has.
    pub fn forget_shell(&mut self) {
        self.shell = None;
    }
}
