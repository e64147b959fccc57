//! One of the instructor's programs: a generator, a validator or a checker.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::assignment::Tool;
use crate::harness::{Outcome, Program, Request};
use crate::support::error::Result;
use crate::support::text::abbreviate;
use crate::value::{Input, Output, Representation, Run};

/// A tool is trusted, so its limit only has to end a hang.
const TIME: Duration = Duration::from_secs(20);

/// The exit statuses with which a validator or a checker gives its verdict, as on Kattis.
pub const ACCEPTS: i64 = 42;
pub const REFUSES: i64 = 43;

/// A tool that has been built.
pub struct BuiltTool<'a> {
    pub tool: &'a Tool,
    program: Mutex<Box<dyn Program + 'a>>,
    representation: Arc<dyn Representation>,
}

/// How a tool's run ended.
pub struct Ended {
    pub exit: i64,
    pub stdout: String,
    /// The files that the run asked for.
    pub files: Vec<String>,
    /// Its uncaught error or else its stderr, for a message.
    pub complaint: String,
}

impl<'a> BuiltTool<'a> {
    /// Refuses a tool that does not compile.
    pub fn new(
        tool: &'a Tool,
        program: Box<dyn Program + 'a>,
        representation: Arc<dyn Representation>,
    ) -> Result<Self> {
        if let Some(error) = program.findings().first() {
            let evidence = error.evidence.as_deref().unwrap_or_default();
            return Err(tool.place.error(format!("{}\n{evidence}", error.message)));
        }
        Ok(Self { tool, program: Mutex::new(program), representation })
    }

    /// A run that hits a limit or crashes is an error.
    pub fn run(&self, run: Run) -> Result<Ended> {
        self.run_within(run, TIME)
    }

    /// Like [`run`](Self::run), but the answer is not the one that was remembered for that.
    pub fn run_again(&self, run: Run) -> Result<Ended> {
        self.run_within(run, TIME + Duration::from_secs(1))
    }

    fn run_within(&self, run: Run, time: Duration) -> Result<Ended> {
        let representation = Arc::clone(&self.representation);
        let request = Request { target: 0, input: Input::Run(run), representation, time };
        let answer = self.program.lock().unwrap_or_else(PoisonError::into_inner).ask(&request)?;
        match answer.outcome {
            Outcome::Returned(value) => {
                let Output { stdout, exit, files } = Output::of(&value);
                let complaint = abbreviate(answer.uncaught.unwrap_or(answer.printed).trim(), 300);
                let files = files.into_iter().flatten().map(String::from).collect();
                Ok(Ended { exit, stdout: stdout.unwrap_or_default().into(), files, complaint })
            }
            Outcome::Stopped { message, .. } | Outcome::Raised { message, .. } => {
                Err(self.tool.place.error(format!("{} {message}", self.tool.file.name)))
            }
        }
    }

    /// Saves its answers for the next run.
    pub fn finish(self) -> Result<()> {
        self.program.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
    }
}

impl Ended {
    /// A phrase such as "ended with status 1: no such file".
    pub fn describe(&self) -> String {
        let colon = if self.complaint.is_empty() { "" } else { ": " };
        format!("ended with status {}{colon}{}", self.exit, self.complaint)
    }
}
