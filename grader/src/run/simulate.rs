//! Calls to a circuit. Each starts a new simulation, so that no latch carries over.

use std::time::Duration;

use sandbox::{Ending, Scratch, TimeLimit};

use super::build::Built;
use super::elaborate::{Elaboration, Fitter, MAX_BYTES_READ};
use super::{Answer, Outcome, Runner, endings};
use crate::hardware::{Bench, CrossProducts, Design, Setup, Stimulus};
use crate::results::{SourceFile, Verdict};
use crate::support::digest::digest;
use crate::support::error::Result;
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::Value;

/// The bench adds a byte to this file for each vector that it has finished.
const PROGRESS: &str = ".progress";

impl Runner<'_> {
    fn elaboration(&self, setup: Setup) -> Option<&Elaboration> {
        self.report.elaborations.iter().find(|(known, _)| *known == setup).map(|(_, how)| how)
    }

    /// The dialect in which the circuit builds with these parameters.
    pub fn dialect(&self, setup: Setup) -> Option<&str> {
        match self.elaboration(setup)? {
            Elaboration::Builds(dialect) => Some(dialect),
            Elaboration::Fails(..) => None,
        }
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Makes a call with the build for its parameters. Where no value comes back, the answer's
    /// `multiplications` are the vectors that were finished.
    pub(super) fn simulate(
        &mut self,
        bench: &Bench,
        args: &[Value],
        ask: impl FnOnce(&mut Self) -> Result<Answer>,
    ) -> Result<Answer> {
        let setup = Stimulus::of(args).map(|stimulus| stimulus.setup);
        let setup = match setup.map(|setup| (setup, self.elaboration(setup))) {
            Some((setup, Some(Elaboration::Builds(_)))) => setup,
            Some((_, Some(Elaboration::Fails(Verdict::Unavailable, reason)))) => {
                return Ok(Answer::stopped(Verdict::Unavailable, reason));
            }
            Some((_, Some(Elaboration::Fails(verdict, reason)))) => {
                let module = format!("{} ", bench.module);
                return Ok(Answer::stopped(*verdict, reason.trim_start_matches(&module)));
            }
            _ => {
                return Ok(Answer::stopped(
                    Verdict::Unavailable,
                    format!("{} does not compile", bench.module),
                ));
            }
        };
        self.rack.current = Some(setup);
        self.built = self.rack.builds.remove(&setup);
        let mut answer = ask(self)?;
        if let Some(mut built) = self.built.take() {
            built.stop();
            if let Outcome::Stopped { verdict, message } = &mut answer.outcome {
                let progress = built.scratch.read(PROGRESS, MAX_BYTES_READ)?;
                answer.multiplications = progress.map_or(0, |marks| marks.len() as u64);
                if (*verdict, message.clone())
                    == endings::explain(
                        &Ending::Exited(0),
                        Duration::ZERO,
                        &self.workshop.assignment.limits,
                    )
                {
                    *message = "ended the simulation, as $finish and $stop do".into();
                }
            }
            self.rack.builds.insert(setup, built);
        }
        if !answer.printed.is_empty() {
            let design = Design::link(self.workshop.language, &self.files, &bench.module);
            answer.printed =
                design.restore(&self.workshop.language.profile.source, &answer.printed);
        }
        Ok(answer)
    }

    /// The build for the call in hand, when the report came from the cache.
    pub(super) fn rebuild_circuit(&mut self, bench: &Bench) -> Result<Option<Built>> {
        let Some(setup) = self.rack.current else { return Ok(None) };
        let dialect = self.dialect(setup).unwrap_or_default().to_string();
        let fitter = Fitter::new(&self.workshop, bench, &self.files);
        Ok(fitter.build(&fitter.rig(setup, &dialect), 1, &mut self.rack)?.ok())
    }

    /// The circuit's cross products with these parameters, or why they cannot be counted.
    pub fn cross_products(
        &mut self,
        bench: &Bench,
        setup: Setup,
        time: Duration,
    ) -> Result<std::result::Result<CrossProducts, String>> {
        let key = digest([format!("cross products {setup:?} {time:?}").as_str()]);
        if !self.memo.answers.contains_key(&key) {
            let known = self.report.elaborations.iter().find_map(|(setup, _)| self.dialect(*setup));
            let dialect = self.dialect(setup).or(known).unwrap_or_default();
            let outcome =
                Fitter::new(&self.workshop, bench, &self.files).count(setup, dialect, time)?;
            self.memo.answers.insert(key.clone(), Answer::of(outcome));
            self.learnt += 1;
        }
        Ok(match &self.memo.answers[&key].outcome {
            Outcome::Returned(counts) => match counts.parts()[..] {
                [&Value::Int(all), &Value::Int(of_sums)] => {
                    Ok(CrossProducts { all: all as u64, of_sums: of_sums as u64 })
                }
                _ => Err(counts.to_string()),
            },
            Outcome::Raised { message, .. } | Outcome::Stopped { message, .. } => {
                Err(message.clone())
            }
        })
    }
}

impl Fitter<'_> {
    /// The count, or why there is none.
    fn count(&self, setup: Setup, dialect: &str, time: Duration) -> Result<Outcome> {
        let workshop = self.workshop;
        let (driver, netlist) = workshop.language.synthesis(&self.rig(setup, dialect))?;
        let scratch = Scratch::new()?;
        driver.files.iter().try_for_each(|(name, text)| scratch.write(name, text.as_bytes()))?;
        let mut job = workshop.job(&driver.run);
        job.limits.memory = job.limits.memory.max(2 << 30);
        let finished =
            workshop.sandbox.run(&scratch, &job, TimeLimit { cpu: time, idle: time * 2 })?;
        let message = match finished.ending {
            Ending::Exited(0) => {
                let json = scratch.read(netlist, MAX_BYTES_READ)?.unwrap_or_default();
                if let Some(CrossProducts { all, of_sums }) = CrossProducts::count(&json) {
                    let int = |count: u64| Value::Int(count as i64);
                    return Ok(Outcome::Returned(Value::pair(int(all), int(of_sums))));
                }
                "its netlist cannot be read".into()
            }
            Ending::Exited(_) => {
                let output = printable_bytes(&finished.output);
                let last = output.trim().lines().last().unwrap_or_default();
                abbreviate(&self.design.restore(&workshop.language.profile.source, last), 200)
            }
            ending => format!(
                "synthesis {}",
                endings::explain(&ending, time, &workshop.assignment.limits).1
            ),
        };
        Ok(Outcome::Stopped { verdict: Verdict::Unavailable, message })
    }
}
