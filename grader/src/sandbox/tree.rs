//! Watches a running tree: moves its bytes, holds it to its limits and tells how it ended.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use wait_timeout::ChildExt;

use super::capture::Capture;
use super::interrupt::{halt_if_interrupted, uninterrupted};
use super::job::{Ending, Finished, Job, Kind, Limits, TimeLimit};
use super::launch::{Launched, launch};
use super::meter::{CpuAccount, Meter};
use super::platform;
use super::scratch::Scratch;
use crate::support::error::{Error, Result};
use crate::support::text::printable_bytes;

const BUILD_OUTPUT_KEPT: usize = 256 << 10;
/// Far above what a runtime starts for itself on a large machine.
const MAX_THREADS: usize = 1024;
/// A process stuck in the kernel, say on a dead network disk, must not hang the grader.
const TIME_TO_DIE: Duration = Duration::from_secs(30);
/// With less room than this, a failure may be the disk's and not the program's.
const LOW_DISK: u64 = 1 << 20;
/// A tree that moved this many bytes since the last look may have been waiting for the grader.
const PIPE_PAGE: usize = 4096;
/// Most calls are briefer than this, and a look at the folder would double their cost.
const TOO_BRIEF_TO_LITTER: Duration = Duration::from_micros(100);

pub struct Tree {
    handles: Launched,
    program: String,
    pub limits: Limits,
    scratch: Scratch,
    names_at_start: HashSet<OsString>,
    cpu: CpuAccount,
    last_census: Option<Instant>,
    output_open: bool,
    /// Set once the tree is dead.
    ending: Option<Ending>,
}

/// One run or one exchange.
pub struct Turn {
    began: Instant,
    pub meter: Meter,
    pub output: Capture,
    /// Bytes passed either way since the last look.
    pub traffic: usize,
}

impl Tree {
    pub fn launch(kind: Kind, scratch: &Scratch, job: &Job) -> Result<Self> {
        let program = job.command.first().cloned().unwrap_or_default();
        let start = || -> io::Result<_> {
            scratch.unlock()?;
            Ok((scratch.names()?, launch(kind, scratch, job)?))
        };
        let (names_at_start, handles) = uninterrupted(start)
            .map_err(|cause| Error::cannot(format_args!("start {program}"), cause))?;
        Ok(Self {
            handles,
            program,
            limits: job.limits,
            scratch: scratch.share(),
            names_at_start,
            cpu: CpuAccount::default(),
            last_census: None,
            output_open: true,
            ending: None,
        })
    }

    /// Waits for a build step to end.
    pub fn finish(mut self, time: TimeLimit) -> Result<Finished> {
        let mut turn = self.begin(time, true, Capture::new(BUILD_OUTPUT_KEPT, 0));
        let mut watch = || loop {
            if self.wait(&mut turn, &[])? {
                return self.conclude(&mut turn, None);
            }
            if let Some(breach) = self.patrol(&mut turn)? {
                return self.conclude(&mut turn, Some(breach));
            }
        };
        let ending = watch().map_err(|cause| self.failure(cause));
        halt_if_interrupted();
        let ending = ending?;
        let usage = turn.meter.usage(Some(&ending));
        Ok(Finished { ending, output: turn.output.into_bytes(), usage })
    }

    pub fn failure(&self, cause: io::Error) -> Error {
        Error::cannot(format_args!("run {}", self.program), cause)
    }

    pub fn ending(&self) -> Option<Ending> {
        self.ending.clone()
    }

    /// Starts the clocks. The `first` turn is charged from the start of the process.
    pub fn begin(&mut self, time: TimeLimit, first: bool, output: Capture) -> Turn {
        self.cpu.refresh();
        let cpu_before = if first { Duration::ZERO } else { self.cpu.total() };
        Turn { began: Instant::now(), meter: Meter::start(time, cpu_before), output, traffic: 0 }
    }

    /// Sleeps until there is output, one of `channels` is ready or a look is due.
    /// Returns whether the tree has died.
    pub fn wait(&self, turn: &mut Turn, channels: &[(BorrowedFd, PollFlags)]) -> io::Result<bool> {
        let own = [self.handles.lifeline.socket.as_fd(), self.handles.output.as_fd()];
        let own = own.map(|fd| (fd, PollFlags::IN));
        let mut watched: Vec<_> = own[..1 + usize::from(self.output_open)]
            .iter()
            .chain(channels)
            .map(|&(fd, events)| PollFd::from_borrowed_fd(fd, events))
            .collect();
        let left = turn.meter.next_look().saturating_duration_since(Instant::now());
        match poll(&mut watched, Some(&Timespec::try_from(left).unwrap_or_default())) {
            Ok(_) | Err(Errno::INTR) => Ok(!watched[0].revents().is_empty()),
            Err(cause) => Err(cause.into()),
        }
    }

    /// Takes in output and, when a look is due, checks every limit.
    pub fn patrol(&mut self, turn: &mut Turn) -> io::Result<Option<Ending>> {
        let flood = self.drain(turn)?;
        if flood.is_some() || Instant::now() < turn.meter.next_look() {
            return Ok(flood);
        }
        let (breach, active) = self.inspect()?;
        let waited_for_grader = std::mem::take(&mut turn.traffic) >= PIPE_PAGE;
        turn.meter.advance(self.cpu.total(), active || waited_for_grader);
        Ok(breach.or_else(|| turn.meter.over_cpu()).or_else(|| turn.meter.over_idle()))
    }

    /// Checks the limits once more when a reply has come, so that the luck of timing never decides.
    pub fn audit(&mut self, turn: &mut Turn) -> io::Result<Option<Ending>> {
        let mut breach = self.drain(turn)?;
        let length = turn.began.elapsed();
        let is_due =
            self.last_census.is_none_or(|taken| taken.elapsed() > platform::CENSUS_INTERVAL);
        if is_due || length > platform::WORTH_A_CENSUS {
            breach = breach.or(self.inspect()?.0);
        } else if length > TOO_BRIEF_TO_LITTER {
            breach = breach.or(self.scratch.breach(&self.limits, 0)?);
        }
        self.cpu.refresh();
        turn.meter.advance(self.cpu.total(), true);
        Ok(breach.or_else(|| turn.meter.over_cpu()))
    }

    /// Takes a census. Returns the limit on space that is broken, and whether the tree is active.
    pub fn inspect(&mut self) -> io::Result<(Option<Ending>, bool)> {
        let census =
            platform::census(self.handles.keeper.id(), &self.handles.witness, &self.limits)?;
        self.cpu.record(&census);
        let too_many = census.members.len() > self.limits.processes as usize;
        let breach = if too_many || census.threads > MAX_THREADS {
            Some(Ending::ProcessLimit)
        } else if census.memory > self.limits.memory {
            Some(Ending::MemoryLimit)
        } else {
            self.scratch.breach(&self.limits, census.deleted_bytes)?
        };
        self.last_census = Some(Instant::now());
        Ok((breach, census.active))
    }

    /// Reads the output that is waiting, up to the limit.
    fn drain(&mut self, turn: &mut Turn) -> io::Result<Option<Ending>> {
        let mut buffer = [0; 16 << 10];
        while self.output_open && turn.output.total <= self.limits.output {
            match self.handles.output.read(&mut buffer) {
                Ok(0) => self.output_open = false,
                Ok(count) => {
                    turn.output.push(&buffer[..count]);
                    turn.traffic += count;
                }
                Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => break,
                Err(cause) => return Err(cause),
            }
        }
        Ok((turn.output.total > self.limits.output).then_some(Ending::OutputLimit))
    }

    /// Ends the tree without waiting; [`Self::conclude`] is still due.
    pub fn cut_lifeline(&self) {
        self.handles.lifeline.cut();
    }

    fn stop(&mut self) -> io::Result<()> {
        self.cut_lifeline();
        match self.handles.keeper.wait_timeout(TIME_TO_DIE)? {
            Some(_) => Ok(()),
            None => Err(io::Error::other("it does not die when killed")),
        }
    }

    /// Ends the tree for a `breach`, or learns why it ended by itself.
    pub fn conclude(&mut self, turn: &mut Turn, breach: Option<Ending>) -> io::Result<Ending> {
        self.stop()?;
        halt_if_interrupted();
        let report = self.handles.lifeline.read_report()?;
        let flood = self.drain(turn)?;
        if breach.is_none() {
            self.cpu.close(report.cpu);
        }
        turn.meter.advance(self.cpu.total(), true);
        if breach.is_none() && !self.handles.witness.saw_program_exit()? {
            return Err(io::Error::other(printable_bytes(turn.output.bytes().trim_ascii())));
        }
        let litter = self.scratch.breach(&self.limits, 0)?;
        let ending = breach
            .or(flood)
            .or_else(|| litter.clone())
            .or_else(|| turn.meter.over_cpu())
            .unwrap_or_else(|| ending_of(report.status));
        if litter.is_some() || matches!(ending, Ending::FileLimit | Ending::ScratchLimit) {
            uninterrupted(|| self.scratch.clear_except(&self.names_at_start))?;
        } else if ending != Ending::Exited(0) {
            self.rule_out_full_disk(turn.output.bytes())?;
        }
        self.ending = Some(ending.clone());
        Ok(ending)
    }

    fn rule_out_full_disk(&self, output: &[u8]) -> io::Result<()> {
        // A compiler deletes its partial output, which leaves some room again.
        let complains = String::from_utf8_lossy(output).contains("No space left on device");
        if self.scratch.room()? < if complains { self.limits.scratch } else { LOW_DISK } {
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

fn ending_of(status: ExitStatus) -> Ending {
    // Bubblewrap and shells pass a signal on as 128 plus its number. All sandboxes must agree.
    let passed_on = status.code().map(|code| code - 128).filter(|signal| (1..32).contains(signal));
    match status.signal().or(passed_on) {
        Some(libc::SIGXFSZ) => Ending::FileLimit,
        Some(signal) => Ending::Signalled(signal),
        None => Ending::Exited(status.code().unwrap_or_default()),
    }
}
