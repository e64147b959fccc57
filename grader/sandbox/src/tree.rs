//! Watches a running tree: reads its output, enforces its limits and finds out how it ended.

mod pause;

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, PipeReader, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use wait_timeout::ChildExt;

use self::pause::Shell;
use crate::capture::Capture;
use crate::error::{Error, Result, escaped};
use crate::interrupt::{halt_if_interrupted, uninterrupted};
use crate::job::{Ending, Finished, Job, Kind, Limits, TimeLimit};
use crate::launch::{Launched, Stdin, launch};
use crate::platform;
use crate::scratch::Scratch;
use crate::timer::{CpuAccount, Timer};

const BUILD_OUTPUT_KEPT: usize = 256 << 10;
/// How many bytes are kept of the start, and of the end, of stderr when it is apart from stdout.
const STDERR_KEPT: usize = 8 << 10;
/// Far above what a runtime starts for itself on a large machine.
const MAX_THREADS: usize = 1024;
/// A process stuck in the kernel, say on a dead network disk, must not hang the caller.
const KILL_TIMEOUT: Duration = Duration::from_secs(30);
/// With less free space than this, a full disk may be why the program failed.
const LOW_DISK: u64 = 1 << 20;
/// A tree that read or wrote this many bytes since the last check may have been blocked on a pipe,
/// waiting for the caller. That time does not count as idle.
const PIPE_PAGE: usize = 4096;
/// The folder is not measured after a shorter call. Most calls are shorter, and measuring would
/// double their cost.
const MIN_CALL_FOR_FOLDER_CHECK: Duration = Duration::from_micros(100);

pub struct Tree {
    handles: Launched,
    program: String,
    pub limits: Limits,
    pub scratch: Scratch,
    names_at_start: HashSet<OsString>,
    cpu: CpuAccount,
    last_snapshot: Option<Instant>,
    /// The machine's newest task just before the last snapshot.
    newest_task: Option<u64>,
    /// The program's id, if the last snapshot found one process with one thread.
    lone_process: Option<u32>,
    shell: Option<Shell>,
    output_open: bool,
    /// Set once the program is dead.
    ending: Option<Ending>,
}

/// The clocks and the output of one run or one exchange.
pub struct Operation {
    began: Instant,
    pub timer: Timer,
    pub output: Capture,
    /// All of stdout, if it is kept apart.
    stdout: Vec<u8>,
    /// Bytes sent or received since the last check.
    pub bytes_moved: usize,
}

impl Tree {
    pub fn launch(kind: Kind, scratch: &Scratch, job: &Job, stdin: Stdin) -> Result<Self> {
        let program = job.command.first().cloned().unwrap_or_default();
        let start = || -> io::Result<_> {
            scratch.unlock()?;
            Ok((scratch.names()?, launch(kind, scratch, job, stdin)?))
        };
        let (names_at_start, handles) = uninterrupted(start)
            .map_err(|cause| Error::Start { program: program.clone(), cause })?;
        Ok(Self {
            handles,
            program,
            limits: job.limits,
            scratch: scratch.share(),
            names_at_start,
            cpu: CpuAccount::default(),
            last_snapshot: None,
            newest_task: None,
            lone_process: None,
            shell: None,
            output_open: true,
            ending: None,
        })
    }

    /// Launches a job from the `shell` module.
    pub fn launch_shell(kind: Kind, scratch: &Scratch, job: &Job) -> Result<Self> {
        let pair = UnixStream::pair().and_then(|pair| pair.0.set_nonblocking(true).map(|()| pair));
        let (socket, shell_end) =
            pair.map_err(|cause| Error::Start { program: job.command[0].clone(), cause })?;
        let mut tree = Self::launch(kind, scratch, job, Stdin::Socket(shell_end))?;
        tree.shell = Some(Shell { socket, pid: None, is_paused: false });
        Ok(tree)
    }

    /// Waits for the program to end. If a shell pauses within the limits instead, that counts as a
    /// success, and the tree lives on.
    pub fn finish(&mut self, time: TimeLimit) -> Result<Finished> {
        let output = match self.handles.stdout {
            Some(_) => Capture::new(STDERR_KEPT, STDERR_KEPT),
            None => Capture::new(BUILD_OUTPUT_KEPT, 0),
        };
        let mut operation = self.begin(time, true, output);
        let mut watch = || loop {
            let has_ended = self.wait(&mut operation, &[])?;
            let exceeded = if self.is_paused() {
                // The program's last moments are seen only by a snapshot.
                self.last_snapshot = None;
                match self.check_after_reply(&mut operation)? {
                    None => return Ok(Ending::Exited(0)),
                    exceeded => exceeded,
                }
            } else if has_ended {
                return self.stop_and_classify(&mut operation, None);
            } else {
                self.check_if_due(&mut operation)?
            };
            if exceeded.is_some() {
                return self.stop_and_classify(&mut operation, exceeded);
            }
        };
        let ending = watch().map_err(|cause| self.failure(cause));
        halt_if_interrupted();
        let ending = ending?;
        let usage = operation.timer.usage();
        Ok(Finished {
            ending,
            output: operation.output.into_bytes(),
            stdout: operation.stdout,
            usage,
        })
    }

    pub fn failure(&self, cause: io::Error) -> Error {
        Error::Run { program: self.program.clone(), cause }
    }

    pub fn ending(&self) -> Option<Ending> {
        self.ending.clone()
    }

    /// Starts the clocks. The `first` operation is charged from the start of the process.
    pub fn begin(&mut self, time: TimeLimit, first: bool, output: Capture) -> Operation {
        self.cpu.refresh();
        let cpu_before = if first { Duration::ZERO } else { self.cpu.total() };
        Operation {
            began: Instant::now(),
            timer: Timer::start(time, cpu_before),
            output,
            stdout: Vec::new(),
            bytes_moved: 0,
        }
    }

    /// The program's id, if it is alive and is one process with one thread.
    pub fn lone_process(&self) -> Option<u32> {
        self.lone_process.filter(|_| self.ending.is_none())
    }

    /// Sleeps until there is output, one of `channels` is ready or a check is due. Returns whether
    /// the program has ended.
    pub fn wait(
        &mut self,
        operation: &mut Operation,
        channels: &[(BorrowedFd, PollFlags)],
    ) -> io::Result<bool> {
        let own = [self.handles.control.socket.as_fd(), self.handles.output.as_fd()];
        let own = own.map(|fd| (fd, PollFlags::IN));
        let stdout = self.handles.stdout.as_ref().map(|pipe| (pipe.as_fd(), PollFlags::IN));
        let shell = self.shell.as_ref().map(|shell| (shell.socket.as_fd(), PollFlags::IN));
        let mut watched: Vec<_> = own[..1 + usize::from(self.output_open)]
            .iter()
            .chain(&shell)
            .chain(&stdout)
            .chain(channels)
            .map(|&(fd, events)| PollFd::from_borrowed_fd(fd, events))
            .collect();
        let left = operation.timer.next_check().saturating_duration_since(Instant::now());
        match poll(&mut watched, Some(&Timespec::try_from(left).unwrap_or_default())) {
            Ok(_) | Err(Errno::INTR) => {}
            Err(cause) => return Err(cause.into()),
        }
        let has_ended = !watched[0].revents().is_empty();
        if shell.is_some() && !watched[1 + usize::from(self.output_open)].revents().is_empty() {
            self.listen_to_shell();
        }
        Ok(has_ended || self.is_paused())
    }

    /// Reads waiting output and, if a check is due, checks every limit. Returns the exceeded one.
    pub fn check_if_due(&mut self, operation: &mut Operation) -> io::Result<Option<Ending>> {
        let over_output = self.drain(operation)?;
        if over_output.is_some() || Instant::now() < operation.timer.next_check() {
            return Ok(over_output);
        }
        let (exceeded, active) = self.check_resources()?;
        let waited_for_caller = std::mem::take(&mut operation.bytes_moved) >= PIPE_PAGE;
        operation.timer.advance(self.cpu.total(), active || waited_for_caller);
        Ok(exceeded.or_else(|| operation.timer.must_stop()))
    }

    /// Checks the limits once more when a reply has come, so that the outcome does not depend on
    /// when the last periodic check happened to run.
    pub fn check_after_reply(&mut self, operation: &mut Operation) -> io::Result<Option<Ending>> {
        let mut exceeded = self.drain(operation)?;
        let length = operation.began.elapsed();
        let is_due =
            self.last_snapshot.is_none_or(|taken| taken.elapsed() > platform::SNAPSHOT_INTERVAL);
        // A dozen forks fit in a short call, and the next call must not be blamed for them.
        let may_have_forked = platform::newest_task() != self.newest_task;
        if is_due || may_have_forked || length > platform::MIN_CALL_FOR_SNAPSHOT {
            exceeded = exceeded.or(self.check_resources()?.0);
        } else if length > MIN_CALL_FOR_FOLDER_CHECK {
            exceeded = exceeded.or(self.scratch.exceeded_limit(&self.limits, 0)?);
        }
        self.cpu.refresh();
        operation.timer.advance(self.cpu.total(), true);
        Ok(exceeded.or_else(|| operation.timer.over_cpu()))
    }

    /// Takes a snapshot. Returns the exceeded limit on processes, memory or files, if any, and
    /// whether the tree is active.
    pub fn check_resources(&mut self) -> io::Result<(Option<Ending>, bool)> {
        self.newest_task = platform::newest_task();
        let shells = u32::from(self.shell.is_some());
        let processes = self.limits.processes.saturating_add(shells);
        let mut snapshot = platform::snapshot(
            self.handles.supervisor.id(),
            &self.handles.wrapper_status,
            &Limits { processes, ..self.limits },
        )?;
        let too_many = snapshot.processes.len() > processes as usize;
        if let Some(shell) = self.shell.as_ref().and_then(|shell| shell.pid) {
            snapshot.leave_out(shell);
        }
        self.cpu.record(&snapshot);
        self.lone_process =
            snapshot.processes.first().filter(|_| snapshot.threads == 1).map(|one| one.pid);
        let exceeded = if too_many || snapshot.threads > MAX_THREADS {
            Some(Ending::ProcessLimit)
        } else if snapshot.memory > self.limits.memory {
            Some(Ending::MemoryLimit)
        } else {
            self.scratch.exceeded_limit(&self.limits, snapshot.deleted_bytes)?
        };
        self.last_snapshot = Some(Instant::now());
        Ok((exceeded, snapshot.active))
    }

    /// Reads the output that is waiting, up to the limit.
    fn drain(&mut self, operation: &mut Operation) -> io::Result<Option<Ending>> {
        let Operation { output, stdout, bytes_moved, .. } = operation;
        let before = output.total + stdout.len() as u64;
        let mut total = before;
        if let Some(pipe) = &self.handles.stdout
            && !read_waiting(pipe, &mut total, self.limits.output, |bytes| stdout.extend(bytes))?
        {
            self.handles.stdout = None;
        }
        let (pipe, limit) = (&self.handles.output, self.limits.output);
        self.output_open =
            self.output_open && read_waiting(pipe, &mut total, limit, |bytes| output.push(bytes))?;
        *bytes_moved += (total - before) as usize;
        Ok((total > limit).then_some(Ending::OutputLimit))
    }

    /// Has the tree killed, without waiting. [`Self::stop_and_classify`] must still be called.
    pub fn request_stop(&self) {
        self.handles.control.request_stop();
    }

    fn stop(&mut self) -> io::Result<()> {
        self.request_stop();
        match self.handles.supervisor.wait_timeout(KILL_TIMEOUT)? {
            Some(_) => Ok(()),
            None => Err(io::Error::other("it does not die when killed")),
        }
    }

    /// Kills the program because a limit was `exceeded`, or else finds out why it ended by itself.
    pub fn stop_and_classify(
        &mut self,
        operation: &mut Operation,
        exceeded: Option<Ending>,
    ) -> io::Result<Ending> {
        // Only a program that was killed makes its shell pause.
        let was_killed = self.is_paused();
        let cpu_when_seen = self.cpu.total();
        let report = if exceeded == Some(Ending::CpuLimit) && self.pause()? {
            None
        } else {
            self.stop()?;
            self.shell = None;
            halt_if_interrupted();
            Some(self.handles.control.read_report()?)
        };
        let report = report.filter(|_| exceeded.is_none() && !was_killed);
        let over_output = self.drain(operation)?;
        let cpu = report.as_ref().map_or(cpu_when_seen, |report| self.cpu.final_total(report.cpu));
        operation.timer.advance(cpu, true);
        if report.is_some() && !self.handles.wrapper_status.saw_program_exit()? {
            return Err(io::Error::other(escaped(operation.output.bytes())));
        }
        let over_files = self.scratch.exceeded_limit(&self.limits, 0)?;
        let ending = exceeded
            .or(over_output)
            .or_else(|| over_files.clone())
            .or_else(|| operation.timer.over_cpu())
            .or(report.map(|report| ending_of(report.status)))
            .unwrap_or(Ending::Signalled(libc::SIGKILL));
        if over_files.is_some() || matches!(ending, Ending::FileLimit | Ending::ScratchLimit) {
            uninterrupted(|| self.scratch.clear_except(&self.names_at_start))?;
        } else if ending != Ending::Exited(0) {
            self.rule_out_full_disk(operation.output.bytes())?;
        }
        self.ending = Some(ending.clone());
        Ok(ending)
    }

    fn rule_out_full_disk(&self, output: &[u8]) -> io::Result<()> {
        // A compiler deletes its partial output, which leaves some room again.
        let reports_full_disk = String::from_utf8_lossy(output).contains("No space left on device");
        if self.scratch.free_space()?
            < if reports_full_disk { self.limits.scratch } else { LOW_DISK }
        {
            return Err(io::Error::other(format!(
                "the disk that holds {} is full; free some space or set TMPDIR",
                self.scratch.path().display()
            )));
        }
        Ok(())
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        let _ = self.stop();
    }
}

/// Reads what is in the pipe, until `total` passes `limit`. Returns whether the pipe is still open.
fn read_waiting(
    mut pipe: &PipeReader,
    total: &mut u64,
    limit: u64,
    mut keep: impl FnMut(&[u8]),
) -> io::Result<bool> {
    let mut buffer = [0; 16 << 10];
    while *total <= limit {
        match pipe.read(&mut buffer) {
            Ok(0) => return Ok(false),
            Ok(count) => {
                keep(&buffer[..count]);
                *total += count as u64;
            }
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => break,
            Err(cause) => return Err(cause),
        }
    }
    Ok(true)
}

fn ending_of(status: ExitStatus) -> Ending {
    // Bubblewrap and shells pass a signal on as 128 plus its number. All sandboxes must agree.
    let passed_on = status.code().map(|code| code - 128).filter(|signal| (1..32).contains(signal));
    match status.signal().or(passed_on) {
        Some(libc::SIGXFSZ) => Ending::FileLimit,
        Some(signal) => Ending::Signalled(signal),
        None => Ending::Exited(status.code().unwrap_or_default()),
    }
}
