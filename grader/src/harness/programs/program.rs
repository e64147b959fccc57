//! A whole program, built and ready to be run.

use std::time::Duration;

use super::builder;
use super::describe::Describer;
use super::runner::{Runner, stderr_of};
use super::shrink::smaller_runs;
use crate::assignment::ProgramSpec;
use crate::harness::answer::{Answer, Request, Trial};
use crate::harness::cache::Cache;
use crate::harness::crash;
use crate::harness::executor::Executor;
use crate::harness::program::{Describe, Harness, Inspect, Program};
use crate::results::{Failure, Finding, Verdict};
use crate::source::{Counting, Files};
use crate::support::digest::digest;
use crate::support::error::{Error, Result};
use crate::value::{Input, Run, Value};

/// Each step starts three processes: the validator, the reference and the student's program.
const SHRINKING_BUDGET: usize = 80;

#[derive(Clone)]
pub struct ProgramHarness<'a> {
    pub executor: Executor<'a>,
    pub spec: &'a ProgramSpec,
}

struct WholeProgram<'a> {
    harness: ProgramHarness<'a>,
    files: Files,
    /// The record of the build is its compile error, if it had one.
    cache: Cache<Option<Finding>>,
    runner: Runner,
}

impl<'a> Harness<'a> for ProgramHarness<'a> {
    fn build(&self, files: &Files, _: Option<&Counting>) -> Result<Box<dyn Program + 'a>> {
        let mut runner = Runner::default();
        let cache = Cache::open(&self.executor, files, "program", || {
            let built = builder::build(&self.executor, files)?;
            Ok(built.map(|executable| runner.executable = Some(executable)).err())
        })?;
        Ok(Box::new(WholeProgram { harness: self.clone(), files: files.clone(), cache, runner }))
    }
}

/// All that the answer of a run depends on.
fn run_key(run: &Run, time: Duration) -> String {
    let rest = format!("{:?} {:?} {:?} {time:?}", run.args, run.writes, run.reads.keys());
    let texts = [&run.stdin].into_iter().chain(run.reads.values()).map(|text| &**text);
    digest(texts.chain([rest.as_str()]))
}

impl WholeProgram<'_> {
    fn describer(&self) -> Describer<'_> {
        Describer { executor: &self.harness.executor, spec: self.harness.spec, files: &self.files }
    }
}

impl Program for WholeProgram<'_> {
    fn findings(&self) -> &[Finding] {
        self.cache.build().as_slice()
    }

    fn unavailable(&self, _target: usize) -> Option<&str> {
        self.cache.build().as_ref().map(|_| "the program does not compile")
    }

    fn ask(&mut self, request: &Request) -> Result<Answer> {
        if let Some(reason) = self.unavailable(request.target) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let Self { harness: ProgramHarness { executor, .. }, files, cache, runner } = self;
        let run = request.input.run().ok_or_else(|| Error::invalid("a program needs a stdin"))?;
        let profile = executor.language.program_profile(&executor.toolchain.profile)?;
        let time = executor.language.profile.time_limit(request.time)
            + profile.start_time.map(|time| time.0).unwrap_or_default();
        cache.answer(&[&run_key(run, time)], |_| runner.answer(executor, files, run, time))
    }

    fn decode(&self, _request: &Request, returned: &Value) -> Option<Value> {
        Some(returned.clone())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.cache.save()
    }
}

impl Describe for WholeProgram<'_> {
    fn summary(&self, trial: &Trial) -> String {
        self.describer().summary(trial)
    }

    fn failure(&self, trial: &Trial) -> Result<Option<Failure>> {
        self.describer().failure(trial)
    }

    fn examine(&mut self, trial: &mut Trial) -> Result<()> {
        let (Some(sanitizer), Some(run)) =
            (self.harness.executor.sanitizer_for(trial), trial.request.input.run())
        else {
            return Ok(());
        };
        let time = crash::sanitizer_time(trial.request.time);
        let found = self.cache.answer(&["sanitizer", &run_key(run, time)], |_| {
            Ok(sanitizer.read_report(stderr_of(&sanitizer, &self.files, run, time)))
        })?;
        crash::reword(trial, found);
        Ok(())
    }

    fn simplest<'t>(&self, failed: &[&'t Trial]) -> Option<&'t Trial> {
        failed.iter().copied().min_by_key(|trial| trial.request.input.run().map(Run::size))
    }

    fn smaller(&self, trial: &Trial) -> Box<dyn Iterator<Item = Input>> {
        let run = trial.request.input.run().cloned();
        Box::new(run.into_iter().flat_map(smaller_runs).map(Input::Run))
    }

    /// Without `requires`, nothing tells a smaller input from one that breaks the format.
    fn shrinking_budget(&self, _trial: &Trial) -> usize {
        if self.harness.spec.requires.is_some() { SHRINKING_BUDGET } else { 0 }
    }
}

impl Inspect for WholeProgram<'_> {}
