//! Runs one language's compiler and drivers in the sandbox, under the assignment's limits.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use sandbox::{Ending, Job, Listing, Paused, Process, Sandbox, Scratch, TimeLimit, Usage};

use super::attempt::Attempt;
use super::common::{self, CommonParts};
use super::wire;
use crate::assignment::Limits;
use crate::language::{Driver, Language, Toolchain};
use crate::support::error::Result;
use crate::support::text::printable_bytes;

/// Long enough for the largest answer that a case may have.
const MAX_REPLY: u64 = 16 << 20;
/// The file in which a driver notes the top-level statement that it is about to run.
const LOADING: &str = ".loading";
/// A compiler may need more memory than the program that it makes.
const MIN_COMPILER_MEMORY: u64 = 2 << 30;
/// For the runtime's own start, on top of the assignment's `load_time`.
const START_TIME: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub struct Executor<'a> {
    pub language: &'a Language,
    pub toolchain: Arc<Toolchain>,
    pub sandbox: &'a Sandbox,
    pub limits: Limits,
    /// Paths that student code must not read.
    pub private: &'a [PathBuf],
    /// The folder in which answers are kept between runs.
    pub cache: Option<&'a Path>,
    pub common_parts: &'a CommonParts,
}

/// A driver that has been built, and has started once.
pub struct Built {
    // Declared first, so that the process ends before its folder goes.
    process: Option<Process>,
    /// The sandbox of the last process, if it can serve the next.
    paused: Option<Paused>,
    pub scratch: Scratch,
    /// The folder as the build left it.
    listing: Listing,
    has_had_calls: bool,
    /// Whether it runs in an interpreter, which may not give a verdict about a limit.
    pub is_interpreted: bool,
    job: Job,
    /// Functions that the driver could not bind as it loaded: each one's number, and why.
    pub unbound: Vec<(usize, String)>,
}

/// A step of a build, or the first start, that did not succeed.
pub struct Failed {
    pub ending: Ending,
    /// The limit that was in force.
    pub time: Duration,
    pub output: String,
    /// The `file:line` of the statement that the driver was running, if it says.
    pub loading: String,
    retry: Option<Attempt>,
}

/// CPU time for each step of a build, and for the first start.
#[derive(Clone, Copy)]
pub struct Times {
    pub build: Duration,
    pub load: Duration,
}

impl Executor<'_> {
    /// Builds and starts a driver, in a folder that also has the `others` files. It tries twice if
    /// a busy machine may have stopped it.
    pub(super) fn build(
        &self,
        driver: &Driver,
        others: &[(&str, &[u8])],
        times: Times,
    ) -> Result<std::result::Result<Built, Failed>> {
        match self.try_build(driver, others, times, Attempt::FIRST)? {
            Err(Failed { retry: Some(second), .. }) => {
                self.try_build(driver, others, times, second)
            }
            first => Ok(first),
        }
    }

    pub(super) fn try_build(
        &self,
        driver: &Driver,
        others: &[(&str, &[u8])],
        times: Times,
        attempt: Attempt,
    ) -> Result<std::result::Result<Built, Failed>> {
        let scratch = Scratch::new()?;
        let own = driver.files.iter().map(|(name, text)| (name.as_str(), text.as_bytes()));
        for (name, bytes) in others.iter().copied().chain(own) {
            scratch.write(name, bytes)?;
        }
        let common = driver
            .common
            .map(|parts| {
                self.common_parts.folder(self.language, &self.toolchain, self.sandbox, parts)
            })
            .transpose()?;
        common.iter().try_for_each(|folder| scratch.link(common::LINK, folder))?;
        let with_common = |mut job: Job| {
            job.toolchain.extend(common.clone());
            job
        };
        let failed = |ending: Ending, time: Duration, output: &[u8], usage: Usage| {
            let retry = Attempt::after(&ending, usage);
            let loading =
                printable_bytes(&scratch.read(LOADING, 1_000).ok().flatten().unwrap_or_default());
            Ok(Err(Failed { ending, time, output: printable_bytes(output), loading, retry }))
        };
        let (job, limit) = (with_common(self.job(&driver.run)), attempt.limit(times.build));
        let mut paused = None;
        for (at, step) in driver.build.iter().enumerate() {
            let step = with_common(self.compiler_job(step));
            let finished = if at + 1 < driver.build.len() {
                self.sandbox.run(&scratch, &step, limit)?
            } else {
                let finished;
                (finished, paused) = self.sandbox.run_before(&scratch, &step, limit, &job)?;
                finished
            };
            if finished.ending != Ending::Exited(0) {
                return failed(finished.ending, times.build, &finished.output, finished.usage);
            }
        }
        let listing = scratch.list()?;
        let mut process =
            paused.map_or_else(|| self.sandbox.start(&scratch, &job), Paused::start)?;
        let start = process.exchange(&[], attempt.limit(times.load))?;
        match start.reply.map(|reply| wire::decode_ready(&reply)) {
            Ok(Some(unbound)) => Ok(Ok(Built {
                process: Some(process),
                paused: None,
                scratch,
                listing,
                has_had_calls: false,
                is_interpreted: false,
                job,
                unbound,
            })),
            Ok(None) => failed(Ending::ReplyLimit, times.load, &start.output, start.usage),
            Err(ending) => failed(ending, times.load, &start.output, start.usage),
        }
    }

    /// CPU time for a driver to start, with the file's top-level code.
    pub(super) fn load_time(&self) -> Duration {
        let start = self.toolchain.profile.start_time.map_or(START_TIME, |time| time.0);
        self.language.profile.time_limit(self.limits.load_time + start)
    }

    pub(super) fn compiler_job(&self, command: &[String]) -> Job {
        let mut job = self.job(command);
        job.limits.memory = job.limits.memory.max(MIN_COMPILER_MEMORY);
        job
    }

    pub(super) fn job(&self, command: &[String]) -> Job {
        Job {
            command: self.toolchain.resolve(command),
            env: self.toolchain.environment(),
            toolchain: self.toolchain.roots(),
            private: self.private.to_vec(),
            limits: sandbox::Limits {
                memory: self.limits.memory.0,
                output: self.limits.output.0,
                reply: MAX_REPLY,
                file_size: self.limits.file_size.0,
                scratch: self.limits.scratch.0,
                processes: self.limits.processes,
            },
        }
    }
}

impl Built {
    pub fn interpreted(self) -> Self {
        Self { is_interpreted: true, ..self }
    }

    /// The running driver, started again if the last request ended it. `None` if it will not start,
    /// or if it would find what an earlier process wrote.
    pub fn process(&mut self, executor: &Executor<'_>) -> Result<Option<&mut Process>> {
        let has_had_calls = std::mem::replace(&mut self.has_had_calls, true);
        if self.process.is_none() {
            if has_had_calls && !self.scratch.restore(&self.listing)? {
                return Ok(None);
            }
            // It has started before, so a wide margin keeps a slow start from failing by chance.
            let time = executor.load_time() * 4;
            let restart = || executor.sandbox.restart(&self.scratch, &self.job);
            let mut process = self.paused.take().map_or_else(restart, Paused::start)?;
            let start = process.exchange(&[], TimeLimit::of(time))?;
            let is_ready = start.reply.is_ok_and(|reply| wire::decode_ready(&reply).is_some());
            self.process = is_ready.then_some(process);
        }
        Ok(self.process.as_mut())
    }

    /// Ends the process and its sandbox, for a driver that may not be needed again soon.
    pub fn close(&mut self) {
        (self.process, self.paused) = (None, None);
    }

    pub fn stop(&mut self) {
        if let Some(process) = self.process.take() {
            self.paused = process.stop();
        }
    }
}
