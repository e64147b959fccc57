//! Writes a failed run for the student: its input, a diff, and the command that repeats it.

use super::diff::diff;
use super::hints;
use crate::assignment::ProgramSpec;
use crate::harness::answer::{Outcome, Trial};
use crate::harness::executor::Executor;
use crate::results::{Failure, Hint, HintCode, Replay, Verdict};
use crate::source::Files;
use crate::support::error::Result;
use crate::support::lossless::{self, quoted};
use crate::support::shell;
use crate::support::text::abbreviate;
use crate::value::{Mismatch, Output, Run};

/// The width of a text in a case's one-line message.
const BRIEF: usize = 48;
/// The results keep this many characters of a text.
const WHOLE: usize = 10_000;
/// A longer input does not fit a command line that anyone would use.
const MAX_REPLAYED: usize = 2_000;

pub struct Describer<'a> {
    pub executor: &'a Executor<'a>,
    pub spec: &'a ProgramSpec,
    pub files: &'a Files,
}

/// What is wrong with a run.
enum Fault<'t> {
    /// It gave no output to compare. The phrase says why.
    Stopped(&'t str),
    /// `file` is absent for stdout.
    Text {
        file: Option<&'t str>,
        expected: &'t str,
        got: &'t str,
    },
    Exit {
        expected: i64,
        got: i64,
    },
    /// The instructor's checker refused this stdout.
    Refused(&'t str),
}

impl Describer<'_> {
    pub fn summary(&self, trial: &Trial) -> String {
        let Some(run) = trial.request.input.run() else { return String::new() };
        let fault = self.fault(trial, run);
        let (expected, got) = self.literals(trial, &fault, BRIEF);
        let joint = if matches!(fault, Fault::Stopped(_)) { "but it" } else { "got" };
        format!("for {}: expected {expected}, {joint} {got}", run.describe(BRIEF))
    }

    pub fn failure(&self, trial: &Trial) -> Result<Option<Failure>> {
        let Some(run) = trial.request.input.run() else { return Ok(None) };
        let fault = self.fault(trial, run);
        let (expected_literal, got_literal) = self.literals(trial, &fault, WHOLE);
        let mut failure = Failure {
            args: run.args.clone(),
            expected: abbreviate(expected_output(trial).stdout.unwrap_or_default(), WHOLE),
            got: got_literal.clone(),
            function: ProgramSpec::NAME.into(),
            verdict: trial.verdict,
            call: run.describe(WHOLE),
            expected_literal,
            got_literal,
            replay: self.replay(run)?,
            printed: trial.answer.printed.clone(),
            ..Failure::default()
        };
        match fault {
            Fault::Text { file, expected, got } => {
                (failure.expected, failure.got) =
                    (abbreviate(expected, WHOLE), abbreviate(got, WHOLE));
                failure.diff = vec![format!("{}: - expected, + yours", file.unwrap_or("stdout"))];
                failure.diff.extend(diff(&self.spec.comparison, expected, got));
                failure.hint = hints::hint(&self.spec.comparison, expected, got)
                    .or_else(|| self.executor.unset_memory(expected, got));
            }
            Fault::Exit { expected, .. } => {
                let message =
                    format!("the output is right, but it must end with status {expected}");
                failure.hint = Some(Hint::new(HintCode::ExitStatus, message))
                    .filter(|_| self.spec.check.is_none());
            }
            Fault::Refused(got) => failure.got = abbreviate(got, WHOLE),
            Fault::Stopped(_) if trial.verdict == Verdict::OutputLimit => {
                let message =
                    "look for a loop that never ends, such as one that misses the input's end";
                failure.hint = Some(Hint::new(HintCode::EndlessLoop, message));
            }
            Fault::Stopped(_) => {}
        }
        Ok(Some(failure))
    }

    fn fault<'t>(&self, trial: &'t Trial, run: &'t Run) -> Fault<'t> {
        let got = match (&trial.answer.outcome, &trial.answer.uncaught) {
            (Outcome::Returned(value), None) => Output::of(value),
            (_, Some(message)) => return Fault::Stopped(message),
            (Outcome::Stopped { message, .. } | Outcome::Raised { message, .. }, _) => {
                return Fault::Stopped(message);
            }
        };
        let expected = self.spec.compared(expected_output(trial));
        let text = |output: &Output<'t>, at| output.texts().nth(at).flatten().unwrap_or_default();
        match self.spec.comparison.mismatch(&expected, &got) {
            Some(Mismatch::Text(at)) => Fault::Text {
                file: at.checked_sub(1).map(|file| run.writes[file].as_str()),
                expected: text(&expected, at),
                got: text(&got, at),
            },
            Some(Mismatch::Exit) => Fault::Exit { expected: expected.exit, got: got.exit },
            None => Fault::Refused(text(&got, 0)),
        }
    }

    /// What was due and what came, with each text cut to `limit` characters.
    fn literals(&self, trial: &Trial, fault: &Fault<'_>, limit: usize) -> (String, String) {
        let status = |exit: &i64| format!("exit status {exit}");
        let due = || match self.spec.compared(expected_output(trial)) {
            Output { stdout: Some(stdout), .. } => quoted(stdout, limit),
            _ if self.spec.check.is_some() => "an output that the checker accepts".into(),
            Output { exit, .. } => status(&exit),
        };
        match fault {
            Fault::Stopped(message) => (due(), message.to_string()),
            Fault::Refused(got) => (due(), quoted(got, limit)),
            Fault::Exit { expected, got } => (status(expected), status(got)),
            Fault::Text { file, expected, got } => {
                let place = file.map(|file| format!(" in {file}")).unwrap_or_default();
                (quoted(expected, limit) + &place, quoted(got, limit))
            }
        }
    }

    fn replay(&self, run: &Run) -> Result<Option<Replay>> {
        if run.size() > MAX_REPLAYED {
            return Ok(None);
        }
        let Executor { language, toolchain, .. } = self.executor;
        let (build, start) = language.replay_program(&toolchain.profile, self.files)?;
        let mut steps = Vec::from_iter(build);
        for (name, text) in &run.reads {
            let folder = name.rsplit_once('/').map(|(folder, _)| shell::file(folder));
            steps.extend(folder.map(|folder| format!("mkdir -p {folder}")));
            steps.push(format!("{} > {}", printf(text), shell::file(name)));
        }
        let args: String = run.args.iter().map(|arg| format!(" {}", shell::word(arg))).collect();
        steps.push(format!("{} | {start}{args}", printf(&run.stdin)));
        steps.extend(run.writes.iter().map(|name| format!("cat {}", shell::file(name))));
        Ok(Some(Replay { command: steps.join(" && "), input: String::new() }))
    }
}

fn expected_output(trial: &Trial) -> Output<'_> {
    trial.expected.value().map(Output::of).unwrap_or_default()
}

/// A shell command that prints exactly this text.
fn printf(text: &str) -> String {
    let escaped = lossless::bytes(text).into_iter().map(|byte| match byte {
        b'\n' => "\\n".into(),
        b'\\' => "\\\\".into(),
        b'%' => "%%".into(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    });
    let guard = if text.starts_with('-') { "-- " } else { "" };
    format!("printf {guard}{}", shell::quoted(&escaped.collect::<String>()))
}
