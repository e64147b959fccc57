//! One attempt to build a source and load it, and what stopped it.

use std::time::Duration;

use regex::Regex;
use sandbox::{Ending, Job, Process, Scratch, TimeLimit};

use super::{Workshop, endings, wire};
use crate::language::{BINDING_MARK, Driver, Program};
use crate::results::SourceFile;
use crate::support::error::Result;
use crate::support::text::{abbreviate, printable_bytes};

/// Long enough for the largest answer that a case may have.
const MAX_REPLY: u64 = 16 << 20;
const MAX_MESSAGE: usize = 1_200;
/// For the runtime's own start, on top of the assignment's `load_time`.
const START_TIME: Duration = Duration::from_secs(1);

/// Bytes of source: a tenth of the slowest compiler's pace.
const COMPILED_A_SECOND: u64 = 10_000;

/// A program that is built, and has loaded once.
pub struct Built {
    // Declared first, so that the process ends before its folder goes.
    process: Option<Process>,
    pub scratch: Scratch,
    job: Job,
    /// Functions that the driver could not bind as it loaded, by number.
    pub unbound: Vec<(usize, String)>,
}

#[derive(Debug)]
pub enum Problem {
    /// A compile error in the student's file.
    Source { line: usize, message: String },
    /// The file compiles, but the driver cannot use these names.
    Bindings(Vec<Rejection>),
    /// It failed with no line to blame; `what` can follow "it".
    Unplaced { what: String, output: String },
}

#[derive(Debug)]
pub struct Rejection {
    pub name: String,
    pub is_defined: bool,
    pub actual_type: Option<String>,
}

/// A build's or a load's ending, and its output.
pub type Failed = (Ending, Duration, String);

/// CPU time for each step of a build, and for the load.
#[derive(Clone, Copy)]
pub struct Times {
    pub build: Duration,
    pub load: Duration,
}

impl Workshop<'_> {
    /// `others` are the submission's files beside the main one.
    pub(super) fn build(
        &self,
        program: &Program<'_>,
        others: &[SourceFile],
    ) -> Result<std::result::Result<Built, Problem>> {
        let driver = self.language.driver(&self.toolchain.profile, program)?;
        let mut times = Times { build: self.assignment.limits.build_time, load: self.load_time() };
        if self.toolchain.profile.build_loads {
            let bytes: usize = driver.files.iter().map(|(_, text)| text.len()).sum();
            times.build =
                times.build.min(times.load + Duration::from_secs(bytes as u64 / COMPILED_A_SECOND));
        }
        let others = others.iter().map(|file| (file.name.as_str(), file.text.as_bytes()));
        match self.assemble(&driver, &others.collect::<Vec<_>>(), times)? {
            Ok(built) => Ok(Ok(built)),
            Err(failed) => self.problem(&driver, failed).map(Err),
        }
    }

    /// Builds and loads a driver among `others`, twice if a busy machine may have stopped it.
    pub(super) fn assemble(
        &self,
        driver: &Driver,
        others: &[(&str, &[u8])],
        times: Times,
    ) -> Result<std::result::Result<Built, Failed>> {
        let mut attempt = self.try_build(driver, others, times, 1)?;
        if attempt.as_ref().is_err_and(|(_, doubtful)| *doubtful) {
            attempt = self.try_build(driver, others, times, 2)?;
        }
        Ok(attempt.map_err(|(failed, _)| failed))
    }

    fn try_build(
        &self,
        driver: &Driver,
        others: &[(&str, &[u8])],
        times: Times,
        wait: u32,
    ) -> Result<std::result::Result<Built, (Failed, bool)>> {
        let scratch = Scratch::new()?;
        let own = driver.files.iter().map(|(name, text)| (name.as_str(), text.as_bytes()));
        for (name, bytes) in others.iter().copied().chain(own) {
            scratch.write(name, bytes)?;
        }
        let failed = |ending: Ending, time: Duration, output: &[u8], contended: bool| {
            let doubtful = endings::doubtful(&ending, contended);
            Ok(Err(((ending, time, printable_bytes(output)), doubtful)))
        };
        let build_time = times.build;
        for step in &driver.build {
            let mut job = self.job(step);
            // A compiler may need more than the program that it makes.
            job.limits.memory = job.limits.memory.max(2 << 30);
            let time = TimeLimit { cpu: build_time, idle: build_time * wait };
            let finished = self.sandbox.run(&scratch, &job, time)?;
            if finished.ending != Ending::Exited(0) {
                return failed(
                    finished.ending,
                    build_time,
                    &finished.output,
                    finished.usage.contended,
                );
            }
        }
        let job = self.job(&driver.run);
        let mut process = self.sandbox.start(&scratch, &job)?;
        let time = times.load;
        let hello = process.exchange(&[], TimeLimit { cpu: time, idle: time * wait })?;
        match hello.reply.map(|reply| wire::decode_ready(&reply)) {
            Ok(Some(unbound)) => Ok(Ok(Built { process: Some(process), scratch, job, unbound })),
            Ok(None) => failed(Ending::ReplyLimit, time, &hello.output, false),
            Err(ending) => failed(ending, time, &hello.output, hello.usage.contended),
        }
    }

    pub(super) fn load_time(&self) -> Duration {
        let start = self.toolchain.profile.start_time.map_or(START_TIME, |time| time.0);
        self.allowance(self.assignment.limits.load_time + start)
    }

    pub(super) fn job(&self, command: &[String]) -> Job {
        let limits = &self.assignment.limits;
        Job {
            command: self.toolchain.resolve(command),
            env: self.toolchain.environment(),
            toolchain: self.toolchain.roots(),
            private: self.private.to_vec(),
            limits: sandbox::Limits {
                memory: limits.memory.0,
                output: limits.output.0,
                reply: MAX_REPLY,
                file_size: limits.file_size.0,
                scratch: limits.scratch.0,
                processes: limits.processes,
            },
        }
    }

    fn problem(&self, driver: &Driver, (ending, time, output): Failed) -> Result<Problem> {
        let mut rejections: Vec<Rejection> = Vec::new();
        for error in self.toolchain.profile.error.captures_iter(&output) {
            let part = |name: &str| error.name(name).map_or("", |part| part.as_str());
            let (file, line) =
                (part("file").trim_start_matches("./"), part("line").parse().unwrap_or(1));
            if file == self.language.profile.source {
                let message = abbreviate(part("message").trim_end(), MAX_MESSAGE);
                return Ok(Problem::Source { line, message });
            }
            if let Some(name) = bound_at(driver, file, line)
                && rejections.iter().all(|known| known.name != name)
            {
                rejections.push(self.rejection(name, part("message"), &output));
            }
        }
        if !rejections.is_empty() {
            return Ok(Problem::Bindings(rejections));
        }
        let what = match ending {
            Ending::Exited(0) => "ended the program".into(),
            Ending::Exited(_) => "failed".into(),
            _ => endings::explain(&ending, time, &self.assignment.limits).1,
        };
        Ok(Problem::Unplaced { what, output: abbreviate(output.trim(), MAX_MESSAGE) })
    }

    fn rejection(&self, name: &str, message: &str, output: &str) -> Rejection {
        let profile = &self.toolchain.profile;
        let pattern =
            profile.type_of.as_ref().map(|pattern| pattern.replace("{name}", &regex::escape(name)));
        let actual_type = pattern.and_then(|pattern| {
            let pattern = Regex::new(&pattern).ok()?;
            let found =
                pattern.captures(message).or_else(|| pattern.captures_iter(output).last())?;
            Some(abbreviate(
                &found.get(1)?.as_str().split_whitespace().collect::<Vec<_>>().join(" "),
                200,
            ))
        });
        let is_defined = !profile.unbound.as_ref().is_some_and(|unbound| unbound.is_match(message));
        Rejection { name: name.into(), is_defined, actual_type }
    }
}

/// The name that the driver binds on this line. A line directive that names the file restarts
/// the count, so the search goes by the mark's own line.
fn bound_at<'a>(driver: &'a Driver, file: &str, line: usize) -> Option<&'a str> {
    let directive = format!(" 1 \"{file}\"\n");
    let text = driver.files.iter().find_map(|(name, text)| match text.rsplit_once(&directive) {
        _ if name == file => Some(text.as_str()),
        found => found.map(|(_, after)| after),
    })?;
    let (_, marked) = text.lines().nth(line.checked_sub(1)?)?.split_once(BINDING_MARK)?;
    marked.split_whitespace().next()
}

impl Built {
    /// The running program, started again if the last call ended it.
    pub fn process(&mut self, workshop: &Workshop<'_>) -> Result<Option<&mut Process>> {
        if self.process.is_none() {
            // It has loaded before, so only a wide margin keeps a slow load from failing by chance.
            let time = workshop.load_time() * 4;
            let mut process = workshop.sandbox.start(&self.scratch, &self.job)?;
            let hello = process.exchange(&[], TimeLimit { cpu: time, idle: time })?;
            self.process = hello
                .reply
                .is_ok_and(|reply| wire::decode_ready(&reply).is_some())
                .then_some(process);
        }
        Ok(self.process.as_mut())
    }

    pub fn stop(&mut self) {
        self.process = None;
    }
}
