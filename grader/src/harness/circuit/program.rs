//! A submission's circuit, built and ready to be simulated.

use std::time::Duration;

use sandbox::Ending;

use super::builder::{CircuitBuilder, MAX_BYTES_READ};
use super::describe;
use super::elaborate::{BuildRecord, Builds, Elaboration, elaborate};
use super::fault::Fault;
use crate::assignment::Bench;
use crate::harness::answer::{Answer, CrossProducts, Outcome, Request, Trial};
use crate::harness::cache::Cache;
use crate::harness::executor::Executor;
use crate::harness::program::{Describe, Harness, Inspect, Program};
use crate::harness::session::{Call, Earlier, Session};
use crate::harness::{endings, wire};
use crate::results::{Failure, Finding, Verdict};
use crate::source::{Counting, Files};
use crate::support::error::{Error, Result};
use crate::value::{Input, Setup, Stimulus, Type, Value, Vector};

/// The bench adds a byte to this file for each vector that it has finished.
const PROGRESS: &str = ".progress";
/// Shrinking may try this many inputs divided by the width, as a wide design is slow to start.
const SHRINKING_EFFORT: usize = 1024;

#[derive(Clone)]
pub struct CircuitHarness<'a> {
    pub executor: Executor<'a>,
    pub bench: &'a Bench,
}

struct CircuitProgram<'a> {
    cache: Cache<BuildRecord>,
    simulator: Simulator<'a>,
}

/// Runs the simulations that the cache cannot answer.
struct Simulator<'a> {
    harness: CircuitHarness<'a>,
    files: Files,
    builds: Builds,
    session: Session<'a>,
}

impl<'a> Harness<'a> for CircuitHarness<'a> {
    fn build(&self, files: &Files, _: Option<&Counting>) -> Result<Box<dyn Program + 'a>> {
        let mut builds = Builds::default();
        let cache = Cache::open(&self.executor, files, &format!("{:?}", self.bench), || {
            elaborate(&self.builder(files), files.main(), &mut builds)
        })?;
        let (harness, files, session) = (self.clone(), files.clone(), Session::default());
        let simulator = Simulator { harness, files, builds, session };
        Ok(Box::new(CircuitProgram { cache, simulator }))
    }
}

impl CircuitHarness<'_> {
    fn builder<'b>(&'b self, files: &'b Files) -> CircuitBuilder<'b> {
        CircuitBuilder::new(&self.executor, self.bench, files)
    }
}

/// The line that the test bench reads: a 0, the width, any cut-off, and the pairs of operands.
fn call_line(Stimulus { setup, vectors }: &Stimulus) -> String {
    let int = |number: u32| Value::Int(number.into());
    let pair = |[a, b]: &Vector| Value::pair(Value::Text(a.clone()), Value::Text(b.clone()));
    let pairs = Value::List(vectors.iter().map(pair).collect());
    format!("0{}", wire::encode(&[int(setup.width), Value::option(setup.cutoff.map(int)), pairs]))
}

impl Simulator<'_> {
    fn simulate(&mut self, record: &BuildRecord, setup: Setup, call: &Call<'_>) -> Result<Answer> {
        let Self { harness, files, builds, session } = self;
        let (executor, module) = (&harness.executor, &harness.bench.module);
        let unavailable =
            |reason: &str| Ok(Answer::stopped(Verdict::Unavailable, format!("{module} {reason}")));
        let dialect = match record.elaboration(setup) {
            Some(Elaboration::Builds(dialect)) => dialect,
            Some(Elaboration::Fails(Verdict::Unavailable, reason)) => return unavailable(reason),
            Some(Elaboration::Fails(verdict, reason)) => {
                return Ok(Answer::stopped(*verdict, reason));
            }
            None => return unavailable("does not compile"),
        };
        session.built = builds.by_setup.remove(&setup);
        let mut answer = session.call(
            executor,
            &Earlier { calls: &[], received: Some(0) },
            call,
            &mut || {
                let builder = harness.builder(files);
                Ok(builder.build(&builder.spec(setup, dialect), 1, &mut builds.reused)?.ok())
            },
        )?;
        if let Some(mut built) = session.built.take() {
            built.close();
            if let Outcome::Stopped { message, .. } = &mut answer.outcome {
                let progress = built.scratch.read(PROGRESS, MAX_BYTES_READ)?;
                answer.steps_finished = progress.map_or(0, |marks| marks.len() as u64);
                if *message == endings::explain(&Ending::Exited(0), call.time, &executor.limits).1 {
                    *message = "ended the simulation, as $finish and $stop do".into();
                }
            }
            builds.by_setup.insert(setup, built);
        }
        if !answer.printed.is_empty() {
            let joined = &executor.language.profile.source;
            answer.printed = harness.builder(files).design.with_own_lines(joined, &answer.printed);
        }
        Ok(answer)
    }
}

impl Program for CircuitProgram<'_> {
    fn findings(&self) -> &[Finding] {
        &self.cache.build().findings
    }

    fn unavailable(&self, _target: usize) -> Option<&str> {
        self.cache.build().unavailable.as_deref()
    }

    fn ask(&mut self, request: &Request) -> Result<Answer> {
        let Input::Stimulus(stimulus) = &request.input else {
            return Err(Error::cannot("simulate the circuit", "the case has no vectors"));
        };
        if let Some(reason) = self.unavailable(request.target) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let time = self.simulator.harness.executor.language.profile.time_limit(request.time);
        let (line, outputs) = (call_line(stimulus), Type::List(Box::new(Type::String)));
        let call = Call { line: line.as_str().into(), returns: &outputs, time };
        self.cache.answer(&[&line, &time.as_micros().to_string()], |record| {
            self.simulator.simulate(record, stimulus.setup, &call)
        })
    }

    fn decode(&self, _request: &Request, returned: &Value) -> Option<Value> {
        Some(returned.clone())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.cache.save()
    }
}

fn width(trial: &Trial) -> usize {
    match &trial.request.input {
        Input::Stimulus(stimulus) => stimulus.setup.width as usize,
        _ => 1,
    }
}

impl Describe for CircuitProgram<'_> {
    fn summary(&self, trial: &Trial) -> String {
        describe::summary(self.simulator.harness.bench, trial)
    }

    fn failure(&self, trial: &Trial) -> Result<Option<Failure>> {
        let Simulator { harness, files, .. } = &self.simulator;
        let Some(fault) = Fault::find(harness.bench, trial) else { return Ok(None) };
        let dialect = self.cache.build().dialect(fault.stimulus.setup);
        let dialect = dialect.or(harness.executor.language.dialects().next()).unwrap_or_default();
        describe::failure(&harness.builder(files), trial, &fault, dialect).map(Some)
    }

    fn simplest<'t>(&self, failed: &[&'t Trial]) -> Option<&'t Trial> {
        failed.iter().copied().min_by_key(|trial| width(trial))
    }

    fn smaller(&self, trial: &Trial) -> Box<dyn Iterator<Item = Input>> {
        let fault = Fault::find(self.simulator.harness.bench, trial);
        let smaller = fault.map(|fault| fault.stimulus.smaller(fault.at));
        Box::new(smaller.into_iter().flatten().map(Input::Stimulus))
    }

    fn shrinking_budget(&self, trial: &Trial) -> usize {
        (SHRINKING_EFFORT / width(trial)).clamp(16, 64)
    }
}

impl Inspect for CircuitProgram<'_> {
    fn cross_products(
        &mut self,
        setup: Setup,
        time: Duration,
    ) -> Result<std::result::Result<CrossProducts, String>> {
        // The cache holds answers, so the count is stored as one.
        let count = |record: &BuildRecord| {
            let builder = self.simulator.harness.builder(&self.simulator.files);
            let dialect = record.dialect(setup).or(record.first_dialect()).unwrap_or_default();
            Ok(match builder.cross_products(&builder.spec(setup, dialect), time)? {
                Ok(CrossProducts { all, of_sums }) => {
                    let counts = [all, of_sums].map(|count| Value::Int(count as i64));
                    Answer::of(Outcome::Returned(Value::List(counts.into())))
                }
                Err(reason) => Answer::stopped(Verdict::Unavailable, reason),
            })
        };
        let answer = self.cache.answer(&[&format!("cross products {setup:?} {time:?}")], count)?;
        Ok(match answer.outcome {
            Outcome::Returned(counts) => match counts.parts()[..] {
                [&Value::Int(all), &Value::Int(of_sums)] => {
                    Ok(CrossProducts { all: all as u64, of_sums: of_sums as u64 })
                }
                _ => Err(counts.to_string()),
            },
            Outcome::Raised { message, .. } | Outcome::Stopped { message, .. } => Err(message),
        })
    }
}
