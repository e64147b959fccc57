//! The checker of a whole program's output.

use super::tool::{ACCEPTS, BuiltTool, REFUSES};
use crate::assignment::ProgramSpec;
use crate::judge::checker::{Checker, Conflict};
use crate::support::error::Result;
use crate::support::lossless::quoted;
use crate::support::text::{abbreviate, printable_line};
use crate::value::{Input, Mismatch, Output, Run, Value};

/// The checker's first arguments. A case's own files never start with a dot.
const ARGUMENTS: [&str; 3] = [".input", ".answer", ".feedback/"];
/// Where a checker written for Kattis leaves its words for the student.
const MESSAGE: &str = ".feedback/teammessage.txt";
const MAX_MESSAGE: usize = 300;

pub struct OutputChecker<'a> {
    pub spec: &'a ProgramSpec,
    /// The instructor's `check`, which judges stdout.
    pub check: Option<BuiltTool<'a>>,
}

impl OutputChecker<'_> {
    fn mismatch(&self, expected: &Value, got: &Value) -> Option<Mismatch> {
        self.spec.comparison.mismatch(&self.spec.compared(Output::of(expected)), &Output::of(got))
    }

    /// The checker's words, which may be none, if it refuses the stdout.
    fn refusal(&self, input: &Input, expected: &Value, got: &Value) -> Result<Option<String>> {
        let (Some(check), Some(run)) = (&self.check, input.run()) else { return Ok(None) };
        let stdout = |output| Output::of(output).stdout.unwrap_or_default().into();
        let mut reads = run.reads.clone();
        reads.insert(ARGUMENTS[0].into(), run.stdin.clone());
        reads.insert(ARGUMENTS[1].into(), stdout(expected));
        reads.insert(MESSAGE.into(), "".into());
        let args = ARGUMENTS.map(String::from).into_iter().chain(run.args.clone()).collect();
        let ended =
            check.run(Run { args, stdin: stdout(got), reads, writes: vec![MESSAGE.into()] })?;
        match ended.exit {
            ACCEPTS => Ok(None),
            REFUSES => {
                let words = ended.files.iter().chain([&ended.stdout]).map(|text| text.trim());
                let words = words.into_iter().find(|text| !text.is_empty()).unwrap_or_default();
                Ok(Some(printable_line(&abbreviate(words, MAX_MESSAGE))))
            }
            // Its words are left out: they may quote a hidden case, and students see this error.
            exit => Err(check.tool.place.error(format!(
                "{} ended with status {exit}; whatever a program prints, a checker must end with \
                 {ACCEPTS} to accept it or {REFUSES} to refuse it",
                check.tool.file.name
            ))),
        }
    }
}

impl Checker for OutputChecker<'_> {
    fn accepts(&self, input: &Input, expected: &Value, got: &Value) -> Result<bool> {
        Ok(self.mismatch(expected, got).is_none() && self.refusal(input, expected, got)?.is_none())
    }

    fn objection(&self, input: &Input, expected: &Value, got: &Value) -> Option<String> {
        self.mismatch(expected, got).is_none().then_some(())?;
        self.refusal(input, expected, got).ok()?.filter(|words| !words.is_empty())
    }

    /// The reference supplies each text that the case leaves open.
    fn settle(
        &self,
        input: &Input,
        written: Option<&Value>,
        given: &Value,
    ) -> Result<std::result::Result<Value, Conflict>> {
        let (said, gave) = (Output::of(written.unwrap_or(given)), Output::of(given));
        let files = said.files.iter().zip(&gave.files).map(|(said, gave)| said.or(*gave)).collect();
        let due = Output { stdout: said.stdout.or(gave.stdout), exit: said.exit, files }.to_value();
        let text = |output: &Output<'_>, at| {
            quoted(output.texts().nth(at).flatten().unwrap_or_default(), 60)
        };
        let (key, written, given) = match self.mismatch(&due, given) {
            Some(Mismatch::Exit) => ("exit", said.exit.to_string(), gave.exit.to_string()),
            Some(Mismatch::Text(at)) => {
                (if at == 0 { "stdout" } else { "writes" }, text(&said, at), text(&gave, at))
            }
            None => match (&self.check, self.refusal(input, &due, given)?) {
                (Some(check), Some(words)) => {
                    let (name, printed) = (&check.tool.file.name, text(&gave, 0));
                    let colon = if words.is_empty() { "" } else { ": " };
                    return Err(check.tool.place.error(format!(
                        "for {input}, {name} refuses the reference's own output {printed}{colon}{words}"
                    )));
                }
                _ => return Ok(Ok(due)),
            },
        };
        Ok(Err(Conflict { key, written, given }))
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.check.map_or(Ok(()), BuiltTool::finish)
    }
}
