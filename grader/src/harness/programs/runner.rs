//! Runs a built program once, in a folder of its own, and turns the result into an answer.

use std::time::Duration;

use sandbox::{Ending, Finished, Scratch, TimeLimit};

use super::builder::{self, Executable, with_own_name};
use crate::harness::answer::{Answer, Outcome};
use crate::harness::attempt::Attempt;
use crate::harness::endings;
use crate::harness::executor::Executor;
use crate::results::Verdict;
use crate::source::Files;
use crate::support::error::{Error, Result};
use crate::support::lossless;
use crate::support::text::{abbreviate, printable_bytes};
use crate::value::{Output, Run};

const MAX_PRINTED: usize = 300;

impl Executable {
    /// How the run ended, and its folder.
    pub fn run(
        &self,
        executor: &Executor<'_>,
        run: &Run,
        time: TimeLimit,
    ) -> Result<(Finished, Scratch)> {
        let scratch = Scratch::new()?;
        for (name, bytes) in &self.files {
            if run.reads.contains_key(name) || run.writes.contains(name) {
                let problem = format!("a case's file `{name}` has the name of a file of the build");
                return Err(Error::usage(problem, "rename it"));
            }
            scratch.write(name, bytes)?;
        }
        for (name, text) in &run.reads {
            scratch.write(name, &lossless::bytes(text))?;
        }
        let mut job = executor.job(&self.command);
        job.command.extend(run.args.iter().cloned());
        let stdin = lossless::bytes(&run.stdin);
        Ok((executor.sandbox.run_with_stdin(&scratch, &job, &stdin, time)?, scratch))
    }
}

/// The runs of one submission.
#[derive(Default)]
pub struct Runner {
    /// Absent until a run needs it, when the record of the build came from the cache.
    pub executable: Option<Executable>,
    /// Whether a second try has shown that the program itself stands still.
    is_known_to_idle: bool,
}

impl Runner {
    /// Makes the run, and makes it again if a busy machine may have stopped it.
    pub fn answer(
        &mut self,
        executor: &Executor<'_>,
        files: &Files,
        run: &Run,
        time: Duration,
    ) -> Result<Answer> {
        let executable = match &self.executable {
            Some(executable) => executable,
            None => self.executable.insert(builder::build(executor, files)?.map_err(|_| {
                Error::cannot("build the submission", "it compiled once, and now it does not")
            })?),
        };
        let attempt = |attempt: Attempt| executable.run(executor, run, attempt.limit(time));
        let (mut finished, mut folder) = attempt(Attempt::FIRST)?;
        let is_confirmed = self.is_known_to_idle && finished.ending == Ending::IdleLimit;
        if let Some(second) =
            Attempt::after(&finished.ending, finished.usage).filter(|_| !is_confirmed)
        {
            (finished, folder) = attempt(second)?;
            self.is_known_to_idle |= finished.ending == Ending::IdleLimit;
        }
        let stderr = printable_bytes(&finished.output);
        let mut answer = match finished.ending {
            Ending::Exited(exit) => exited(executor, run, exit, &finished, &folder)?,
            ref ending => {
                let is_signal = matches!(ending, Ending::Signalled(_));
                let crash = executor.read_crash("crashed", &stderr).filter(|_| is_signal);
                let (verdict, message) =
                    crash.unwrap_or_else(|| endings::explain(ending, time, &executor.limits));
                Answer::stopped(verdict, message)
            }
        };
        answer.printed = match finished.ending {
            Ending::Exited(_) | Ending::Signalled(_) if answer.uncaught.is_none() => {
                abbreviate(&with_own_name(executor, files, stderr.trim_end()), MAX_PRINTED)
            }
            Ending::OutputLimit => {
                printable_bytes(&finished.stdout[..finished.stdout.len().min(MAX_PRINTED)])
            }
            // What it printed before time or memory ran out differs from run to run.
            _ => String::new(),
        };
        Ok(Answer { cpu: finished.usage.cpu, ..answer })
    }
}

/// What a new build prints on stderr in this run, if it builds.
pub fn stderr_of(
    executor: &Executor<'_>,
    files: &Files,
    run: &Run,
    time: Duration,
) -> Option<Vec<u8>> {
    let executable = builder::build(executor, files).ok()?.ok()?;
    Some(executable.run(executor, run, TimeLimit::of(time)).ok()?.0.output)
}

/// The answer of a program that ended by itself.
fn exited(
    executor: &Executor<'_>,
    run: &Run,
    exit: i32,
    finished: &Finished,
    folder: &Scratch,
) -> Result<Answer> {
    let stderr = printable_bytes(if exit == 0 { &[] } else { &finished.output });
    let crash = executor.read_crash("stopped", &stderr);
    if let Some((verdict @ Verdict::MemoryLimit, message)) = crash {
        return Ok(Answer::stopped(verdict, message));
    }
    let mut texts = Vec::new();
    for name in &run.writes {
        match (folder.read(name, executor.limits.file_size.0)?, &crash) {
            (Some(bytes), _) => texts.push(lossless::text(&bytes)),
            (None, Some((verdict, message))) => return Ok(Answer::stopped(*verdict, message)),
            (None, None) => {
                return Ok(Answer::stopped(Verdict::WrongAnswer, format!("did not write {name}")));
            }
        }
    }
    let stdout = lossless::text(&finished.stdout);
    let files = texts.iter().map(|text| Some(text.as_str())).collect();
    let output = Output { stdout: Some(&stdout), exit: exit.into(), files };
    let uncaught = crash.map(|(_, message)| message);
    Ok(Answer { uncaught, ..Answer::of(Outcome::Returned(output.to_value())) })
}
