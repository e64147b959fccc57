//! Sends calls to a driver, and starts or builds it again after a hang or a crash.

use std::sync::Arc;
use std::time::Duration;

use sandbox::{Exchange, TimeLimit};

use super::answer::{Answer, Outcome};
use super::attempt::Attempt;
use super::executor::{Built, Executor};
use super::{endings, wire};
use crate::results::Verdict;
use crate::support::error::{Error, Result};
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::Type;

const MAX_PRINTED: usize = 300;
/// A call that an interpreter does not answer in this time is left to the usual build.
const INTERPRETER_TIME: Duration = Duration::from_millis(20);
/// One whose code is native has this part of a call's time limit.
const NATIVE_INTERPRETER_DIVISOR: u32 = 10;
/// A call may stand idle for this many times as long as a build with the same limit.
const IDLE_FACTOR: u32 = 2;
/// What the stand-ins may ask in one call.
const MAX_QUESTIONS: usize = 20_000;

/// The calls to one driver.
#[derive(Default)]
pub struct Session<'a> {
    /// Absent until a call needs it, when the record of the build came from the cache.
    pub built: Option<Built>,
    /// The number of the last call. A reply must repeat it.
    sequence: u64,
    /// Present if the driver has stand-ins, which ask for their answers in the middle of a call.
    pub answerer: Option<Answerer<'a>>,
}

/// Gives the line that answers a driver's line, if that is a question.
pub type Answerer<'a> = Box<dyn Fn(&[u8]) -> Result<Option<String>> + Send + 'a>;

#[derive(Clone)]
pub struct Call<'c> {
    /// The function's number and the arguments, as the driver reads them.
    pub line: Arc<str>,
    pub returns: &'c Type,
    pub time: Duration,
}

/// The calls that a process must have had before the next one.
pub struct Earlier<'e> {
    pub calls: &'e [Call<'e>],
    /// How many of them the running process has had. `None` if it has had others.
    pub received: Option<usize>,
}

/// Builds the driver again. It gives `None` if that fails.
pub type Rebuild<'r> = dyn FnMut() -> Result<Option<Built>> + 'r;

impl Session<'_> {
    pub fn new(built: Option<Built>) -> Self {
        Self { built, ..Self::default() }
    }

    /// Makes the call, and makes it again if a busy machine may have stopped it.
    pub fn call(
        &mut self,
        executor: &Executor<'_>,
        earlier: &Earlier<'_>,
        call: &Call<'_>,
        rebuild: &mut Rebuild<'_>,
    ) -> Result<Answer> {
        let mut received = earlier.received;
        if self.built.as_ref().is_some_and(|built| built.is_interpreted) {
            if let Some(answer) = self.interpret(executor, earlier, call)? {
                return Ok(answer);
            }
            (self.built, received) = (None, None);
        }
        if received.is_none() {
            self.stop();
        }
        self.repeat(executor, &earlier.calls[received.unwrap_or(0)..], rebuild)?;
        let (answer, retry) = self.try_call(executor, call, Attempt::FIRST, rebuild)?;
        let Some(second) = retry else { return Ok(answer) };
        self.repeat(executor, earlier.calls, rebuild)?;
        Ok(self.try_call(executor, call, second, rebuild)?.0)
    }

    /// The interpreter's answer, unless this call or an earlier one is slow or hits a limit there.
    pub fn interpret(
        &mut self,
        executor: &Executor<'_>,
        earlier: &Earlier<'_>,
        call: &Call<'_>,
    ) -> Result<Option<Answer>> {
        if earlier.received.is_none() {
            self.stop();
        }
        let mut last = None;
        for call in earlier.calls[earlier.received.unwrap_or(0)..].iter().chain([call]) {
            if self
                .built
                .as_mut()
                .map(|built| built.process(executor))
                .transpose()?
                .flatten()
                .is_none()
            {
                return Ok(None);
            }
            let call = Call { time: interpreter_time(executor, call.time), ..call.clone() };
            last = Some(self.try_call(executor, &call, Attempt::ONLY, &mut || Ok(None))?.0)
                .filter(|answer| !answer.ends_process());
            if last.is_none() {
                break;
            }
        }
        Ok(last)
    }

    /// Makes calls only for the state that they leave.
    fn repeat(
        &mut self,
        executor: &Executor<'_>,
        calls: &[Call<'_>],
        rebuild: &mut Rebuild<'_>,
    ) -> Result<()> {
        calls.iter().try_for_each(|call| {
            // It has finished before, so a wide margin keeps it from being cut short by chance.
            let call = Call { time: call.time * 4, ..call.clone() };
            self.try_call(executor, &call, Attempt::ONLY, rebuild).map(drop)
        })
    }

    fn stop(&mut self) {
        if let Some(built) = &mut self.built {
            built.stop();
        }
    }

    /// The answer, and the next try if the call deserves one.
    pub fn try_call(
        &mut self,
        executor: &Executor<'_>,
        call: &Call<'_>,
        attempt: Attempt,
        rebuild: &mut Rebuild<'_>,
    ) -> Result<(Answer, Option<Attempt>)> {
        self.sequence += 1;
        let line = format!("{} {}\n", self.sequence, call.line);
        let time = attempt.limit(call.time);
        let time = TimeLimit { idle: time.idle * IDLE_FACTOR, ..time };
        let exchange = self.exchange(executor, line.as_bytes(), time, rebuild)?;
        let mut answer = self.read(executor, call, &exchange);
        if answer.ends_process() {
            self.stop();
        }
        // What a call printed before a limit cut it short differs from run to run.
        let finished = exchange.reply.is_ok()
            || matches!(answer.outcome, Outcome::Stopped { verdict: Verdict::Crashed, .. });
        if finished {
            answer.printed = abbreviate(&printable_bytes(&exchange.output), MAX_PRINTED);
        }
        let retry = exchange.reply.err().and_then(|ending| Attempt::after(&ending, exchange.usage));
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
                let mut exchange = process.exchange(line, time)?;
                for _ in 0..MAX_QUESTIONS {
                    let question = self.answerer.as_ref().zip(exchange.reply.as_ref().ok());
                    let answer = question.map(|(answerer, line)| answerer(line)).transpose()?;
                    let Some(answer) = answer.flatten() else { break };
                    let used = exchange.usage.cpu;
                    let left = TimeLimit { cpu: time.cpu.saturating_sub(used), ..time };
                    exchange = process.exchange(answer.as_bytes(), left)?;
                    exchange.usage.cpu += used;
                }
                return Ok(exchange);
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
        let Some(answer) = reply else {
            return Answer::stopped(Verdict::Crashed, "wrote on the grader's channel");
        };
        match &answer.outcome {
            Outcome::Raised { name, .. } if profile.stack_overflow.contains(name) => out_of_stack(),
            Outcome::Raised { name, .. } if profile.out_of_memory.contains(name) => {
                Answer::stopped(Verdict::MemoryLimit, endings::out_of_memory(&executor.limits))
            }
            _ => answer,
        }
    }
}

fn interpreter_time(executor: &Executor<'_>, limit: Duration) -> Duration {
    let is_native =
        executor.toolchain.profile.interpreter.as_ref().is_some_and(|one| one.is_native);
    let share = if is_native { limit / NATIVE_INTERPRETER_DIVISOR } else { Duration::ZERO };
    limit.min(share.max(INTERPRETER_TIME))
}

/// All that a driver prints during one call.
pub fn printed_by(
    executor: &Executor<'_>,
    mut built: Built,
    line: &str,
    time: Duration,
) -> Option<Vec<u8>> {
    let (process, line) = (built.process(executor).ok()??, format!("1 {line}\n"));
    Some(process.exchange(line.as_bytes(), TimeLimit::of(time)).ok()?.output)
}
