//! Watches a running tree: reads its output, enforces its limits and finds out how it ended.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, PipeReader, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use wait_timeout::ChildExt;

use crate::capture::Capture;
use crate::error::{Error, Result, escaped};
use crate::interrupt::{halt_if_interrupted, uninterrupted};
use crate::job::{Ending, Finished, Job, Kind, Limits, TimeLimit};
use crate::launch::{Launched, launch};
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
    scratch: Scratch,
    names_at_start: HashSet<OsString>,
    cpu: CpuAccount,
    last_snapshot: Option<Instant>,
    /// The machine's newest task just before the last snapshot.
    newest_task: Option<u64>,
    output_open: bool,
    /// Set once the tree is dead.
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
    pub fn launch(kind: Kind, scratch: &Scratch, job: &Job, stdin: Option<File>) -> Result<Self> {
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
            output_open: true,
            ending: None,
        })
    }

    /// Waits for the program to end.
    pub fn finish(mut self, time: TimeLimit) -> Result<Finished> {
        let output = match self.handles.stdout {
            Some(_) => Capture::new(STDERR_KEPT, STDERR_KEPT),
            None => Capture::new(BUILD_OUTPUT_KEPT, 0),
        };
        let mut operation = self.begin(time, true, output);
        let mut watch = || loop {
            if self.wait(&mut operation, &[])? {
                return self.stop_and_classify(&mut operation, None);
            }
            if let Some(exceeded) = self.check_if_due(&mut operation)? {
                return self.stop_and_classify(&mut operation, Some(exceeded));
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

    /// Sleeps until there is output, one of `channels` is ready or a check is due. Returns whether
    /// the tree has ended.
    pub fn wait(
        &self,
        operation: &mut Operation,
        channels: &[(BorrowedFd, PollFlags)],
    ) -> io::Result<bool> {
        let own = [self.handles.control.socket.as_fd(), self.handles.output.as_fd()];
        let own = own.map(|fd| (fd, PollFlags::IN));
        let stdout = self.handles.stdout.as_ref().map(|pipe| (pipe.as_fd(), PollFlags::IN));
        let mut watched: Vec<_> = own[..1 + usize::from(self.output_open)]
            .iter()
            .chain(&stdout)
            .chain(channels)
            .map(|&(fd, events)| PollFd::from_borrowed_fd(fd, events))
            .collect();
        let left = operation.timer.next_check().saturating_duration_since(Instant::now());
        match poll(&mut watched, Some(&Timespec::try_from(left).unwrap_or_default())) {
            Ok(_) | Err(Errno::INTR) => Ok(!watched[0].revents().is_empty()),
            Err(cause) => Err(cause.into()),
        }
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
        let snapshot = platform::snapshot(
            self.handles.supervisor.id(),
            &self.handles.wrapper_status,
            &self.limits,
        )?;
        self.cpu.record(&snapshot);
        let too_many = snapshot.processes.len() > self.limits.processes as usize;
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

    /// Kills the tree because a limit was `exceeded`, or else finds out why it ended by itself.
    pub fn stop_and_classify(
        &mut self,
        operation: &mut Operation,
        exceeded: Option<Ending>,
    ) -> io::Result<Ending> {
        self.stop()?;
        halt_if_interrupted();
        let report = self.handles.control.read_report()?;
        let over_output = self.drain(operation)?;
        if exceeded.is_none() {
            self.cpu.close(report.cpu);
        }
        operation.timer.advance(self.cpu.total(), true);
        if exceeded.is_none() && !self.handles.wrapper_status.saw_program_exit()? {
            return Err(io::Error::other(escaped(operation.output.bytes())));
        }
        let over_files = self.scratch.exceeded_limit(&self.limits, 0)?;
        let ending = exceeded
            .or(over_output)
            .or_else(|| over_files.clone())
            .or_else(|| operation.timer.over_cpu())
            .unwrap_or_else(|| ending_of(report.status));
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
