//! One call to a program: answered from the memo, or else by its process, which is started or
//! built again if need be.

use std::time::Duration;

use sandbox::{Exchange, TimeLimit};

use super::build::Built;
use super::{Answer, Outcome, Runner, endings, wire};
use crate::results::Verdict;
use crate::support::digest::digest;
use crate::support::error::{Error, Result};
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::Value;

const MAX_PRINTED: usize = 300;
/// What one program's memo may hold, so that huge answers cannot fill the grader's memory.
const MAX_REMEMBERED: usize = 2 << 20;

impl Runner<'_> {
    /// Calls one of the student's functions, with arguments in the shape that it takes.
    pub fn call(&mut self, function: usize, args: &[Value], time: Duration) -> Result<Answer> {
        if let Some(reason) = self.unavailable(function) {
            return Ok(Answer::stopped(Verdict::Unavailable, reason));
        }
        let time = self.workshop.allowance(time);
        let call = format!("{function}{}", wire::encode(args));
        let key = digest([call.as_str(), &time.as_micros().to_string()]);
        if let Some(known) = self.memo.answers.get(&key) {
            return Ok(known.clone());
        }
        let ask = |runner: &mut Self| {
            let limit = |wait: u32| TimeLimit { cpu: time, idle: time * wait };
            match runner.ask(function, &call, limit(2))? {
                (answer, false) => Ok(answer),
                _ => Ok(runner.ask(function, &call, limit(4))?.0),
            }
        };
        let answer = match &self.workshop.assignment.bench {
            Some(bench) => self.simulate(bench, args, ask)?,
            None => ask(self)?,
        };
        let size =
            1 + if let Outcome::Returned(value) = &answer.outcome { value.size() } else { 0 };
        if self.learnt + size <= MAX_REMEMBERED {
            self.learnt += size;
            self.memo.answers.insert(key, answer.clone());
        }
        Ok(answer)
    }

    /// The answer, and whether a busy machine may have caused it.
    fn ask(&mut self, function: usize, call: &str, time: TimeLimit) -> Result<(Answer, bool)> {
        let assignment = self.workshop.assignment;
        self.sequence += 1;
        let request = format!("{} {call}\n", self.sequence);
        let exchange = self.exchange(request.as_bytes(), time)?;
        let returns = &assignment.functions[function].signature.returns;
        let (mut answer, mut doubtful) =
            (Answer::stopped(Verdict::Crashed, "wrote on the grader's channel"), false);
        match &exchange.reply {
            Ok(reply) => {
                if let Some((outcome, multiplications)) =
                    wire::decode(reply, self.sequence, returns)
                {
                    answer = Answer { multiplications, ..self.recognise_exhaustion(outcome) };
                }
            }
            Err(ending) => {
                let (verdict, message) = endings::explain(ending, time.cpu, &assignment.limits);
                answer = Answer::stopped(verdict, message);
                doubtful = endings::doubtful(ending, exchange.usage.contended);
                // A runtime that cannot recover from a full stack still says why it ends.
                let last_words = String::from_utf8_lossy(&exchange.output);
                let names = &self.workshop.language.profile.stack_overflow;
                if verdict == Verdict::Crashed && names.iter().any(|name| last_words.contains(name))
                {
                    answer = Answer::stopped(Verdict::MemoryLimit, endings::STACK_OVERFLOW);
                }
            }
        }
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
        Ok((Answer { cpu: exchange.usage.cpu, ..answer }, doubtful))
    }

    fn exchange(&mut self, request: &[u8], time: TimeLimit) -> Result<Exchange> {
        // A program can damage its own files, so a restart that fails gets a fresh build.
        for _ in 0..2 {
            let built = match &mut self.built {
                Some(built) => built,
                None => {
                    let Some(built) = self.rebuild()? else { continue };
                    self.built.insert(built)
                }
            };
            if let Some(process) = built.process(&self.workshop)? {
                return Ok(process.exchange(request, time)?);
            }
            self.built = None;
        }
        Err(Error::cannot("restart the submission", "it loaded once, and now it does not"))
    }

    fn rebuild(&mut self) -> Result<Option<Built>> {
        if let Some(bench) = &self.workshop.assignment.bench {
            return self.rebuild_circuit(bench);
        }
        let source = self.surviving_source();
        let mut program =
            self.workshop.program(&source, &self.report.unavailable, &self.report.fallbacks);
        program.counting = self.counting;
        Ok(self.workshop.build(&program, &self.files[1..])?.ok())
    }

    fn recognise_exhaustion(&self, outcome: Outcome) -> Answer {
        let profile = &self.workshop.language.profile;
        let message = match &outcome {
            Outcome::Raised { name, .. } if profile.stack_overflow.contains(name) => {
                endings::STACK_OVERFLOW.into()
            }
            Outcome::Raised { name, .. } if profile.out_of_memory.contains(name) => {
                endings::out_of_memory(&self.workshop.assignment.limits)
            }
            _ => return Answer::of(outcome),
        };
        Answer::stopped(Verdict::MemoryLimit, message)
    }
}
