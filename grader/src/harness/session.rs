//! Sends calls to a driver, and starts or builds it again after a hang or a crash.

use std::time::Duration;

use sandbox::{Exchange, TimeLimit};

use super::answer::{Answer, Outcome};
use super::executor::{Built, Executor};
use super::{endings, wire};
use crate::results::Verdict;
use crate::support::error::{Error, Result};
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::Type;

const MAX_PRINTED: usize = 300;

/// The calls to one driver.
#[derive(Default)]
pub struct Session {
    /// Absent until a call needs it, when the record of the build came from the cache.
    pub built: Option<Built>,
    /// The number of the last call. A reply must repeat it.
    sequence: u64,
}

pub struct Call<'c> {
    /// The function's number and the arguments, as the driver reads them.
    pub line: &'c str,
    pub returns: &'c Type,
    pub time: Duration,
}

/// Builds the driver again. It gives `None` if that fails.
pub type Rebuild<'r> = dyn FnMut() -> Result<Option<Built>> + 'r;

impl Session {
    pub fn new(built: Option<Built>) -> Self {
        Self { built, sequence: 0 }
    }

    /// Makes the call, and makes it again if a busy machine may have stopped it.
    pub fn call(
        &mut self,
        executor: &Executor<'_>,
        call: &Call<'_>,
        rebuild: &mut Rebuild<'_>,
    ) -> Result<Answer> {
        match self.try_call(executor, call, 2, rebuild)? {
            (answer, false) => Ok(answer),
            _ => Ok(self.try_call(executor, call, 4, rebuild)?.0),
        }
    }

    /// The answer, and whether the call deserves another try.
    fn try_call(
        &mut self,
        executor: &Executor<'_>,
        call: &Call<'_>,
        idle_factor: u32,
        rebuild: &mut Rebuild<'_>,
    ) -> Result<(Answer, bool)> {
        self.sequence += 1;
        let line = format!("{} {}\n", self.sequence, call.line);
        let time = TimeLimit { cpu: call.time, idle: call.time * idle_factor };
        let exchange = self.exchange(executor, line.as_bytes(), time, rebuild)?;
        let mut answer = self.read(executor, call, &exchange);
        if let (Outcome::Stopped { verdict, .. }, Some(built)) = (&answer.outcome, &mut self.built)
            && *verdict != Verdict::WrongAnswer
        {
            built.stop();
        }
        // What a call printed before a limit cut it short differs from run to run.
        let finished = exchange.reply.is_ok()
            || matches!(answer.outcome, Outcome::Stopped { verdict: Verdict::Crashed, .. });
        if finished {
            answer.printed = abbreviate(&printable_bytes(&exchange.output), MAX_PRINTED);
        }
        let contended = exchange.usage.contended;
        let retry = exchange.reply.is_err_and(|ending| endings::deserves_retry(&ending, contended));
        Ok((Answer { cpu: exchange.usage.cpu, ..answer }, retry))
    }

    fn exchange(
        &mut self,
        executor: &Executor<'_>,
        line: &[u8],
        time: TimeLimit,
        rebuild: &mut Rebuild<'_>,
    ) -> Result<Exchange> {
        // A program can damage its own files, so a restart that fails gets a fresh build.
        for _ in 0..2 {
            if self.built.is_none() {
                self.built = rebuild()?;
            }
            if let Some(built) = &mut self.built
                && let Some(process) = built.process(executor)?
            {
                return Ok(process.exchange(line, time)?);
            }
            self.built = None;
        }
        Err(Error::cannot("restart the submission", "it loaded once, and now it does not"))
    }

    fn read(&self, executor: &Executor<'_>, call: &Call<'_>, exchange: &Exchange) -> Answer {
        let profile = &executor.language.profile;
        let out_of_stack = || Answer::stopped(Verdict::MemoryLimit, endings::STACK_OVERFLOW);
        let reply = match &exchange.reply {
            Ok(reply) => wire::decode(reply, self.sequence, call.returns),
            Err(ending) => {
                let (verdict, message) = endings::explain(ending, call.time, &executor.limits);
                // A runtime that cannot recover from a full stack still prints why it ends.
                let output = String::from_utf8_lossy(&exchange.output);
                let is_stack = profile.stack_overflow.iter().any(|name| output.contains(name));
                return match verdict {
                    Verdict::Crashed if is_stack => out_of_stack(),
                    _ => Answer::stopped(verdict, message),
                };
            }
        };
        match reply {
            None => Answer::stopped(Verdict::Crashed, "wrote on the grader's channel"),
            Some((Outcome::Raised { name, .. }, _)) if profile.stack_overflow.contains(&name) => {
                out_of_stack()
            }
            Some((Outcome::Raised { name, .. }, _)) if profile.out_of_memory.contains(&name) => {
                Answer::stopped(Verdict::MemoryLimit, endings::out_of_memory(&executor.limits))
            }
            Some((outcome, count)) => Answer { count, ..Answer::of(outcome) },
        }
    }
}
