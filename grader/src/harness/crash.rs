//! Reads what a runtime or a sanitizer printed as a program died, by the toolchain's `crash`.

use std::sync::Arc;
use std::time::Duration;

use super::answer::{Answer, Outcome, Trial};
use super::endings;
use super::executor::Executor;
use crate::results::{Hint, HintCode, Verdict};
use crate::support::text::{abbreviate, printable_bytes, printable_line};

const MAX_MESSAGE: usize = 200;
const SANITIZER_MEMORY_FACTOR: u64 = 3;

/// The time for a second run under a sanitizer, which starts and runs more slowly.
pub fn sanitizer_time(time: Duration) -> Duration {
    time * 3 + Duration::from_secs(1)
}

/// Gives a trial that crashed the words of the answer that a sanitizer's run `found`, if it has any.
pub fn reword(trial: &mut Trial, found: Answer) {
    if matches!(&found.outcome, Outcome::Stopped { message, .. } if !message.is_empty()) {
        trial.answer.outcome = found.outcome;
    }
}

impl Executor<'_> {
    /// One that builds with the toolchain's sanitizer, if the trial crashed and there is one.
    pub(super) fn sanitizer_for(&self, trial: &Trial) -> Option<Self> {
        let Outcome::Stopped { verdict: Verdict::Crashed, .. } = trial.answer.outcome else {
            return None;
        };
        let mut executor =
            Self { toolchain: Arc::new(self.toolchain.with_sanitizer()?), ..self.clone() };
        executor.limits.memory.0 = executor.limits.memory.0.saturating_mul(SANITIZER_MEMORY_FACTOR);
        Some(executor)
    }

    /// What a sanitizer's `report` says, as an answer to remember. Its words are empty if the build
    /// failed or found nothing: a sanitizer that is not installed costs only the line's number.
    pub(super) fn read_report(&self, report: Option<Vec<u8>>) -> Answer {
        let crash = report.and_then(|report| self.read_crash("crashed", &printable_bytes(&report)));
        Answer::stopped(Verdict::Crashed, crash.map(|(_, message)| message).unwrap_or_default())
    }

    /// The verdict and a phrase such as "stopped at line 3: KeyError: 7", if `stderr` shows an
    /// error. `verb` is the phrase's first word.
    pub(super) fn read_crash(&self, verb: &str, stderr: &str) -> Option<(Verdict, String)> {
        let (crash, profile) = (&self.toolchain.profile.crash, &self.language.profile);
        let error = crash.error_in(stderr)?;
        let is_among = |names: &[String]| names.iter().any(|name| error.contains(name));
        if is_among(&profile.stack_overflow) {
            return Some((Verdict::MemoryLimit, endings::STACK_OVERFLOW.into()));
        }
        if is_among(&profile.out_of_memory) {
            return Some((Verdict::MemoryLimit, endings::out_of_memory(&self.limits)));
        }
        let place = crash.line_in(stderr).map(|line| format!(" at line {line}"));
        let error = abbreviate(&printable_line(error), MAX_MESSAGE);
        Some((Verdict::Crashed, format!("{verb}{}: {error}", place.unwrap_or_default())))
    }

    /// The hint for a wrong answer that shows the pattern with which unset memory is filled.
    pub(super) fn unset_memory(&self, expected: &str, got: &str) -> Option<Hint> {
        let pattern = self.toolchain.profile.crash.unset.as_ref()?;
        let found = pattern.find(got).filter(|_| !pattern.is_match(expected))?.as_str();
        let message =
            format!("a number like {} comes from memory that was never set", abbreviate(found, 24));
        Some(Hint::new(HintCode::UnsetMemory, message))
    }
}
